(:~ Internal. Conditions on a word or a morpheme. :)
module namespace conditions = 'urn:glossbase:conditions';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace numbers = 'urn:glossbase:numbers' at 'numbers.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
import module namespace values = 'urn:glossbase:values' at 'values.xqm';

(:~ The distinct types of word (`W`) or morpheme (`M`) that meet a condition. :)
declare function conditions:types(
  $segment as map(*), $level as xs:string, $condition as map(*)
) as xs:integer* {
  let $all := segment:types(segment:track($segment, $level))
  return conditions:combine($condition, $all, function($test) {
    switch ($test?op)
      case 'morphemes' return conditions:with-morphemes($segment, $test?item)
      case 'contains' case 'matches' return $segment?members($segment, $level, $test)
      case 'at' case 'same' case 'all-same' case 'sentence' return
        error((), 'pattern:' || $test?op || ' must stand in pattern:constrained')
      default return
        if (matches($test?name, '^(any)?entry\.')) then
          conditions:with-value($segment, $level, $segment?linked($segment, ?, $test))
        else if ($level = 'W') then values:word-types($segment, $test)
        else values:types($segment, $level, $test)
  })
};

(:~
 : The numbers among `$all` that meet a condition.
 : @param $passing gives those that pass one test, which is a condition without `and`, `or` or `not`
 :)
declare function conditions:combine(
  $condition as map(*), $all as xs:integer*, $passing as function(map(*)) as xs:integer*
) as xs:integer* {
  switch ($condition?op)
    case 'or' return distinct-values($condition?items?* ! conditions:combine(., $all, $passing))
    case 'not' return conditions:without($all, conditions:combine($condition?item, $all, $passing))
    case 'and' return
      (: Negations come last, when they need only take from what is left. :)
      let $items := ($condition?items?*[?op != 'not'], $condition?items?*[?op = 'not'])
      let $first := conditions:combine(head($items), $all, $passing)
      return fold-left(tail($items), $first, function($left, $item) {
        if (empty($left)) then ()
        else if ($item?op = 'not') then
          conditions:without($left, conditions:combine($item?item, $all, $passing))
        else
          conditions:among($left, conditions:combine($item, $all, $passing))
      })
    default return $passing($condition)
};

declare %private function conditions:among(
  $numbers as xs:integer*, $others as xs:integer*
) as xs:integer* {
  let $set := numbers:set($others)
  for $number in $numbers where map:contains($set, $number) return $number
};

declare function conditions:without(
  $numbers as xs:integer*, $others as xs:integer*
) as xs:integer* {
  let $set := numbers:set($others)
  for $number in $numbers where not(map:contains($set, $number)) return $number
};

(:~
 : The types that pass a test of one attribute. A word also passes if one of its morphemes does.
 : @param $passing gives the types of a level whose own values pass
 :)
declare function conditions:with-value(
  $segment as map(*), $level as xs:string, $passing as function(xs:string) as xs:integer*
) as xs:integer* {
  let $own := $passing($level)
  let $morphemes := if ($level = 'W') then $passing('M') else ()
  return
    if (empty($morphemes)) then $own
    else
      let $positions := segment:positions($segment, $segment?index/morphemes, $morphemes)
      return conditions:owners($segment, $positions, $own)
};

(:~ The types of the words whose morphemes include a match of a pattern. :)
declare %private function conditions:with-morphemes(
  $segment as map(*), $pattern as map(*)
) as xs:integer* {
  let $track := $segment?index/morphemes
  let $types := conditions:types($segment, 'M', ?)
  let $positions :=
    if (exists($pattern?test)) then segment:positions($segment, $track, $types($pattern?test))
    else $segment?sequence($segment, $track, $pattern, $types, false()) ! hit:start(.)
  return conditions:owners($segment, $positions, ())
};

(:~ The types of the words that some positions of the morphemes' track lie in, and `$others`. :)
declare %private function conditions:owners(
  $segment as map(*), $positions as xs:integer*, $others as xs:integer*
) as xs:integer* {
  let $owners := string-to-codepoints($segment?index/morphemes/@owners)
  let $types := for $position in $positions return $owners[$position] - $codes:ZERO
  return distinct-values(($others, $types))
};
