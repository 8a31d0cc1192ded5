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
 : Each position has *signs* for the types at so many positions after it. Types share signs.
 : store/index/neighbours.py has the same numbers.
 :)
declare %private variable $phrases:AHEAD := 4;
declare %private variable $phrases:FIRST-SIGN := 256;
declare %private variable $phrases:SIGNS := 1789;

(:~ Each sign is looked for in a pass of its own, and one join is quicker than more passes. :)
declare %private variable $phrases:MOST-SIGNS := 12;

(:~
 : The shortest match from each start, in all texts and in order.
 : @param $words each with its `tests`, and how many positions it lies after the one before: from
 :   `nearest` to `farthest`
 :)
declare function phrases:hits($segment as map(*), $words as array(*)) as xs:integer* {
  let $types := array:for-each($words, function($word) { literals:types($segment, $word?tests) })
  let $places := 1 to array:size($words)
  where every $place in $places satisfies exists($types($place))
  let $rows := array:for-each($types, segment:rows($segment, $segment?index/words, ?))
  let $starts as xs:integer* := string-to-codepoints(string-join($rows(1)))
  let $likely := phrases:likely($starts, $rows(1), $words(2), $types(2))
  let $states := fold-left(tail($places), $likely, function($states, $place) {
    (: The likely states have already moved to where the second word may be. :)
    let $moved := if ($place = 2) then $states else phrases:moved($states, $words($place))
    let $codes := string-to-codepoints(string-join($rows($place)))
    return sort(distinct-values(joins:among($moved, $codes)))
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

(:~
 : States that end where the second word may be. If it is near enough, the signs rule most of the
 : starts out, with no loop over them.
 :)
declare %private function phrases:likely(
  $starts as xs:integer*, $rows as node()*, $word as map(*), $types as xs:integer*
) as xs:integer* {
  let $nearest := xs:integer($word?nearest)
  let $farthest := xs:integer($word?farthest)
  let $signs := distinct-values($types ! (. mod $phrases:SIGNS + $phrases:FIRST-SIGN))
  return
    if ($farthest > $phrases:AHEAD or count($signs) > $phrases:MOST-SIGNS) then
      phrases:moved(for $start at $place in $starts return hit:pack($place, $start), $word)
    else
      let $ahead as xs:integer* := string-to-codepoints(string-join($rows ! ../@ahead))
      for $sign in $signs, $found in index-of($ahead, $sign)
      let $place := ($found - 1) idiv $phrases:AHEAD + 1
      let $distance := ($found - 1) mod $phrases:AHEAD + 1
      where $distance >= $nearest and $distance <= $farthest
      return hit:pack($place, $starts[$place] + $distance)
};

(:~ The states at each distance that a word can have from some others. :)
declare %private function phrases:moved($states as xs:integer*, $word as map(*)) as xs:integer* {
  let $distances := xs:integer($word?nearest) to xs:integer($word?farthest)
  for $state in $states, $distance in $distances
  return $state + $distance
};
