(:~
 : Internal. The forward pass of sequences.xqm: where the matches of a plan may end.
 : It may find too much, since the backward pass checks each end, but it must miss none.
 :)
module namespace ends = 'urn:glossbase:ends';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace numbers = 'urn:glossbase:numbers' at 'numbers.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
import module namespace walk = 'urn:glossbase:walk' at 'walk.xqm';

(:~ How many positions from an anchor's end another word of the pattern is looked for. :)
declare %private variable $ends:FARTHEST := 20;

(:~ Skipping a gap multiplies the ends, so it is done only for a short gap and few enough ends. :)
declare %private variable $ends:LONGEST-GAP := 10;
declare %private variable $ends:TOO-MANY := 200000;

(:~ Boundaries that include the end of every match that isn't empty. :)
declare function ends:find(
  $segment as map(*), $track as element(), $context as map(*), $node as map(*)
) as xs:integer* {
  let $separators :=
    if ($context?crossing) then () else ($codes:OUTER-EDGE-TYPE, $codes:SENTENCE-EDGE-TYPE)
  return switch ($node?op)
    case 'unit' return
      if ($node?tested) then segment:positions($segment, $track, $node?types) ! (. + 1)
      (: Position 1 is a separator. :)
      else 2 to xs:integer($track/@size)
    case 'start' return segment:positions($segment, $track, $separators) ! (. + 1)
    case 'end' return segment:positions($segment, $track, $separators)
    default return
      let $items := ($node?item, $node?items)
      let $anchor := if ($node?op = 'sequence') then ends:anchor($items) else ()
      return
        if (empty($anchor)) then $items ! ends:find($segment, $track, $context, .)
        else
          let $anchor-ends := ends:find($segment, $track, $context, $items[$anchor])
          return fold-left(
            subsequence($items, $anchor + 1),
            ends:narrowed($context, $items, $anchor, $anchor-ends),
            function($ends, $item) { ends:after($context, $item, $ends) }
          )
};

(:~ The place of a sequence's *anchor*: the rarest of the items that every match has. :)
declare %private function ends:anchor($items as map(*)*) as xs:integer? {
  head(
    for $item at $place in $items
    where not($item?optional)
    order by $item?cost
    return $place
  )
};

(:~
 : Takes the rarest other item that is a single type, and drops the ends of the anchor that don't
 : have that type at about the right distance.
 :)
declare %private function ends:narrowed(
  $context as map(*), $items as map(*)+, $anchor as xs:integer, $ends as xs:integer*
) as xs:integer* {
  let $other := head(
    for $item at $place in $items
    where $place != $anchor and count($item?types) = 1
    order by $item?cost
    return $place
  )
  (: What lies between the anchor's end and the start of the other item. :)
  let $between :=
    if (empty($other)) then ()
    else if ($other < $anchor) then subsequence($items, $other, $anchor - $other + 1)
    else subsequence($items, $anchor + 1, $other - $anchor - 1)
  let $least as xs:integer := sum($between?shortest)
  let $most as xs:integer := sum($between?longest)
  return
    if (empty($other) or $context?crossing or $most > $ends:FARTHEST) then $ends
    else
      let $stream as xs:integer* := $context?stream
      let $code as xs:integer := $items[$other]?types + $codes:ZERO
      let $shift as xs:integer := if ($other < $anchor) then -$most else $least
      let $width as xs:integer := $most - $least + 1
      return
        if ($width = 1) then for $end in $ends where $stream[$end + $shift] = $code return $end
        else for $end in $ends where subsequence($stream, $end + $shift, $width) = $code return $end
};

(:~ Where one more item may end, if it starts at `$ends`. :)
declare %private function ends:after(
  $context as map(*), $node as map(*), $ends as xs:integer*
) as xs:integer* {
  if ($context?crossing) then walk:boundaries($context, $hit:FORWARD, $node, $ends)
  else if ($node?op = 'unit' and $node?tested) then ends:after-unit($context, $node, $ends)
  else if (ends:is-short-gap($node) and count($ends) < $ends:TOO-MANY) then
    (: The gap is skipped without a look at what is in it. :)
    for $length in xs:integer($node?min) to xs:integer($node?max)
    for $end in $ends
    return $end + $length
  else walk:boundaries($context, $hit:FORWARD, $node, $ends)
};

declare %private function ends:after-unit(
  $context as map(*), $unit as map(*), $ends as xs:integer*
) as xs:integer* {
  let $stream as xs:integer* := $context?stream
  return
    if (count($unit?types) = 1) then
      let $code as xs:integer := $unit?types + $codes:ZERO
      for $end in $ends where $stream[$end] = $code return $end + 1
    else
      let $set := numbers:set($unit?types ! (. + $codes:ZERO))
      (: After a skipped gap, an end can lie beyond the stream. :)
      for $end in $ends where map:contains($set, ($stream[$end], 0)[1]) return $end + 1
};

(:~ Whether a node is like `[]{0,3}`. :)
declare %private function ends:is-short-gap($node as map(*)) as xs:boolean {
  $node?op = 'repeat'
  and $node?item?op = 'unit'
  and not($node?item?tested)
  and $node?max <= $ends:LONGEST-GAP
};
