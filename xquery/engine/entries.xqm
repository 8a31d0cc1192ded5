(:~ Internal. What a dictionary's entries hold: their fields, and how well they fit a gloss. :)
module namespace entries = 'urn:glossbase:entries';

import module namespace agreement = 'urn:glossbase:agreement' at 'agreement.xqm';
import module namespace values = 'urn:glossbase:values' at 'values.xqm';

(:~ What parts several classes, as in “vi, vt”, or starts a remark in brackets. :)
declare %private variable $entries:BETWEEN-CLASSES := ' ?[,/;] ?| \(.*';

(:~ An entry's own values of one kind, in its senses too, but not those of its subentries. :)
declare function entries:own($entry as element(entry), $name as xs:string) as element()* {
  if ($entry//entry) then $entry//*[name() = $name][ancestor::entry[1] is $entry]
  else $entry//*[name() = $name]
};

(:~ An entry's glosses, and its terms in the reverse index. :)
declare function entries:terms($entry as element(entry)) as element()* {
  entries:own($entry, 'gloss'), entries:own($entry, 'index')
};

(:~ An entry's parts of speech, each as its class and as it is written. :)
declare function entries:classes($entry as element(entry)) as xs:string* {
  entries:own($entry, 'pos') ! (string(@class), lower-case(.))
};

(:~ Each `entry` with its `agreement`, the one that agrees best with the glosses first. :)
declare function entries:ranked($entries as element(entry)*, $glosses as xs:string*) as map(*)* {
  for $entry in $entries
  let $score := agreement:score($glosses, entries:terms($entry), entries:own($entry, 'def'))
  stable order by $score descending
  return map { 'entry': $entry, 'agreement': $score }
};

(:~ The entries that share the first place. :)
declare function entries:best(
  $entries as element(entry)*, $glosses as xs:string*
) as element(entry)* {
  if (count($entries) <= 1 or empty($glosses)) then $entries
  else
    let $ranked := entries:ranked($entries, $glosses)
    let $highest := head($ranked)?agreement
    return $ranked[?agreement = $highest]?entry
};

(:~ The entries of a dictionary that pass a test such as `entry.pos="vt"`. :)
declare function entries:passing(
  $dictionary as map(*), $test as map(*), $segment as map(*)
) as element(entry)* {
  let $nodes := entries:field($dictionary?root, substring-after($test?name, '.'))
  let $lists := entries:values($dictionary, $nodes, $test)
  let $passing := for $place in entries:matching($lists, $test, $segment) return $nodes[$place]
  return $passing/ancestor::entry[1]
};

(:~ For each of some nodes of a test's field, the list of its values. :)
declare function entries:values(
  $dictionary as map(*), $nodes as node()*, $test as map(*)
) as array(*)* {
  let $field := substring-after($test?name, '.')
  return
    (: A part of speech such as “vi, vt” is both. :)
    if ($field = 'pos') then $nodes ! array { string(), tokenize(., $entries:BETWEEN-CLASSES)[.] }
    (: An id can name its dictionary, as `sila@namu/words` does. :)
    else if ($field = 'id' and matches($test?value, '@.*/')) then
      $nodes ! [string(), . || '@' || $dictionary?corpus || '/' || $dictionary?id]
    else $nodes ! [string()]
};

(:~ For each value in some lists that passes a test of an entry's field, the number of its list. :)
declare function entries:matching(
  $lists as array(*)*, $test as map(*), $segment as map(*)
) as xs:integer* {
  let $asked := if (ends-with($test?name, '.def')) then values:for-words($test) else $test
  return values:passing-lists($lists, $asked, map:remove($segment, 'spellings'))
};

(:~ The nodes that hold a field, in all entries. :)
declare function entries:field(
  $dictionary as element(dictionary), $field as xs:string
) as node()* {
  switch ($field)
    case 'id' return $dictionary//entry/@id
    case 'headword' return $dictionary//entry/form[1]
    case 'form' return $dictionary//form
    case 'pos' return $dictionary//pos/(., @class)
    case 'sem' return $dictionary//sem
    case 'def' return $dictionary//(def | gloss)
    case 'gloss' return $dictionary//(gloss | index)
    case 'dialect' return $dictionary//usg[@type = 'dialect']
    case 'family' return $dictionary//family
    default return ()
};
