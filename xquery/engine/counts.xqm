(:~ Internal. Frequency lists, collocates, and where hits fall in their texts. :)
module namespace counts = 'urn:glossbase:counts';

import module namespace hits = 'urn:glossbase:hits' at 'hits.xqm';
import module namespace letters = 'urn:glossbase:letters' at '../letters.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
import module namespace sequences = 'urn:glossbase:sequences' at 'sequences.xqm';

(:~
 : The number of rows, then a page of them, commonest first.
 : @param $options `pattern`, `by`, `flags`, `prefix`, `offset` and `limit`. For a `by` other than `speaker`,
 :   `groups` has the labels of each text of each segment.
 :)
declare function counts:frequency($segments as map(*)*, $unit as xs:string, $options as map(*)) as item()+ {
  let $flags := string($options?flags)
  let $offset := xs:integer(($options?offset, 0)[1])
  let $groups :=
    for $segment at $place in $segments
    for $group in counts:groups(map:put($segment, 'groups', $options?groups?($place)), $unit, $options)
    group by $label := $group?label
    order by $label
    let $all := counts:merged($group?list, $flags)
    return map { 'label': $label, 'words': sum($group?words), 'list': counts:starting($all, $options?prefix) }
  let $total := sum($groups ! count(?list?values))
  let $most := min(($total, $options?limit ! ($offset + xs:integer(.))))
  let $rows :=
    for $group in $groups
    let $values as xs:string* := $group?list?values
    let $totals as xs:integer* := $group?list?totals
    let $least := (sort($totals)[count($totals) + 1 - $most], 0)[1]
    for $count at $place in $totals
    where $count >= $least
    order by $group?label, $count descending, $values[$place]
    return [$group, $values[$place], $count]
  return (
    $total,
    for $row in subsequence($rows, $offset + 1, $most - $offset)
    return <row count="{ $row(3) }" per-million="{ $row(3) * 1e6 div $row(1)?words }">{
      if (exists($options?by)) then attribute group { $row(1)?label } else (), $row(2)
    }</row>
  )
};

(:~
 : What stands near a pattern's hits, in their sentences, the highest logDice first.
 : A word in the windows of two hits counts once.
 : @param $options `unit`, `left`, `right`, `minimum` and `limit`
 :)
declare function counts:collocates($segments as map(*)*, $pattern as map(*), $options as map(*)) as element(row)* {
  let $unit := ($options?unit, 'word')[1]
  let $windows :=
    for $segment in $segments
    let $hits := hits:all($segment, $pattern)
    let $track := $segment?index/words
    let $positions := distinct-values((
      for $most in xs:integer(($options?left, 3)[1])[. > 0]
      return sequences:reach($track, false(), $hits ! (. idiv 2097152), -1, $most),
      for $most in xs:integer(($options?right, 3)[1])[. > 0]
      return sequences:reach($track, false(), $hits ! (. mod 2097152), 1, $most)
    ))
    let $stream := string-to-codepoints($track/@stream)
    let $types := for $position in $positions return $stream[$position]
    return map { 'hits': count($hits), 'list': counts:of-types($types, counts:values($segment, $unit)) }
  let $hits := sum($windows?hits)
  let $near := counts:merged($windows?list, '')
  let $groups := $segments ! counts:groups(., $unit, map { })
  let $all := counts:merged($groups?list, '')
  let $overall := map:merge(for-each-pair($all?values, $all?totals, map:entry#2))
  let $totals := $near?totals
  let $rows :=
    for $value at $place in $near?values
    let $count := $totals[$place]
    where $count >= ($options?minimum, 1)[1]
    let $frequency := $overall($value)
    let $dice := 14 + math:log(2e0 * $count div ($hits + $frequency)) div math:log(2)
    order by $dice descending, $value
    return <row count="{ $count }" frequency="{ $frequency }" log-dice="{ $dice }"
      mi="{ math:log(1e0 * $count * sum($groups?words) div ($hits * $frequency)) div math:log(2) }">{ $value }</row>
  return if (exists($options?limit)) then subsequence($rows, 1, $options?limit) else $rows
};

(:~ For each text with hits, the word that each one starts at, from 0. :)
declare function counts:spread($segments as map(*)*, $pattern as map(*)) as element(text)* {
  for $segment in $segments
  let $places := $segment?index/places
  let $starts := segment:numbers($places/@starts)
  for tumbling window $positions in hits:all($segment, $pattern) ! (. idiv 2097152)
    start $first when true()
    end next $next when $next >= $starts[segment:floor($starts, $first) + 1]
  let $number := segment:floor($starts, $first)
  let $sentences := distinct-values(segment:numbers(segment:rows($segment, $places, $number)))
  return <text words="{ $starts[$number + 1] - $starts[$number] - count($sentences[. < $starts[$number + 1]]) }">{
    $segment?documents[$number]/TEXT/(@corpus, @id),
    for $position in $positions return $position - $starts[$number] + 1 - segment:floor($sentences, $position)
  }</text>
};

(:~ A segment's groups, each with its `label`, its number of `words`, and lists of `values` with their `totals`. :)
declare %private function counts:groups($segment as map(*), $unit as xs:string, $options as map(*)) as map(*)* {
  let $track := $segment?index/words
  return if (empty(($options?by, $options?pattern)) and segment:is-mostly-live($segment)) then
    let $dead := segment:dead($segment)[. > 65538]
    return map {
      'label': '',
      'words': $track/@size - $track/@edges - count($dead),
      'list': (
        for $layer in ('W', 'M') ! segment:layers($segment, ., $unit)
        let $totals := tokenize($layer/@totals, ' ') ! xs:integer(.)
        where exists($totals)
        return map { 'values': subsequence(tokenize($layer/values, '&#10;'), 1, count($totals)), 'totals': $totals },
        for $list in if (empty($dead)) then () else counts:of-types($dead, counts:values($segment, $unit))
        return map { 'values': $list?values, 'totals': $list?totals ! (-.) }
      )
    }
  else
    let $stream := string-to-codepoints($track/@stream)
    let $values := counts:values($segment, $unit)
    let $sentences := string-to-codepoints($segment?index/places/@sentences)
    let $hits := map:merge(
      for $hit in $options?pattern ! hits:all($segment, .)
      group by $sentence := $sentences[$hit idiv 2097152] - 65536
      return map:entry($sentence, $hit)
    )
    return
      for $span in counts:spans($segment, $options?by)
      for $label in $span?labels
      group by $label
      return map {
        'label': $label,
        'words': sum($span?words),
        'list':
          if (empty($options?pattern)) then counts:of-types($span ! subsequence($stream, ?start, ?words), $values)
          else counts:of-hits(for $own in $span return $hits($own?number), $stream, $values)
      }
};

(:~ Each chosen sentence that has words: its `number`, `start`, `words` and `labels`. :)
declare %private function counts:spans($segment as map(*), $by as xs:string?) as map(*)* {
  let $places := $segment?index/places
  let $texts := segment:numbers($places/@starts)
  let $firsts := segment:numbers($places/@firsts)
  for $text in segment:live($segment)
  let $starts := (segment:numbers(segment:rows($segment, $places, $text)), $texts[$text + 1])
  let $speakers := if ($by = 'speaker') then $segment?documents[$text]/TEXT/S ! string(@who) else ()
  for $place in 1 to count($starts) - 1
  let $words := $starts[$place + 1] - $starts[$place] - 1
  where $words > 0
  return map {
    'number': $firsts[$text] + $place - 1, 'start': $starts[$place], 'words': $words,
    'labels': if (empty($by)) then '' else if ($by = 'speaker') then $speakers[$place] else $segment?groups($text)?*
  }
};

(:~ A function from a word's type to the values that are counted for it. :)
declare %private function counts:values($segment as map(*), $unit as xs:string) as function(xs:integer) as xs:string* {
  let $own := segment:values(segment:layers($segment, 'W', $unit))
  let $layers := segment:layers($segment, 'M', $unit)
  return if (empty($layers)) then $own else
    let $inner := segment:values($layers)
    let $morphemes := segment:morphemes($segment)
    return function($type as xs:integer) as xs:string* { $own($type), $morphemes($type) ! $inner(.) }
};

declare %private function counts:of-types($codes as xs:integer*, $values as function(*)) as map(*) {
  counts:list(
    for $code in $codes
    group by $type := $code - 65536
    let $count := count($code)
    for $value in $values($type)
    group by $value
    return ($value, sum($count))
  )
};

declare %private function counts:of-hits($hits as xs:integer*, $stream as xs:integer*, $values as function(*)) as map(*) {
  counts:list(
    for $hit in $hits
    group by $types := codepoints-to-string(subsequence($stream, $hit idiv 2097152, $hit mod 2097153)[. > 65538])
    let $count := count($hit)
    group by $value := string-join(string-to-codepoints($types) ! (string-join($values(. - 65536), '-')[.], '?')[1], ' ')
    return ($value, sum($count))
  )
};

declare %private function counts:merged($lists as map(*)*, $flags as xs:string) as map(*) {
  if ($flags) then counts:grouped($lists, $flags)
  else if (count($lists) < 2) then head(($lists, map { }))
  else
    (: Grouping is slow, so the longest list only looks its values up among the others. :)
    let $sorted := for $list in $lists order by count($list?values) descending return $list
    let $rest := counts:grouped(tail($sorted), '')
    let $others as xs:string* := $rest?values, $added as xs:integer* := $rest?totals
    let $place-of := map:merge(for $value at $place in $others return map:entry($value, $place))
    let $values as xs:string* := head($sorted)?values, $totals as xs:integer* := head($sorted)?totals
    let $places as xs:integer* := for $value in $values return ($place-of($value), 0)[1]
    let $shared := segment:set($places[. > 0])
    let $new := (1 to count($others))[not(map:contains($shared, .))]
    return map {
      'values': ($values, for $place in $new return $others[$place]),
      'totals': (
        for $place at $own in $places return if ($place = 0) then $totals[$own] else $totals[$own] + $added[$place],
        for $place in $new return $added[$place]
      )
    } => counts:positive()
};

(:~ Texts that are not live come as negative totals, which can cancel a value. :)
declare %private function counts:positive($list as map(*)) as map(*) {
  let $values as xs:string* := $list?values, $totals as xs:integer* := $list?totals
  return if (min($totals) > 0) then $list
  else counts:list(for $total at $place in $totals where $total > 0 return ($values[$place], $total))
};

declare %private function counts:grouped($lists as map(*)*, $flags as xs:string) as map(*) {
  if (count($lists) = 1 and not($flags)) then $lists else
  let $totals as xs:integer* := $lists?totals
  let $values as xs:string* := if ($flags) then counts:folded($lists?values, $flags) else $lists?values
  return counts:list(
    for $value at $place in $values
    let $count := $totals[$place]
    group by $value
    let $sum := sum($count)
    where $sum != 0
    return ($value, $sum)
  )
};

declare %private function counts:starting($list as map(*), $prefix as xs:string?) as map(*) {
  if (not($prefix)) then $list else
  let $wanted := letters:fold($prefix, 'cd')
  let $values := $list?values
  let $totals := $list?totals
  return counts:list(
    for $value at $place in counts:folded($values, 'cd')
    where starts-with($value, $wanted)
    return ($values[$place], $totals[$place])
  )
};

declare %private function counts:folded($values as xs:string*, $flags as xs:string) as xs:string* {
  tail(tokenize(letters:fold(string-join(('', $values), '&#10;'), $flags), '&#10;'))
};

(:~ A list from values and totals in turn. :)
declare %private function counts:list($pairs as item()*) as map(*) {
  let $places := 1 to count($pairs) idiv 2
  return map { 'values': for $place in $places return $pairs[2 * $place - 1], 'totals': for $place in $places return $pairs[2 * $place] }
};
