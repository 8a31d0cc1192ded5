(:~
 : Internal. An index from the fields of entries to the types of a segment that link to them, by the
 : rules of links.xqm. queries/link_index.py keeps it, and hands a question the part that it needs.
 :
 : For each attribute, such as `entry.pos`, and each level, the index has an array of *lists*.
 : A list has the place of a `dictionary` in the scope; `nodes`, the number of one node there for
 : each distinct value, in rising order; and `types`, a line of numbers for each of those nodes.
 : So it holds no word of any text or dictionary.
 :)
module namespace fields = 'urn:glossbase:fields';

import module namespace conditions = 'urn:glossbase:conditions' at 'conditions.xqm';
import module namespace entries = 'urn:glossbase:entries' at 'entries.xqm';
import module namespace links = 'urn:glossbase:links' at 'links.xqm';

(:~
 : Some segments, made able to answer `entry.*` from their indexes.
 : @param $about the scope's `dictionaries`, and each segment's index in `indexes`
 : @param $nodes-at for each dictionary, a function from some numbers to those nodes, in their order
 : @param $matcher one of matchers.xqm
 :)
declare function fields:open(
  $segments as map(*)*, $about as map(*), $nodes-at as function(*)*, $matcher as function(*)
) as map(*)* {
  for $segment at $place in $segments
  let $linked := function($searched as map(*), $level as xs:string, $test as map(*)) {
    distinct-values(
      for $list in $about?indexes($place)($test?name)($level)?*
      let $dictionary := xs:integer($list?dictionary)
      let $nodes := $nodes-at[$dictionary](tokenize($list?nodes, ' ') ! xs:integer(.))
      let $values := entries:values($about?dictionaries($dictionary), $nodes, $test)
      let $lines := tokenize($list?types, '&#10;')
      for $row in $matcher($values, $test, $searched)
      return tokenize($lines[$row], ' ') ! xs:integer(.)
    )
  }
  return map:put($segment, 'linked', $linked)
};

(:~ The types of the words that pass a test of an entry's field, or have a morpheme that does. :)
declare function fields:word-types($segment as map(*), $test as map(*)) as xs:integer* {
  conditions:with-value($segment, 'W', $segment?linked($segment, ?, $test))
};

(:~ A segment's index of some fields, as JSON. It is of all the segment's texts, live or not. :)
declare function fields:index(
  $corpus as map(*), $segment as map(*), $fields as xs:string*
) as xs:string {
  let $words := fields:types-by-entry($corpus, $segment, 'W')
  let $morphemes := fields:types-by-entry($corpus, $segment, 'M')
  let $index := map:merge(
    for $field in $fields
    for $kind in ('entry', 'anyentry')
    return map:entry($kind || '.' || $field, map {
      'W': array { fields:lists($corpus, $field, $words($kind)) },
      'M': array { fields:lists($corpus, $field, $morphemes($kind)) }
    })
  )
  return serialize($index, map { 'method': 'json', 'indent': false() })
};

(:~ What `fields:inverted` gives for a level's best entries (`entry`), and for all (`anyentry`). :)
declare %private function fields:types-by-entry(
  $corpus as map(*), $segment as map(*), $level as xs:string
) as map(*) {
  let $entries := links:dictionaries($corpus, $segment, $level) ! ?root//entry
  let $links := if (empty($entries)) then () else links:towards($corpus, $segment, $level, $entries)
  let $best := function($link) { entries:best($link?entries, $link?glosses) }
  return map {
    'entry': fields:inverted($links, $best),
    'anyentry': fields:inverted($links, function($link) { $link?entries })
  }
};

(:~ By the id of a dictionary's root, a map from the number of an entry's node to its types. :)
declare %private function fields:inverted(
  $links as map(*)*, $entries-of as function(map(*)) as element(entry)*
) as map(*) {
  map:merge(
    for $link in $links
    for $entry in $entries-of($link)
    let $pair := map:entry(db:node-pre($entry), $link?type)
    group by $root := generate-id($entry/ancestor::dictionary)
    return map:entry($root, map:merge($pair, map { 'duplicates': 'combine' }))
  )
};

(:~ The lists of one field. Values that no type links to are left out. :)
declare %private function fields:lists(
  $corpus as map(*), $field as xs:string, $inverted as map(*)
) as map(*)* {
  for $dictionary at $place in $corpus?all
  for $types-of in $inverted(generate-id($dictionary?root))
  let $rows :=
    for $node in entries:field($dictionary?root, $field)
    let $types := $node/ancestor::entry[1] ! $types-of(db:node-pre(.))
    where exists($types)
    group by $value := string($node)
    let $first := db:node-pre(head($node))
    order by $first
    return map { 'node': $first, 'types': string-join(distinct-values($types), ' ') }
  where exists($rows)
  return map {
    'dictionary': $place,
    'nodes': string-join($rows?node, ' '),
    'types': string-join($rows?types, '&#10;')
  }
};
