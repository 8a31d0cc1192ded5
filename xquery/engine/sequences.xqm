(:~
 : Internal. Matches sequences of words in sentences, or of morphemes in words, a whole set of positions at a time.
 :
 : From the rarest part of the pattern, a forward pass finds where matches may end. A backward pass from those
 : ends then checks the whole pattern. Its states are `position * 2^21 + end`, and only the nearest end is kept
 : for a position, so the work grows with the text and not with the number of ways to match.
 :)
module namespace sequences = 'urn:glossbase:sequences';

import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~
 : The shortest match from each start, in order, as `start * 2^21 + end`. The end is one past the last unit.
 : @param $types gives the types that pass a unit's test
 :)
declare function sequences:find(
  $segment as map(*), $track as element(), $pattern as map(*), $types as function(map(*)) as xs:integer*, $crossing as xs:boolean
) as xs:integer* {
  let $node := sequences:resolve($segment, $track, $pattern, $types, $crossing)
  where $node?cost > 0
  let $context := sequences:context($track, $crossing)
  let $ends := distinct-values(sequences:ends($segment, $track, $context, $node))
  let $states := sequences:walk($context, -1, $node, for $end in $ends return $end * 2097153)
  return sequences:nearest(for $state in $states where $state idiv 2097152 < $state mod 2097152 return $state)
};

(:~ The positions from 1 to `$most` units after (1) or before (-1) some boundaries. :)
declare function sequences:reach(
  $track as element(), $crossing as xs:boolean, $boundaries as xs:integer*, $direction as xs:integer, $most as xs:integer
) as xs:integer* {
  let $gap := map { 'op': 'repeat', 'item': map { 'op': 'unit' }, 'min': 1, 'max': $most }
  let $states := for $boundary in $boundaries return $boundary * 2097152
  for $state in sequences:walk(sequences:context($track, $crossing), $direction, $gap, $states)
  return $state idiv 2097152 - (if ($direction = 1) then 1 else 0)
};

declare %private function sequences:context($track as element(), $crossing as xs:boolean) as map(*) {
  map { 'stream': string-to-codepoints($track/@stream), 'crossing': $crossing }
};

(:~
 : Gives each node its `types`, its `cost` (how many places it can end at), the lengths of its `shortest` and
 : `longest` match, and whether it is `optional`.
 :)
declare %private function sequences:resolve(
  $segment as map(*), $track as element(), $node as map(*), $types as function(*), $crossing as xs:boolean
) as map(*) {
  let $items := ($node?item, $node?items?*) ! sequences:resolve($segment, $track, ., $types, $crossing)
  let $needed := $items[not(?optional)]
  return switch ($node?op)
    case 'unit' return
      let $passing := $node?test ! $types(.)
      return map {
        'op': 'unit', 'types': $passing, 'tested': exists($node?test), 'shortest': 1, 'longest': 1,
        'cost': if (empty($node?test)) then xs:integer($track/@size) else segment:count($segment, $track, $passing)
      }
    case 'sequence' return map {
      'op': 'sequence', 'items': $items, 'optional': empty($needed),
      'shortest': sum($items?shortest), 'longest': sum($items?longest),
      'cost': if (empty($needed)) then sum($items?cost) else min($needed?cost)
    }
    case 'either' return map {
      'op': 'either', 'items': $items, 'optional': count($needed) < count($items), 'cost': sum($items?cost),
      'shortest': min($items?shortest), 'longest': max($items?longest)
    }
    case 'repeat' return map {
      'op': 'repeat', 'item': $items, 'min': xs:integer($node?min), 'max': $node?max ! xs:integer(.),
      'optional': $node?min = 0 or empty($needed), 'cost': $items?cost,
      'shortest': min((2097152, $items?shortest * xs:integer($node?min))),
      'longest': min((2097152, $items?longest * xs:integer(($node?max, 2097152)[1])))
    }
    default return map { 'op': $node?op, 'optional': $crossing, 'cost': xs:integer($track/@edges), 'shortest': 0, 'longest': 0 }
};

(:~ Boundaries that include the end of every match that isn't empty. :)
declare %private function sequences:ends(
  $segment as map(*), $track as element(), $context as map(*), $node as map(*)
) as xs:integer* {
  switch ($node?op)
    case 'unit' return
      if ($node?tested) then segment:positions($segment, $track, $node?types) ! (. + 1) else 2 to xs:integer($track/@size)
    case 'start' return segment:positions($segment, $track, (1, 2)[not($context?crossing)]) ! (. + 1)
    case 'end' return segment:positions($segment, $track, (1, 2)[not($context?crossing)])
    default return
      let $items := ($node?item, $node?items)
      let $anchor := head(
        for $item at $place in $items[$node?op = 'sequence']
        where not($item?optional)
        order by $item?cost
        return $place
      )
      return
        if (empty($anchor)) then $items ! sequences:ends($segment, $track, $context, .)
        else fold-left(
          subsequence($items, $anchor + 1),
          sequences:narrowed($context, $items, $anchor, sequences:ends($segment, $track, $context, $items[$anchor])),
          function($ends, $item) { sequences:forward($context, $item, $ends) }
        )
};

(:~ Drops the ends of an anchor that lack, at about the right distance, a single word that the pattern has there. :)
declare %private function sequences:narrowed(
  $context as map(*), $items as map(*)+, $anchor as xs:integer, $ends as xs:integer*
) as xs:integer* {
  let $place := head(
    for $item at $place in $items
    where $place != $anchor and count($item?types) = 1
    order by $item?cost
    return $place
  )
  let $between :=
    for $item at $at in $items
    where ($at >= $place and $at <= $anchor) or ($at > $anchor and $at < $place)
    return $item
  let $least as xs:integer := sum($between?shortest)
  let $most as xs:integer := sum($between?longest)
  return if (empty($place) or $context?crossing or $most > 20) then $ends else
    let $stream as xs:integer* := $context?stream
    let $type as xs:integer := $items[$place]?types + 65536
    let $shift as xs:integer := if ($place < $anchor) then -$most else $least
    let $length as xs:integer := $most - $least + 1
    return
      if ($length = 1) then for $end in $ends where $stream[$end + $shift] = $type return $end
      else for $end in $ends where subsequence($stream, $end + $shift, $length) = $type return $end
};

(:~ The forward pass may find too much, so it takes a short gap without looking at what is in it. :)
declare %private function sequences:forward($context as map(*), $node as map(*), $ends as xs:integer*) as xs:integer* {
  if ($context?crossing) then sequences:stepped($context, $node, $ends)
  else if ($node?op = 'unit' and $node?tested) then
    let $stream as xs:integer* := $context?stream
    return
      if (count($node?types) = 1) then
        let $type as xs:integer := $node?types + 65536
        for $end in $ends where $stream[$end] = $type return $end + 1
      else
        let $set := segment:set($node?types ! (. + 65536))
        for $end in $ends where map:contains($set, ($stream[$end], 0)[1]) return $end + 1
  else if ($node?op = 'repeat' and $node?item?op = 'unit' and not($node?item?tested) and $node?max <= 10
    and count($ends) < 200000) then
    for $length in xs:integer($node?min) to xs:integer($node?max) for $end in $ends return $end + $length
  else sequences:stepped($context, $node, $ends)
};

declare %private function sequences:stepped($context as map(*), $node as map(*), $ends as xs:integer*) as xs:integer* {
  sequences:walk($context, 1, $node, $ends ! (. * 2097152)) ! (. idiv 2097152)
};

declare %private function sequences:walk(
  $context as map(*), $direction as xs:integer, $node as map(*), $states as xs:integer*
) as xs:integer* {
  if (empty($states)) then () else
  switch ($node?op)
    case 'unit' return sequences:unit($context, $direction, $node, $states)
    case 'sequence' return fold-left(
      if ($direction = 1) then $node?items else reverse($node?items), $states,
      function($reached, $item) { sequences:walk($context, $direction, $item, $reached) }
    )
    case 'either' return
      let $distinct := sequences:nearest($states)
      return $node?items ! sequences:walk($context, $direction, ., $distinct)
    case 'repeat' return
      let $item := sequences:with-set($node?item)
      let $step := function($from as xs:integer*) as xs:integer* { sequences:walk($context, $direction, $item, $from) }
      let $least := fold-left(1 to $node?min, sequences:nearest($states), function($from, $_) { $step($from) })
      let $more := ($node?max - $node?min, 2097152)[1]
      return
        if ($more <= 10 and $item?op = 'unit') then sequences:few($step, $least, $more)
        else sequences:closure($step, sequences:nearest($least), $more, map { })
    default return sequences:edge($context, $node?op, $states)
};

declare %private function sequences:with-set($node as map(*)) as map(*) {
  if ($node?tested and empty($node?set)) then map:put($node, 'set', segment:set($node?types ! (. + 65536))) else $node
};

declare %private function sequences:unit(
  $context as map(*), $direction as xs:integer, $node as map(*), $states as xs:integer*
) as xs:integer* {
  let $stream as xs:integer* := $context?stream
  let $step := $direction * 2097152
  let $shift := if ($direction = 1) then 0 else -1
  let $from :=
    if (not($context?crossing)) then $states
    else for $state in $states return if ($stream[$state idiv 2097152 + $shift] = 65538) then $state + $step else $state
  return
    if (not($node?tested)) then
      for $state in $from where $stream[$state idiv 2097152 + $shift] > 65538 return $state + $step
    else if (count($node?types) = 1) then
      let $type as xs:integer := $node?types + 65536
      for $state in $from where $stream[$state idiv 2097152 + $shift] = $type return $state + $step
    else
      let $set := sequences:with-set($node)?set
      for $state in $from where map:contains($set, ($stream[$state idiv 2097152 + $shift], 0)[1]) return $state + $step
};

declare %private function sequences:edge($context as map(*), $edge as xs:string, $states as xs:integer*) as xs:integer* {
  let $stream as xs:integer* := $context?stream
  let $outside := if ($edge = 'start') then -1 else 0
  let $crossing as xs:boolean := $context?crossing
  for $state in $states
  let $position := $state idiv 2097152
  where $stream[$position + $outside] <= 65538 or ($crossing and $stream[$position - 1 - $outside] = 65538)
  return $state
};

declare %private function sequences:few($step as function(*), $states as xs:integer*, $more as xs:integer) as xs:integer* {
  $states, if ($more > 0 and exists($states)) then sequences:few($step, $step($states), $more - 1) else ()
};

(:~ Repeats a step while it leads somewhere new, or somewhere known with a nearer end. :)
declare %private function sequences:closure(
  $step as function(*), $states as xs:integer*, $more as xs:integer, $best as map(*)
) as xs:integer* {
  let $better := for $state in $states where not($best(sequences:slot($state)) <= $state) return $state
  let $known := fold-left($better, $best, function($map, $state) { map:put($map, sequences:slot($state), $state) })
  return
    if (empty($better) or $more = 0) then $known?*
    else sequences:closure($step, sequences:nearest($step($better)), $more - 1, $known)
};

(:~ States in one slot differ only in their end. One that has matched nothing yet has a slot of its own. :)
declare %private %basex:inline function sequences:slot($state as xs:integer) as xs:integer {
  if ($state idiv 2097152 = $state mod 2097152) then -$state else $state idiv 2097152
};

declare %private function sequences:nearest($states as xs:integer*) as xs:integer* {
  let $sorted as xs:integer* := sort($states)
  for $state at $place in $sorted
  where $place = 1 or sequences:slot($sorted[$place - 1]) != sequences:slot($state)
  return $state
};
