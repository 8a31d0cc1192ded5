(:~
 : Internal. Links morphemes, and words that have none, to dictionary entries by form and class.
 : A unit is a map of its `form`, `side`, `classes`, `glosses` and `language`. docs/dictionaries.md gives the rules.
 :)
module namespace links = 'urn:glossbase:links';

import module namespace agreement = 'urn:glossbase:agreement' at 'agreement.xqm';
import module namespace letters = 'urn:glossbase:letters' at '../letters.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
import module namespace values = 'urn:glossbase:values' at 'values.xqm';

declare %private variable $links:SIDES := map {
  'prefix': 'prefix', 'proclitic': 'prefix', 'suffix': 'suffix', 'enclitic': 'suffix', 'infix': 'infix'
};

(:~ As `segment:open`, with the `segments` able to answer `entry.*`, and the `corpora` with their dictionaries. :)
declare function links:open($scope as map(*), $databases as map(*)*, $parts as map(*)) as map(*) {
  let $all :=
    for $about at $place in $scope?dictionaries?*
    return map:merge(($about, $databases[array:size($scope?segments) + $place]))
  let $corpora := map:merge(map:for-each($scope?corpora, function($name, $corpus) {
    let $ruled := $all ! links:with-rules(., $corpus?rules?classes)
    return map:entry($name, map {
      'all': $ruled, 'own': for $place in $corpus?own?* return $ruled[xs:integer($place)],
      'languages': $corpus?languages?*, 'changes': $corpus?rules?changes?*
    })
  }))
  return map {
    'corpora': $corpora,
    'segments': segment:open($scope, $databases, $parts) ! map:put(., 'linked', links:types($corpora(?corpus), ?, ?, ?))
  }
};

(:~ A rule holds only for a dictionary that makes its distinction, so that the defaults can serve all. :)
declare %private function links:with-rules($dictionary as map(*), $rules as map(*)) as map(*) {
  let $classes := tokenize($dictionary?root/@classes, '\|')
  let $forms := tokenize($dictionary?root/@forms, '\|')
  let $active := map:merge(map:for-each($rules, function($class, $rule) {
    map:entry($class, $rule)[if (exists($rule?form?*)) then $rule?form?* = $forms else $rule?pos?* = $classes]
  }))
  return map:merge(($dictionary, map { 'rules': $active, 'claimed': distinct-values($active?*?pos?*) }))
};

(:~ What is looked up for a form. loader/dictionaries/complete.py gives a dictionary's forms the same keys. :)
declare function links:key($lines as xs:string) as xs:string {
  $lines => replace('(?<![^\n])[-=~*]+(?=[^-=~*\n])|(?<=[^-=~*\n])[-=~*]+(?![^\n])|[\u200c\u200d]', '', 'j') => letters:fold('c')
};

(:~ A form's key as it is, and under each set of spelling changes. :)
declare function links:keys($corpus as map(*), $form as xs:string) as xs:string+ {
  links:key($form),
  for $changes in $corpus?changes
  return fold-left($changes?*, links:key($form), function($key, $change) { string-join(tokenize($key, $change(1), 'q'), $change(2)) })
};

declare function links:is-loan($corpus as map(*), $unit as map(*)) as xs:boolean {
  exists($unit?language) and not($unit?language = ($corpus?languages, $corpus?own?language, 'und'))
};

declare function links:entries($corpus as map(*), $unit as map(*)) as element(entry)* {
  let $keys := distinct-values(links:keys($corpus, $unit?form))
  let $classes := $unit?classes ! lower-case(.)
  let $side := head(($unit?side, $classes ! $links:SIDES(.)))
  for $dictionary in if (links:is-loan($corpus, $unit)) then $corpus?all[?language = $unit?language] else $corpus?own
  let $spelled := $keys ! $dictionary?keys(.)/parent::form
  let $forms := if (empty($side)) then $spelled else links:first($spelled[@side = $side], $spelled[not(@side)])
  let $rule := head($classes ! $dictionary?rules(.))
  return
    if ($unit?any) then $forms/ancestor::entry[1]
    else if (exists($rule)) then
      (: An entry that only refers to another has no class, but its kind of stem implies one. :)
      $forms[empty($rule?form?*) or @type = $rule?form?*]/ancestor::entry[1][
        empty($rule?pos?*) or links:classes(.) = $rule?pos?* or exists($rule?form?*) and empty(links:classes(.))
      ]
    else
      let $entries := $forms/ancestor::entry[1]
      return links:first(
        $entries[links:classes(.) = $classes],
        $entries[let $own := links:classes(.) return empty($own) or (some $class in $own satisfies not($class = $dictionary?claimed))]
      )
};

declare %private function links:first($first as node()*, $second as node()*) as node()* {
  if (exists($first)) then $first else $second
};

(:~ An entry's own values of one kind, in its senses too, but not those of its subentries. :)
declare function links:own($entry as element(entry), $name as xs:string) as element()* {
  if ($entry//entry) then $entry//*[name() = $name][ancestor::entry[1] is $entry] else $entry//*[name() = $name]
};

declare %private function links:classes($entry as element(entry)) as xs:string* {
  links:own($entry, 'pos') ! (string(@class), lower-case(.))
};

(:~ Entries as `[entry, agreement]`, the one that agrees best with the glosses first. :)
declare function links:ranked($entries as element(entry)*, $glosses as xs:string*) as array(*)* {
  for $entry in $entries
  let $score := agreement:score($glosses, (links:own($entry, 'gloss'), links:own($entry, 'index')), links:own($entry, 'def'))
  stable order by $score descending
  return [$entry, $score]
};

(:~ The entries that share the first place. :)
declare function links:best($entries as element(entry)*, $glosses as xs:string*) as element(entry)* {
  if (count($entries) < 2 or empty($glosses)) then $entries
  else let $ranked := links:ranked($entries, $glosses) return $ranked[.(2) = $ranked[1](2)] ! .(1)
};

(:~ A function from a type of morpheme (`M`) or word (`W`) to its unit. :)
declare function links:units($segment as map(*), $level as xs:string) as function(xs:integer) as map(*) {
  let $read := function($name) { segment:values(segment:layers($segment, $level, $name)) }
  let $form := $read(if ($level = 'W') then 'word' else 'morph')
  let $side := $read('side'), $class := $read('class'), $gloss := $read('gloss'), $language := $read('lang')
  return function($type as xs:integer) as map(*) {
    map { 'form': string($form($type)), 'side': $side($type), 'classes': $class($type), 'glosses': $gloss($type), 'language': $language($type) }
  }
};

(:~ The types that link to an entry which passes a test. It starts from those entries, and so skips most types. :)
declare %private function links:types($corpus as map(*), $segment as map(*), $level as xs:string, $test as map(*)) as xs:integer* {
  let $layer := segment:layers($segment, $level, if ($level = 'W') then 'word' else 'morph')
  let $borrowed := segment:layers($segment, $level, 'lang')/values ! tokenize(., '&#10;')
  let $words := $segment?index/words
  where $layer and ($level = 'M' or $words/@unanalysed != '0')
  let $roots := $corpus?own?root | $corpus?all[?language = $borrowed]?root
  let $entries := $roots ! links:passing(., $test, map:remove($segment, 'spellings'))
  let $passing := map:merge($entries ! map:entry(generate-id(), true()))
  let $keys := map:merge($entries/descendant::form/@key ! map:entry(string(), true()))
  let $values :=
    for $lines in links:keys($corpus, $layer/values)
    for $key at $place in tokenize($lines, '&#10;')
    where map:contains($keys, $key)
    return $place
  let $unit-of := links:units($segment, $level)
  let $morphemes := if ($level = 'W') then segment:morphemes($segment) else function($type) { () }
  for $type in segment:rows($segment, $layer/entries, distinct-values($values)) ! segment:numbers(.)
  where empty($morphemes($type))
  let $unit := $unit-of($type)
  let $found := links:entries($corpus, $unit)
  let $good := $found[map:contains($passing, generate-id())]
  where exists($good) and (
    count($good) = count($found) or starts-with($test?name, 'any') or exists(links:best($found, $unit?glosses) intersect $good)
  )
  return $type
};

declare %private function links:passing($dictionary as element(dictionary), $test as map(*), $segment as map(*)) as element(entry)* {
  let $field := substring-after($test?name, '.')
  let $values := (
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
  )
  (: A definition is searched for words in it, and a part of speech such as “vi, vt” is both. :)
  let $asked := if ($field = 'def') then map:merge((map { 'words': true(), 'flags': $test?flags || 'c' }, $test)) else $test
  let $lines := if ($field = 'pos') then $values ! array { string(), tokenize(., ' ?[,/;] ?| \(.*')[.] } else $values ! [string()]
  let $owners := for $line at $place in $lines return (1 to array:size($line)) ! $place
  let $places := values:passing(string-join($lines?*, '&#10;'), $asked, $segment)
  return (for $place in $places return $values[$owners[$place]])/ancestor::entry[1]
};
