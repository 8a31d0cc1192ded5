(:~
 : Internal. Moves a whole set of states through a node of a plan, forward or backward.
 :
 : A *boundary* lies between two units, and has the position of the second. A *state* is packed as
 : a hit is: its start is the boundary that the walk has reached, and its end is the one that the
 : walk set out from. Only the nearest end is kept for a boundary, so the work grows with the text
 : and not with the number of ways to match.
 :)
module namespace walk = 'urn:glossbase:walk';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace numbers = 'urn:glossbase:numbers' at 'numbers.xqm';

(:~ Up to this many repeats of one unit, keeping every state is quicker than keeping the best. :)
declare %private variable $walk:FEW-REPEATS := 10;

(:~ What a walk goes over: the codes of a track's `stream`, and whether it is `crossing`. :)
declare function walk:context($track as element(), $crossing as xs:boolean) as map(*) {
  map { 'stream': string-to-codepoints($track/@stream), 'crossing': $crossing }
};

(:~ The boundaries that a node leads to from some others, when it doesn't matter from which. :)
declare function walk:boundaries(
  $context as map(*), $direction as xs:integer, $node as map(*), $boundaries as xs:integer*
) as xs:integer* {
  let $states := for $boundary in $boundaries return hit:pack($boundary, 0)
  for $state in walk:through($context, $direction, $node, $states)
  return hit:start($state)
};

(:~ The states that a node leads to from some others. :)
declare function walk:through(
  $context as map(*), $direction as xs:integer, $node as map(*), $states as xs:integer*
) as xs:integer* {
  if (empty($states)) then ()
  else switch ($node?op)
    case 'unit' return walk:unit($context, $direction, $node, $states)
    case 'sequence' return
      let $items := if ($direction = $hit:FORWARD) then $node?items else reverse($node?items)
      return fold-left($items, $states, function($reached, $item) {
        walk:through($context, $direction, $item, $reached)
      })
    case 'either' return
      let $distinct := walk:nearest($states)
      return $node?items ! walk:through($context, $direction, ., $distinct)
    case 'repeat' return walk:repeat($context, $direction, $node, $states)
    default return walk:edge($context, $node?op, $states)
};

declare %private function walk:unit(
  $context as map(*), $direction as xs:integer, $unit as map(*), $states as xs:integer*
) as xs:integer* {
  let $stream as xs:integer* := $context?stream
  (: What to add to a state to move it, and to a boundary to get the unit that it faces. :)
  let $step := hit:pack($direction, 0)
  let $ahead := if ($direction = $hit:FORWARD) then 0 else -1
  let $from :=
    if (not($context?crossing)) then $states
    else
      for $state in $states
      let $is-at-edge := $stream[hit:start($state) + $ahead] = $codes:SENTENCE-EDGE
      return if ($is-at-edge) then $state + $step else $state
  return
    if (not($unit?tested)) then
      for $state in $from
      where $stream[hit:start($state) + $ahead] > $codes:LAST-SEPARATOR
      return $state + $step
    else if (count($unit?types) = 1) then
      let $code as xs:integer := $unit?types + $codes:ZERO
      for $state in $from
      where $stream[hit:start($state) + $ahead] = $code
      return $state + $step
    else
      let $set := walk:with-set($unit)?set
      for $state in $from
      where map:contains($set, ($stream[hit:start($state) + $ahead], 0)[1])
      return $state + $step
};

(:~ Gives a tested unit the `set` of its types' codes, so that a repeat makes that only once. :)
declare %private function walk:with-set($node as map(*)) as map(*) {
  if ($node?tested and empty($node?set)) then
    map:put($node, 'set', numbers:set($node?types ! (. + $codes:ZERO)))
  else $node
};

(:~ The states at a `start` or an `end`. A crossing walk can be on either side of the separator. :)
declare %private function walk:edge(
  $context as map(*), $edge as xs:string, $states as xs:integer*
) as xs:integer* {
  let $stream as xs:integer* := $context?stream
  let $crossing as xs:boolean := $context?crossing
  let $outside := if ($edge = 'start') then -1 else 0
  let $inside := if ($edge = 'start') then 0 else -1
  for $state in $states
  let $boundary := hit:start($state)
  where $stream[$boundary + $outside] <= $codes:LAST-SEPARATOR
    or ($crossing and $stream[$boundary + $inside] = $codes:SENTENCE-EDGE)
  return $state
};

declare %private function walk:repeat(
  $context as map(*), $direction as xs:integer, $repeat as map(*), $states as xs:integer*
) as xs:integer* {
  let $item := walk:with-set($repeat?item)
  let $step := function($from as xs:integer*) as xs:integer* {
    walk:through($context, $direction, $item, $from)
  }
  let $after-min := fold-left(1 to $repeat?min, walk:nearest($states), function($from, $_) {
    $step($from)
  })
  let $more := ($repeat?max - $repeat?min, $hit:POSITIONS)[1]
  return
    if ($more <= $walk:FEW-REPEATS and $item?op = 'unit') then walk:few($step, $after-min, $more)
    else walk:closure($step, walk:nearest($after-min), $more, map { })
};

(:~ Some states, and all that up to `$more` steps lead to. :)
declare %private function walk:few(
  $step as function(*), $states as xs:integer*, $more as xs:integer
) as xs:integer* {
  $states,
  if ($more > 0 and exists($states)) then walk:few($step, $step($states), $more - 1) else ()
};

(:~
 : Repeats a step while it leads somewhere new, or somewhere known with a nearer end.
 : @param $best the nearest state so far in each slot
 :)
declare %private function walk:closure(
  $step as function(*), $states as xs:integer*, $more as xs:integer, $best as map(*)
) as xs:integer* {
  let $better := for $state in $states where not($best(walk:slot($state)) <= $state) return $state
  let $new-best := fold-left($better, $best, function($map, $state) {
    map:put($map, walk:slot($state), $state)
  })
  return
    if (empty($better) or $more = 0) then $new-best?*
    else walk:closure($step, walk:nearest($step($better)), $more - 1, $new-best)
};

(:~ States in one slot differ only in their end. One that is still empty has a slot of its own. :)
declare %private %basex:inline function walk:slot($state as xs:integer) as xs:integer {
  if (hit:start($state) = hit:end($state)) then -$state else hit:start($state)
};

(:~ In each slot, the state with the nearest end; in order. :)
declare function walk:nearest($states as xs:integer*) as xs:integer* {
  let $sorted as xs:integer* := sort($states)
  for $state at $place in $sorted
  where $place = 1 or walk:slot($sorted[$place - 1]) != walk:slot($state)
  return $state
};
