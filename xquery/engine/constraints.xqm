(:~
 : Internal. Conditions that may use labels, for threads.xqm, which says what a *start* is.
 :
 : A condition becomes a *check*: a function that takes a thread's `labels`, and gives a function
 : that tells whether the condition holds of the match from a start. So what depends on the index
 : is worked out once, and what depends on the labels once for each thread.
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

(:~ @param $context as `threads:context` gives it :)
declare function constraints:check(
  $context as map(*), $condition as map(*)
) as function(map(*)) as function(*) {
  switch ($condition?op)
    case 'at' return constraints:at($context, $condition?label, $condition?test)
    case 'same' case 'all-same' return constraints:same($context, $condition)
    case 'sentence' return constraints:sentence($context, $condition?test)
    default return
      if (constraints:is-of-one-word($condition)) then
        constraints:at($context, $constraints:THIS-WORD, $condition)
      else
        let $checks := ($condition?item, $condition?items?*) ! constraints:check($context, .)
        return function($labels as map(*)) {
          constraints:joined($condition?op, for $check in $checks return $check($labels))
        }
};

declare %private function constraints:is-of-one-word($condition as map(*)) as xs:boolean {
  not($condition?op = ('at', 'same', 'all-same', 'sentence'))
  and (every $inner in ($condition?item, $condition?items?*)
    satisfies constraints:is-of-one-word($inner))
};

declare %private function constraints:joined(
  $operator as xs:string, $tests as function(*)+
) as function(*) {
  switch ($operator)
    case 'and' return function($start) { every $test in $tests satisfies $test($start) }
    case 'or' return function($start) { some $test in $tests satisfies $test($start) }
    default return function($start) { not($tests($start)) }
};

(:~ The check that a label has a word, and that the word meets a condition, if there is one. :)
declare %private function constraints:at(
  $context as map(*), $label as xs:string, $condition as map(*)?
) as function(*) {
  let $stream as xs:integer* := $context?stream
  let $types := $condition ! conditions:types($context?segment, 'W', .)
  let $passing := numbers:set($types ! (. + $codes:ZERO))
  return function($labels as map(*)) {
    let $offset as xs:integer? := $labels($label)
    return
      if (empty($offset)) then function($start) { false() }
      else if (empty($condition)) then function($start) { true() }
      else function($start as xs:integer) { map:contains($passing, $stream[$start + $offset]) }
  }
};

(:~ The check that the sentence which a match starts in meets a condition. :)
declare %private function constraints:sentence(
  $context as map(*), $condition as map(*)
) as function(*) {
  let $segment := $context?segment
  let $positions as xs:integer* := $context?positions
  (: The hits that are asked about carry their start in the place of their end. :)
  let $hits := for $start in $context?starts return hit:pack($positions[$start], $start)
  let $passing := numbers:set($segment?in-sentences($segment, $hits, $condition) ! hit:end(.))
  return function($labels as map(*)) {
    function($start as xs:integer) { map:contains($passing, $start) }
  }
};

(:~ The check that two attributes have a value in common, or for `all-same` all their values. :)
declare %private function constraints:same($context as map(*), $test as map(*)) as function(*) {
  let $stream as xs:integer* := $context?stream
  let $first-values := constraints:values($context?segment, $test?item?name, $test)
  let $second-values :=
    if ($test?item?name = $test?other?name) then $first-values
    else constraints:values($context?segment, $test?other?name, $test)
  return function($labels as map(*)) {
    let $first as xs:integer? := $labels($test?item?label)
    let $second as xs:integer? := $labels($test?other?label)
    return
      if (empty($first) or empty($second)) then function($start) { false() }
      else function($start as xs:integer) {
        $first-values[$stream[$start + $first] - $codes:ZERO]?*
          = $second-values[$stream[$start + $second] - $codes:ZERO]?*
      }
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
