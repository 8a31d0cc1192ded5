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
  let $starts as xs:integer* := string-to-codepoints(string-join($rows(1)))
  let $first-states := for $start at $place in $starts return hit:pack($place, $start)
  let $states := fold-left(2 to array:size($rows), $first-states, function($states, $place) {
    phrases:step($states, $words($place), string-to-codepoints(string-join($rows($place))))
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
  let $nearest := xs:integer($word?nearest)
  let $farthest := xs:integer($word?farthest)
  let $near := joins:reaching($states, $nearest, $farthest, $codes)
  let $moved := for $state in $near, $distance in $nearest to $farthest return $state + $distance
  return
    if ($nearest = $farthest) then $moved
    else sort(distinct-values(joins:among($moved, $codes)))
};
