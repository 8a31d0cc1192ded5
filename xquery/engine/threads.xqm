(:~
 : Internal. Matches a row of words whose conditions use labels. It goes forward from all starts at
 : once, a word at a time, so the first match that meets the constraint is the shortest.
 :
 : A *start* is the place of a match's first word in the context's stream, and an *offset* counts
 : words from there. A *thread* stands for all the matches that have gone the same way so far:
 : - `starts`: where they started;
 : - `labels`: the offset of each labelled word;
 : - `rest`: the steps that are still to match, in order.
 :)
module namespace threads = 'urn:glossbase:threads';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace constraints = 'urn:glossbase:constraints' at 'constraints.xqm';
import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace numbers = 'urn:glossbase:numbers' at 'numbers.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~
 : From each start, the shortest match that meets the pattern's `test`, as hits in order.
 : @param $crossing whether a match may cross from one sentence into the next
 :)
declare function threads:find(
  $segment as map(*), $pattern as map(*), $crossing as xs:boolean
) as xs:integer* {
  let $context := threads:context($segment, $crossing, $pattern?most)
  let $first := map {
    'starts': $context?starts,
    'labels': map { 'match': 0 },
    'rest': threads:step($context, $pattern?item, constraints:labels-used($pattern), '')
  }
  let $check := $pattern?test ! constraints:check($context, ., true())
  let $waiting := threads:settled($context, $first, 0, ())
  return sort(threads:run(map:put($context, 'check', $check), $waiting, 0, map { }, ()))
};

(:~
 : What threads go over: the codes of the words' `stream`, without the separators that may be
 : crossed; the `positions` that these have in the `whole` stream; and the `starts` in live texts.
 : @param $most how many `words` or `sentences` a match can have
 :)
declare %private function threads:context(
  $segment as map(*), $crossing as xs:boolean, $most as map(*)?
) as map(*) {
  let $stored := string($segment?index/words/@stream)
  let $whole := string-to-codepoints($stored)
  (: These functions give plain arrays of numbers, which BaseX reads faster than a loop's result. :)
  let $positions :=
    if ($crossing) then index-of($whole ! (. = $codes:SENTENCE-EDGE), false())
    else 1 to count($whole)
  let $stream :=
    if (not($crossing)) then $whole
    else string-to-codepoints(replace($stored, codepoints-to-string($codes:SENTENCE-EDGE), ''))
  let $text-starts := segment:text-starts($segment) ! numbers:floor($positions, .)
  let $starts :=
    for $text in segment:live($segment)
    return $text-starts[$text] to $text-starts[$text + 1] - 1
  return map {
    'segment': $segment,
    'whole': $whole,
    'positions': $positions,
    'stream': $stream,
    'starts': $starts,
    'most': $most
  }
};

(:~
 : A node of the pattern as a *step*: with an `id`, and for a word with its `check` and `label`.
 : @param $used the labels that conditions use. Any other would only keep threads apart.
 :)
declare %private function threads:step(
  $context as map(*), $node as map(*), $used as xs:string*, $id as xs:string
) as map(*) {
  let $items :=
    for $item at $place in ($node?item, $node?items?*)
    return threads:step($context, $item, $used, $id || '.' || $place)
  let $step := map { 'op': $node?op, 'id': $id, 'items': $items }
  return switch ($node?op)
    case 'unit' return
      map:put($step, 'check', $node?test ! constraints:check($context, ., true()))
    case 'label' return
      if ($items?op = 'unit') then map:put($items, 'label', $node?label[. = $used])
      else error((), 'pattern:label takes one word')
    case 'repeat' return map:merge(($step, map { 'min': $node?min, 'max': $node?max }))
    case 'sequence' case 'either' case 'start' case 'end' return $step
    default return error((), 'pattern:' || $node?op || ' cannot stand in a row')
};

(:~
 : The `$hits` so far, and those that end with the word at `$offset` or later.
 : @param $waiting threads whose next step is a word, if they have one
 : @param $done the starts that got their hit with the word before
 :)
declare %private function threads:run(
  $context as map(*), $waiting as map(*)*, $offset as xs:integer, $done as map(*),
  $hits as xs:integer*
) as xs:integer* {
  if (empty($waiting[exists(?rest)]) or $offset >= $context?most?words) then $hits
  else
    let $moved := $waiting[exists(?rest)] ! threads:after-word($context, ., $offset, $done)
    let $settled := threads:settled($context, $moved, $offset + 1, ())
    let $found := distinct-values(
      for $thread in $settled[empty(?rest)]
      let $labels := map:put($thread?labels, 'matchend', $offset)
      return threads:passing($context?check, $labels, $thread?starts)
    )
    let $positions as xs:integer* := $context?positions
    let $new-hits :=
      for $start in $found
      return hit:pack($positions[$start], $positions[$start + $offset] + 1)
    return threads:run($context, $settled, $offset + 1, numbers:set($found), ($hits, $new-hits))
};

declare %private function threads:passing(
  $check as function(*)?, $labels as map(*), $starts as item()*
) as item()* {
  if (empty($check)) then $starts else $check($labels, $starts)
};

(:~ A thread after its next step, which is the word at `$offset`. :)
declare %private function threads:after-word(
  $context as map(*), $thread as map(*), $offset as xs:integer, $done as map(*)
) as map(*) {
  let $stream as xs:integer* := $context?stream
  let $at-word :=
    for $start as xs:integer in $thread?starts
    where $stream[$start + $offset] > $codes:LAST-SEPARATOR and not(map:contains($done, $start))
    return $start
  let $in-reach :=
    if (empty($context?most?sentences)) then $at-word
    else threads:in-sentences($context, $at-word, $offset)
  let $word := head($thread?rest)
  let $with-this := map:put($thread?labels, $constraints:THIS-WORD, $offset)
  return map {
    'starts': threads:passing($word?check, $with-this, $in-reach),
    'labels': map:merge(($word?label ! map:entry(., $offset), $thread?labels)),
    'rest': tail($thread?rest)
  }
};

(:~ The starts whose match doesn't have too many sentences with the word at `$offset`. :)
declare %private function threads:in-sentences(
  $context as map(*), $starts as xs:integer*, $offset as xs:integer
) as xs:integer* {
  let $positions as xs:integer* := $context?positions
  let $most as xs:integer := $context?most?sentences
  for $start in $starts
  let $edges-crossed := $positions[$start + $offset] - $positions[$start] - $offset
  where $edges-crossed < $most
  return $start
};

(:~ Takes threads through their steps that are no word, and adds them to the `$earlier` ones. :)
declare %private function threads:settled(
  $context as map(*), $threads as map(*)*, $offset as xs:integer, $earlier as map(*)*
) as map(*)* {
  if (empty($threads)) then threads:merged($earlier, $offset)
  else
    let $alive := threads:merged($threads[exists(?starts)], $offset)
    let $unsettled := $alive[head(?rest)?op != 'unit']
    let $settled := $alive[not(head(?rest)?op != 'unit')]
    let $next := $unsettled ! threads:unfolded($context, ., $offset)
    return threads:settled($context, $next, $offset, ($earlier, $settled))
};

(:~ Makes one thread of those that will go on alike, so that their number stays small. :)
declare %private function threads:merged($threads as map(*)*, $offset as xs:integer) as map(*)* {
  for $thread in $threads
  let $steps :=
    for $step in $thread?rest
    let $empty-round := $step[?since = $offset]?was-needed
    return string-join(($step?id, $step?min, $step?max, $empty-round), ':')
  let $labels := map:for-each($thread?labels, function($label, $at) { $label || '=' || $at })
  group by $key := string-join((count($steps), $steps, sort($labels)), ' ')
  return
    if (count($thread) = 1) then $thread
    else map:put(head($thread), 'starts', distinct-values($thread?starts))
};

(:~ The threads that one leads to through its next step, which is no word. :)
declare %private function threads:unfolded(
  $context as map(*), $thread as map(*), $offset as xs:integer
) as map(*)* {
  let $step := head($thread?rest)
  let $with := function($steps) { map:put($thread, 'rest', ($steps, tail($thread?rest))) }
  return switch ($step?op)
    case 'sequence' return $with($step?items)
    case 'either' return $step?items ! $with(.)
    case 'repeat' return threads:rounds($step, $offset) ! $with(?*)
    default return
      map:put($with(()), 'starts', threads:at-edge($context, $step?op, $thread?starts, $offset))
};

(:~
 : The ways to go on from a repeat, each as an array of steps: past it, or into one more round.
 : A repeat that is under way has `since`, the offset at which its last round began, and whether
 : that round `was-needed` to reach its `min`.
 :)
declare %private function threads:rounds($repeat as map(*), $offset as xs:integer) as array(*)* {
  if ($repeat?since = $offset) then
    (: A round with no word in it can stand for all the rounds that are still needed. :)
    [ map:merge((map { 'min': 0, 'since': () }, $repeat)) ][$repeat?was-needed]
  else (
    [ ][$repeat?min = 0],
    if ($repeat?max = 0) then ()
    else
      let $after-round := map {
        'min': max((0, $repeat?min - 1)),
        'max': $repeat?max - 1,
        'since': $offset,
        'was-needed': $repeat?min > 0
      }
      return [ $repeat?items, map:merge(($after-round, $repeat)) ]
  )
};

(:~ The starts whose match is at the `start` or the `end` of a sentence after `$offset` words. :)
declare %private function threads:at-edge(
  $context as map(*), $edge as xs:string, $starts as xs:integer*, $offset as xs:integer
) as xs:integer* {
  let $whole as xs:integer* := $context?whole
  let $positions as xs:integer* := $context?positions
  for $start in $starts
  let $outside :=
    if ($edge = 'start') then $positions[$start + $offset] - 1
    else $positions[$start + $offset - 1] + 1
  where $whole[$outside] <= $codes:LAST-SEPARATOR
  return $start
};
