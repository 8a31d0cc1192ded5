(:~
 : Internal. Conditions that may use labels, for threads.xqm, which says what a *start* is.
 :
 : A condition becomes a *check*: a function that takes a thread's `labels` and `starts`, and gives
 : the starts that pass. So what depends on the index is worked out only once.
 :)
module namespace constraints = 'urn:glossbase:constraints';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace conditions = 'urn:glossbase:conditions' at 'conditions.xqm';
import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace letters = 'urn:glossbase:letters' at '../letters.xqm';
import module namespace numbers = 'urn:glossbase:numbers' at 'numbers.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
import module namespace types = 'urn:glossbase:types' at 'types.xqm';

(:~ The label of the word whose brackets a condition stands in. :)
declare variable $constraints:THIS-WORD := '_';

(:~ The labels that a pattern or a condition uses. :)
declare function constraints:labels-used($node as map(*)) as xs:string* {
  $node[?op != 'label']?label,
  ($node?item, $node?items?*, $node?test, $node?other) ! constraints:labels-used(.)
};

(:~
 : @param $context as `threads:context` gives it
 : @param $holds false for the check that the condition doesn't hold
 :)
declare function constraints:check(
  $context as map(*), $condition as map(*), $holds as xs:boolean
) as function(*) {
  if (constraints:is-of-one-word($condition)) then
    constraints:at($context, $constraints:THIS-WORD, $condition, $holds)
  else switch ($condition?op)
    case 'at' return constraints:at($context, $condition?label, $condition?test, $holds)
    case 'same' case 'all-same' return constraints:same($context, $condition, $holds)
    case 'sentence' return constraints:sentence($context, $condition?test, $holds)
    case 'not' return constraints:check($context, $condition?item, not($holds))
    default return
      let $checks := $condition?items?* ! constraints:check($context, ., $holds)
      (: An `and` fails if any part fails, and an `or` if all do. :)
      let $needs-all := ($condition?op = 'and') = $holds
      return function($labels, $starts) {
        if ($needs-all) then
          fold-left($checks, $starts, function($left, $check) { $check($labels, $left) })
        else distinct-values(for $check in $checks return $check($labels, $starts))
      }
};

declare %private function constraints:is-of-one-word($condition as map(*)) as xs:boolean {
  not($condition?op = ('at', 'same', 'all-same', 'sentence'))
  and (every $inner in ($condition?item, $condition?items?*)
    satisfies constraints:is-of-one-word($inner))
};

(:~ The check that a label has a word, and that the word meets a condition, if there is one. :)
declare %private function constraints:at(
  $context as map(*), $label as xs:string, $condition as map(*)?, $holds as xs:boolean
) as function(*) {
  let $stream as xs:integer* := $context?stream
  let $types := $condition ! conditions:types($context?segment, 'W', .)
  let $passing := numbers:set($types ! (. + $codes:ZERO))
  return function($labels as map(*), $starts as xs:integer*) {
    if (empty($condition) or not(map:contains($labels, $label))) then
      $starts[map:contains($labels, $label) = $holds]
    else
      let $offset as xs:integer := $labels($label)
      for $start in $starts
      where map:contains($passing, $stream[$start + $offset]) = $holds
      return $start
  }
};

(:~ The check that the sentence which a match starts in meets a condition. :)
declare %private function constraints:sentence(
  $context as map(*), $condition as map(*), $holds as xs:boolean
) as function(*) {
  let $segment := $context?segment
  let $stream as xs:integer* := $context?stream
  let $positions as xs:integer* := $context?positions
  let $sentence-at := string-to-codepoints($segment?index/places/@sentences)
  let $first-words :=
    for $start in $context?starts
    let $position := $positions[$start]
    where $stream[$start] > $codes:LAST-SEPARATOR
      and $context?whole[$position - 1] <= $codes:LAST-SEPARATOR
    return hit:pack($position, $position + 1)
  let $kept := $segment?in-sentences($segment, $first-words, $condition)
  let $passing := numbers:set(for $hit in $kept return $sentence-at[hit:start($hit)])
  return function($labels as map(*), $starts as xs:integer*) {
    for $start in $starts
    where map:contains($passing, $sentence-at[$positions[$start]]) = $holds
    return $start
  }
};

(:~ The check that two attributes have a value in common, or for `all-same` all their values. :)
declare %private function constraints:same(
  $context as map(*), $test as map(*), $holds as xs:boolean
) as function(*) {
  let $stream as xs:integer* := $context?stream
  let $first-values as array(*)* := constraints:values($context?segment, $test?item?name, $test)
  let $second-values as array(*)* :=
    if ($test?item?name = $test?other?name) then $first-values
    else constraints:values($context?segment, $test?other?name, $test)
  return function($labels as map(*), $starts as xs:integer*) {
    if (empty($labels($test?item?label)) or empty($labels($test?other?label))) then
      $starts[not($holds)]
    else
      let $first as xs:integer := $labels($test?item?label)
      let $second as xs:integer := $labels($test?other?label)
      for $start in $starts
      let $own := $first-values[$stream[$start + $first] - $codes:ZERO]
      let $other := $second-values[$stream[$start + $second] - $codes:ZERO]
      where ($own?* = $other?*) = $holds
      return $start
  }
};

(:~
 : For each type of word, an array of what a test compares: its values of an attribute and its
 : morphemes' values, under the test's flags. For `all-same` they are joined into one.
 :)
declare %private function constraints:values(
  $segment as map(*), $name as xs:string, $test as map(*)
) as array(*)* {
  let $flags := translate($test?flags, 'l', '')
  let $of-word := constraints:reader($segment, segment:layers($segment, 'W', $name), $flags)
  let $inner-layers := segment:layers($segment, 'M', $name)
  let $of-morpheme := constraints:reader($segment, $inner-layers, $flags)
  let $morphemes := if (exists($inner-layers)) then types:morphemes($segment) else function($_) { }
  let $is-whole := $test?op = 'all-same'
  for $type in 1 to xs:integer($segment?index/words/@types)
  let $values :=
    if ($type < $codes:FIRST-TYPE) then ()
    else ($of-word($type), $morphemes($type) ! $of-morpheme(.))
  return array {
    if ($is-whole and exists($values)) then string-join(sort(distinct-values($values)), '&#10;')
    else $values
  }
};

(:~ A function from a type to its values in some layers, without the distinctions of the flags. :)
declare %private function constraints:reader(
  $segment as map(*), $layers as element(layer)*, $flags as xs:string
) as function(xs:integer) as xs:string* {
  let $read := types:values($layers)
  (: All values are folded in one call. Each line starts with its line feed, as one can be empty. :)
  let $lines := string-join($layers/values ! ('&#10;' || .))
  let $folded := letters:normal($lines, $flags, $segment?spellings)
  return
    if ($folded = $lines) then $read
    else
      let $folded-of := map:merge(
        for-each-pair(tokenize($lines, '&#10;'), tokenize($folded, '&#10;'), map:entry#2)
      )
      return function($type as xs:integer) { $read($type) ! $folded-of(.) }
};
