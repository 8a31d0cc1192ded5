(:~
 : Internal. Matches sequences of words in sentences, or of morphemes in words, a whole set of
 : positions at a time.
 :
 : 1. plan.xqm works out which types each part of the pattern matches, and how common they are.
 : 2. From the rarest part, ends.xqm goes forward to find where matches may end.
 : 3. From those ends, walk.xqm goes backward, and checks the whole pattern.
 :)
module namespace sequences = 'urn:glossbase:sequences';

import module namespace ends = 'urn:glossbase:ends' at 'ends.xqm';
import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace plan = 'urn:glossbase:plan' at 'plan.xqm';
import module namespace walk = 'urn:glossbase:walk' at 'walk.xqm';

(:~
 : The shortest match from each start, as hits in order.
 : @param $types gives the types that pass a unit's test
 : @param $crossing whether a match may cross from one sentence into the next
 :)
declare function sequences:find(
  $segment as map(*), $track as element(), $pattern as map(*),
  $types as function(map(*)) as xs:integer*, $crossing as xs:boolean
) as xs:integer* {
  let $plan := plan:of($segment, $track, $pattern, $types, $crossing)
  where $plan?cost > 0
  let $context := walk:context($track, $crossing)
  let $ends := distinct-values(ends:find($segment, $track, $context, $plan))
  let $at-ends := for $end in $ends return hit:pack($end, $end)
  let $states := walk:through($context, $hit:BACKWARD, $plan, $at-ends)
  let $not-empty := for $state in $states where hit:start($state) < hit:end($state) return $state
  return walk:nearest($not-empty)
};

(:~
 : The positions from 1 to `$most` units after or before some boundaries.
 : @param $direction `$hit:FORWARD` or `$hit:BACKWARD`
 :)
declare function sequences:reach(
  $track as element(), $crossing as xs:boolean, $boundaries as xs:integer*,
  $direction as xs:integer, $most as xs:integer
) as xs:integer* {
  let $gap := map { 'op': 'repeat', 'item': map { 'op': 'unit' }, 'min': 1, 'max': $most }
  let $reached := walk:boundaries(walk:context($track, $crossing), $direction, $gap, $boundaries)
  (: A boundary has the number of the unit after it. Going forward, the unit passed is before it. :)
  return if ($direction = $hit:FORWARD) then $reached ! (. - 1) else $reached
};
