(:~ Internal. Conditions on a word or a morpheme. :)
module namespace conditions = 'urn:glossbase:conditions';

import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
import module namespace values = 'urn:glossbase:values' at 'values.xqm';

(:~ The distinct types of word (`W`) or morpheme (`M`) that meet a condition. :)
declare function conditions:types($segment as map(*), $level as xs:string, $condition as map(*)) as xs:integer* {
  conditions:combine($condition, segment:types(segment:track($segment, $level)), function($test) {
    if ($test?op = 'morphemes') then conditions:with-morphemes($segment, $test?item)
    else
      let $find := if (matches($test?name, '^(any)?entry\.')) then $segment?linked else values:types#3
      let $own := $find($segment, $level, $test)
      let $inner := if ($level = 'W') then $find($segment, 'M', $test) else ()
      return if (empty($inner)) then $own
      else conditions:owners($segment, segment:positions($segment, $segment?index/morphemes, $inner), $own)
  })
};

(:~ The numbers among `$all` that meet a condition, given those that pass each of its tests. :)
declare function conditions:combine(
  $condition as map(*), $all as xs:integer*, $test as function(map(*)) as xs:integer*
) as xs:integer* {
  switch ($condition?op)
    case 'or' return distinct-values($condition?items?* ! conditions:combine(., $all, $test))
    case 'not' return conditions:kept($all, conditions:combine($condition?item, $all, $test), false())
    case 'and' return
      let $items := ($condition?items?*[?op != 'not'], $condition?items?*[?op = 'not'])
      return fold-left(tail($items), conditions:combine(head($items), $all, $test), function($passing, $item) {
        if (empty($passing)) then ()
        else if ($item?op = 'not') then conditions:kept($passing, conditions:combine($item?item, $all, $test), false())
        else conditions:kept($passing, conditions:combine($item, $all, $test), true())
      })
    default return $test($condition)
};

declare %private function conditions:kept($numbers as xs:integer*, $others as xs:integer*, $among as xs:boolean) as xs:integer* {
  let $set := segment:set($others)
  for $number in $numbers where map:contains($set, $number) = $among return $number
};

declare %private function conditions:with-morphemes($segment as map(*), $pattern as map(*)) as xs:integer* {
  let $track := $segment?index/morphemes
  let $types := conditions:types($segment, 'M', ?)
  return conditions:owners(
    $segment,
    if (exists($pattern?test)) then segment:positions($segment, $track, $types($pattern?test))
    else $segment?sequence($segment, $track, $pattern, $types, false()) ! (. idiv 2097152),
    ()
  )
};

(:~ The types of the words that some positions of the morphemes' track lie in, and `$others`. :)
declare %private function conditions:owners($segment as map(*), $positions as xs:integer*, $others as xs:integer*) as xs:integer* {
  let $owners := string-to-codepoints($segment?index/morphemes/@owners)
  return distinct-values(($others, for $position in $positions return $owners[$position] - 65536))
};
