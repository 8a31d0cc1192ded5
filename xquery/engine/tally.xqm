(:~
 : Internal. A tally is a map of distinct `values` and, in the same order, their `totals`.
 : Two sequences are much quicker to make than a map with a key for each value.
 :)
module namespace tally = 'urn:glossbase:tally';

import module namespace letters = 'urn:glossbase:letters' at '../letters.xqm';
import module namespace numbers = 'urn:glossbase:numbers' at 'numbers.xqm';

(:~ A tally from a value, its total, the next value, its total, and so on. :)
declare function tally:from-pairs($pairs as item()*) as map(*) {
  let $places := 1 to count($pairs) idiv 2
  return map {
    'values': for $place in $places return $pairs[2 * $place - 1],
    'totals': for $place in $places return $pairs[2 * $place]
  }
};

(:~ A tally that takes its totals off the others when they are merged. :)
declare function tally:negated($tally as map(*)) as map(*) {
  map { 'values': $tally?values, 'totals': $tally?totals ! (-.) }
};

(:~ The sum of some tallies. :)
declare function tally:merged($tallies as map(*)*) as map(*) {
  if (empty(tail($tallies))) then head(($tallies, map { }))
  else
    (: Grouping is slow, so the longest tally only looks its values up among the others. :)
    let $by-length := for $tally in $tallies order by count($tally?values) descending return $tally
    let $shorter := tail($by-length)
    let $others := if (count($shorter) = 1) then $shorter else tally:grouped($shorter)
    return tally:positive(tally:added(head($by-length), $others))
};

(:~ The same, where a value can also come several times in one of them. :)
declare function tally:grouped($tallies as map(*)*) as map(*) {
  let $totals as xs:integer* := $tallies?totals
  let $values as xs:string* := $tallies?values
  return tally:from-pairs(
    for $value at $place in $values
    let $total := $totals[$place]
    group by $value
    let $sum := sum($total)
    where $sum != 0
    return ($value, $sum)
  )
};

(:~ The sum of two tallies: the values of the long one, then those that only the short one has. :)
declare %private function tally:added($long as map(*), $short as map(*)) as map(*) {
  let $values as xs:string* := $long?values
  let $totals as xs:integer* := $long?totals
  let $short-values as xs:string* := $short?values
  let $short-totals as xs:integer* := $short?totals
  let $place-in-short :=
    map:merge(for $value at $place in $short-values return map:entry($value, $place))
  (: For each value of the long tally, its place in the short one, or 0. :)
  let $matches as xs:integer* := for $value in $values return ($place-in-short($value), 0)[1]
  let $shared := numbers:set($matches[. > 0])
  let $new := (1 to count($short-values))[not(map:contains($shared, .))]
  let $sums :=
    for $match at $place in $matches
    return if ($match = 0) then $totals[$place] else $totals[$place] + $short-totals[$match]
  return map {
    'values': ($values, for $place in $new return $short-values[$place]),
    'totals': ($sums, for $place in $new return $short-totals[$place])
  }
};

(:~ Leaves out the values that a negated tally has cancelled. :)
declare %private function tally:positive($tally as map(*)) as map(*) {
  let $values as xs:string* := $tally?values
  let $totals as xs:integer* := $tally?totals
  return
    if (min($totals) > 0) then $tally
    else tally:from-pairs(
      for $total at $place in $totals
      where $total > 0
      return ($values[$place], $total)
    )
};

(:~ Keeps the values that start with a prefix, in any case and with any diacritics. :)
declare function tally:starting($tally as map(*), $prefix as xs:string?) as map(*) {
  if (not($prefix)) then $tally
  else
    let $wanted := letters:fold($prefix, 'cd')
    let $values := $tally?values
    let $totals := $tally?totals
    return tally:from-pairs(
      for $folded at $place in tally:folded($values, 'cd')
      where starts-with($folded, $wanted)
      return ($values[$place], $totals[$place])
    )
};

(:~ Keeps the values that are in a list, if there is one. :)
declare function tally:among($tally as map(*), $wanted as array(*)?) as map(*) {
  if (empty($wanted)) then $tally
  else
    let $is-wanted := map:merge($wanted?* ! map:entry(., true()))
    let $totals := $tally?totals
    return tally:from-pairs(
      for $value at $place in $tally?values
      where map:contains($is-wanted, $value)
      return ($value, $totals[$place])
    )
};

(:~ Folds all values in one call. The empty first line keeps a lone value that folds to nothing. :)
declare %private function tally:folded($values as xs:string*, $flags as xs:string) as xs:string* {
  let $lines := string-join(('', $values), '&#10;')
  return tail(tokenize(letters:fold($lines, $flags), '&#10;'))
};
