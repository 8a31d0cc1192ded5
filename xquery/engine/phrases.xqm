(:~
 : Internal. Matches words at known distances by joining their lists of positions, so that the
 : stream is not read.
 :
 : A *state* is packed as a hit is, from the place of a match's first word in its list, and the code
 : of the last position that it has reached.
 :)
module namespace phrases = 'urn:glossbase:phrases';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace joins = 'urn:glossbase:joins' at 'joins.xqm';
import module namespace literals = 'urn:glossbase:literals' at 'literals.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~
 : The shortest match from each start, in all texts and in order.
 : @param $words each with its `tests`, and how many positions it lies after the one before: from
 :   `nearest` to `farthest`
 :)
declare function phrases:hits($segment as map(*), $words as array(*)) as xs:integer* {
  let $rows := array:for-each($words, function($word) {
    segment:rows($segment, $segment?index/words, literals:types($segment, $word?tests))
  })
  where every $place in 1 to array:size($rows) satisfies exists($rows($place))
  let $codes := array:for-each($rows, function($own) { string-to-codepoints(string-join($own)) })
  let $starts as xs:integer* := $codes(1)
  let $near-second :=
    for $place in phrases:near($starts, $words(2), $codes(2))
    return hit:pack($place, $starts[$place])
  let $states := fold-left(2 to array:size($words), $near-second, function($states, $place) {
    phrases:step($states, $words($place), $codes($place))
  })
  let $sentence-ends as xs:integer* := string-to-codepoints(string-join($rows(1) ! ../@ends))
  return sort(
    (: States come in order, so the first one for a start has the nearest end. :)
    for $state at $number in $states
    let $place := hit:start($state)
    where $number = 1 or hit:start($states[$number - 1]) != $place
    where hit:end($state) < $sentence-ends[$place]
    return hit:pack($starts[$place] - $codes:ZERO, hit:end($state) - $codes:ZERO + 1)
  )
};

(:~ The states that one more word leads to, in order. `$codes` are those of its positions. :)
declare %private function phrases:step(
  $states as xs:integer*, $word as map(*), $codes as xs:integer*
) as xs:integer* {
  let $distances := xs:integer($word?nearest) to xs:integer($word?farthest)
  let $moved := for $state in $states, $distance in $distances return $state + $distance
  return sort(distinct-values(joins:among($moved, $codes)))
};

(:~ The places of the starts that have a word within its distance. Only those are given a state. :)
declare %private function phrases:near(
  $starts as xs:integer*, $word as map(*), $codes as xs:integer*
) as xs:integer* {
  joins:places($starts, xs:integer($word?nearest), xs:integer($word?farthest), $codes)
};
