(:~
 : Internal. Counts the values of an attribute in one segment, apart for each group of sentences.
 : A group has a `label`, a number of `words`, and `tallies` that add up to its counts.
 :)
module namespace groups = 'urn:glossbase:groups';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace counted = 'urn:glossbase:counted' at 'counted.xqm';
import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace hits = 'urn:glossbase:hits' at 'hits.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
import module namespace tally = 'urn:glossbase:tally' at 'tally.xqm';

(:~
 : A segment's groups. Without `by` there is one, with an empty label.
 : @param $options `by`, `pattern` to count its hits in place of all words, and those of counted.xqm
 : @param $text-labels the labels of each text, for a `by` other than `speaker`
 :)
declare function groups:of(
  $segment as map(*), $unit as xs:string, $options as map(*), $text-labels as array(*)?
) as map(*)* {
  if (empty(($options?by, $options?pattern)) and segment:is-mostly-live($segment)) then
    groups:from-totals($segment, $unit, $options)
  else
    groups:from-stream($segment, $unit, $options, $text-labels)
};

(:~ One group: the index's own totals, and negative ones for the texts that are not live. :)
declare %private function groups:from-totals(
  $segment as map(*), $unit as xs:string, $options as map(*)
) as map(*) {
  let $track := $segment?index/words
  let $stored :=
    if (not(counted:is-folded($segment, $options))) then groups:stored($segment, $unit, $options)
    else if ($unit = 'word') then tally:grouped(groups:stored($segment, $unit, $options))
    (: The totals can't say whether two values that fold together are on one word. :)
    else groups:tally-types($segment, counted:values($segment, $unit, $options))
  let $dead := segment:dead($segment)[. > $codes:LAST-SEPARATOR]
  let $taken-off :=
    if (empty($dead)) then ()
    else tally:negated(groups:tally-words($dead, counted:values($segment, $unit, $options)))
  return map {
    'label': '',
    'words': $track/@size - $track/@edges - count($dead),
    'tallies': ($stored, $taken-off)
  }
};

(:~ The totals of an attribute's layers, and negative ones for what they count too often. :)
declare %private function groups:stored(
  $segment as map(*), $unit as xs:string, $options as map(*)
) as map(*)* {
  let $read := function($list as element(), $totals as attribute()) as map(*) {
    map {
      'values': counted:listed($list, $segment, $options),
      'totals': tokenize($totals, ' ') ! xs:integer(.)
    }
  }
  return (
    for $layer in ('W', 'M') ! segment:layers($segment, ., $unit)
    return $read($layer, $layer/@totals),
    for $surplus in $segment?index/surplus[@name = $unit]
    let $totals := if ($options?words) then $surplus/@words else $surplus/@morphemes
    return tally:negated($read($surplus, $totals))
  )
};

(:~ A tally of the values of all a segment's words, live or not. :)
declare %private function groups:tally-types($segment as map(*), $values as function(*)) as map(*) {
  let $track := $segment?index/words
  let $counts := codes:decode($track/@counts)
  return tally:from-pairs(
    for $type in segment:types($track)
    let $count := $counts[$type]
    for $value in $values($type)
    group by $value
    return ($value, sum($count))
  )
};

declare %private function groups:from-stream(
  $segment as map(*), $unit as xs:string, $options as map(*), $text-labels as array(*)?
) as map(*)* {
  let $stream := string-to-codepoints($segment?index/words/@stream)
  let $values :=
    if (exists($options?pattern)) then counted:in-hit($segment, $unit, $options)
    else counted:values($segment, $unit, $options)
  let $hits-in := $options?pattern ! groups:hits-by-sentence($segment, .)
  (: A `group by` would repeat the variables above, so it has an expression of its own. :)
  return
    for $sentence in groups:sentences($segment, $options?by, $text-labels)
    for $label in $sentence?labels
    group by $label
    let $tally :=
      if (empty($hits-in)) then
        groups:tally-words($sentence ! subsequence($stream, ?start, ?words), $values)
      else
        groups:tally-hits($sentence ! $hits-in(?number), $stream, $values)
    return map { 'label': $label, 'words': sum($sentence?words), 'tallies': $tally }
};

(:~ A map from a sentence's number to the hits that start in it. :)
declare %private function groups:hits-by-sentence(
  $segment as map(*), $pattern as map(*)
) as map(*) {
  let $sentence-at := string-to-codepoints($segment?index/places/@sentences)
  return map:merge(
    for $hit in hits:all($segment, $pattern)
    group by $sentence := $sentence-at[hit:start($hit)] - $codes:ZERO
    return map:entry($sentence, $hit)
  )
};

(:~ Each live sentence that has words: its `number`, `start`, `words` and `labels`. :)
declare %private function groups:sentences(
  $segment as map(*), $by as xs:string?, $text-labels as array(*)?
) as map(*)* {
  let $places := $segment?index/places
  let $text-starts := segment:text-starts($segment)
  let $first-sentences := codes:decode($places/@firsts)
  for $text in segment:live($segment)
  let $starts := (codes:decode(segment:rows($segment, $places, $text)), $text-starts[$text + 1])
  let $speakers := if ($by = 'speaker') then $segment?documents[$text]/TEXT/S ! string(@who) else ()
  for $place in 1 to count($starts) - 1
  (: The last position of a sentence is its separator. :)
  let $words := $starts[$place + 1] - $starts[$place] - 1
  where $words > 0
  let $labels :=
    if (empty($by)) then ''
    else if ($by = 'speaker') then $speakers[$place]
    else $text-labels($text)?*
  return map {
    'number': $first-sentences[$text] + $place - 1,
    'start': $starts[$place],
    'words': $words,
    'labels': $labels
  }
};

(:~ A tally of the values of some words, which are given by their codes in the stream. :)
declare function groups:tally-words($codes as xs:integer*, $values as function(*)) as map(*) {
  tally:from-pairs(
    for $code in $codes
    group by $type := $code - $codes:ZERO
    let $count := count($code)
    for $value in $values($type)
    group by $value
    return ($value, sum($count))
  )
};

(:~ A tally of hits. A hit's value is those of its words, in a row. :)
declare %private function groups:tally-hits(
  $hits as xs:integer*, $stream as xs:integer*, $value-of as function(*)
) as map(*) {
  tally:from-pairs(
    for $hit in $hits
    (: Hits of the same types are looked up once. :)
    group by $types := codepoints-to-string(
      subsequence($stream, hit:start($hit), hit:length($hit))[. > $codes:LAST-SEPARATOR]
    )
    let $count := count($hit)
    group by $value := string-join(codes:decode($types) ! $value-of(.), ' ')
    return ($value, sum($count))
  )
};
