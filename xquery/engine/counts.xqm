(:~ Internal. Frequency lists, collocates, and where hits fall in their texts. :)
module namespace counts = 'urn:glossbase:counts';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace counted = 'urn:glossbase:counted' at 'counted.xqm';
import module namespace groups = 'urn:glossbase:groups' at 'groups.xqm';
import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace hits = 'urn:glossbase:hits' at 'hits.xqm';
import module namespace numbers = 'urn:glossbase:numbers' at 'numbers.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
import module namespace sequences = 'urn:glossbase:sequences' at 'sequences.xqm';
import module namespace tally = 'urn:glossbase:tally' at 'tally.xqm';

declare %private variable $counts:MILLION := 1e6;

(:~ How many words on each side of a hit are near it, unless the options say. :)
declare %private variable $counts:WINDOW := 3;

(:~ The logDice of two words that only ever occur together. :)
declare %private variable $counts:HIGHEST-LOG-DICE := 14;

(:~
 : The number of rows, then a page of them, commonest first.
 : @param $options `pattern`, `by`, `flags`, `words`, `prefix`, `only`, `offset` and `limit`. For a
 :   `by` other than `speaker`, `groups` has the labels of each text of each segment.
 :)
declare function counts:frequency(
  $segments as map(*)*, $unit as xs:string, $options as map(*)
) as item()+ {
  let $groups := counts:merged-groups($segments, counts:attribute($unit), $options)
  let $total := sum($groups ! count(?tally?values))
  let $offset := xs:integer(($options?offset, 0)[1])
  let $end := min(($total, $options?limit ! ($offset + xs:integer(.))))
  return (
    $total,
    for $group in $groups
    let $values as xs:string* := $group?tally?values
    let $totals as xs:integer* := $group?tally?totals
    (: A value that is rarer than this can't be on the page, and need not be sorted. :)
    let $least := (sort($totals)[count($totals) + 1 - $end], 0)[1]
    for $count at $place in $totals
    where $count >= $least
    order by $group?label, $count descending, $values[$place]
    count $row
    where $row > $offset and $row <= $end
    return
      <row count="{ $count }" per-million="{ $count * $counts:MILLION div $group?words }">{
        if (exists($options?by)) then attribute group { $group?label } else (),
        $values[$place]
      }</row>
  )
};

(:~ As in a pattern, `pos` is another name for `class`. :)
declare %private function counts:attribute($unit as xs:string) as xs:string {
  if ($unit = 'pos') then 'class' else $unit
};

(:~ The groups of all segments, with those of one label made one. :)
declare %private function counts:merged-groups(
  $segments as map(*)*, $unit as xs:string, $options as map(*)
) as map(*)* {
  (: All segments must prefer the same language, or equal hits would get different values. :)
  let $layers := for $level in ('M', 'W') return $segments ! segment:layers(., $level, $unit)
  let $asked := map:put($options, 'layers', distinct-values($layers ! string(@name)))
  let $groups :=
    for $segment at $place in $segments
    (: A word is completed in the spelling that it was begun in. :)
    let $spelled :=
      if (exists($options?prefix)) then map:remove($segment, 'spellings') else $segment
    return groups:of($spelled, $unit, $asked, $options?groups?($place))
  return
    for $group in $groups
    group by $label := $group?label
    order by $label
    let $merged := tally:merged($group?tallies)
    return map {
      'label': $label,
      'words': sum($group?words),
      'tally': $merged => tally:starting($options?prefix) => tally:among($options?only)
    }
};

(:~
 : What stands near a pattern's hits, in their sentences, the highest logDice first.
 : All its figures are of words, like the hits and the window.
 : @param $options `unit`, `left`, `right`, `minimum` and `limit`
 :)
declare function counts:collocates(
  $segments as map(*)*, $pattern as map(*), $options as map(*)
) as element(row)* {
  let $unit := counts:attribute(($options?unit, 'word')[1])
  let $of-words := map { 'words': true() }
  let $windows :=
    for $segment in $segments
    let $hits := hits:all($segment, $pattern)
    let $codes := counts:around($segment?index/words, $hits, $options)
    return map {
      'hits': count($hits),
      'tally': groups:tally-words($codes, counted:values($segment, $unit, $of-words))
    }
  let $hit-count := sum($windows?hits)
  let $near := tally:merged($windows?tally)
  let $near-totals := $near?totals

  let $groups := $segments ! groups:of(., $unit, $of-words, ())
  let $words := sum($groups?words)
  let $overall := tally:merged($groups?tallies)
  let $frequency-of := map:merge(for-each-pair($overall?values, $overall?totals, map:entry#2))

  let $rows :=
    for $value at $place in $near?values
    let $count := $near-totals[$place]
    where $count >= ($options?minimum, 1)[1]
    let $frequency := $frequency-of($value)
    let $dice := 2e0 * $count div ($hit-count + $frequency)
    let $log-dice := $counts:HIGHEST-LOG-DICE + counts:log2($dice)
    order by $log-dice descending, $value
    let $mutual-information := counts:log2(1e0 * $count * $words div ($hit-count * $frequency))
    return
      <row count="{ $count }" frequency="{ $frequency }" log-dice="{ $log-dice }"
        mi="{ $mutual-information }">{ $value }</row>
  return if (exists($options?limit)) then subsequence($rows, 1, $options?limit) else $rows
};

(:~ The codes of the words around some hits. A word in the windows of two hits comes once. :)
declare %private function counts:around(
  $track as element(), $hits as xs:integer*, $options as map(*)
) as xs:integer* {
  let $left := xs:integer(($options?left, $counts:WINDOW)[1])
  let $right := xs:integer(($options?right, $counts:WINDOW)[1])
  let $before :=
    if ($left > 0) then sequences:reach($track, false(), $hits ! hit:start(.), $hit:BACKWARD, $left)
    else ()
  let $after :=
    if ($right > 0) then sequences:reach($track, false(), $hits ! hit:end(.), $hit:FORWARD, $right)
    else ()
  let $stream := string-to-codepoints($track/@stream)
  for $position in distinct-values(($before, $after))
  return $stream[$position]
};

declare %private function counts:log2($number as xs:double?) as xs:double? {
  math:log($number) div math:log(2)
};

(:~ For each text with hits, the word that each one starts at, from 0. :)
declare function counts:spread($segments as map(*)*, $pattern as map(*)) as element(text)* {
  for $segment in $segments
  let $text-starts := segment:text-starts($segment)
  for tumbling window $positions in hits:all($segment, $pattern) ! hit:start(.)
    start $first when true()
    end next $next when $next >= $text-starts[numbers:floor($text-starts, $first) + 1]
  let $text := numbers:floor($text-starts, $first)
  let $start := $text-starts[$text]
  let $end := $text-starts[$text + 1]
  (: A sentence without words starts where the next one does. Each other ends with a separator. :)
  let $sentence-starts :=
    distinct-values(codes:decode(segment:rows($segment, $segment?index/places, $text)))
  let $separators := count($sentence-starts[. < $end])
  return
    <text words="{ $end - $start - $separators }">{
      $segment?documents[$text]/TEXT/(@corpus, @id),
      for $position in $positions
      let $separators-before := numbers:floor($sentence-starts, $position) - 1
      return $position - $start - $separators-before
    }</text>
};
