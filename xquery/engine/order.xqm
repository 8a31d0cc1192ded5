(:~
 : Internal. Sorting hits by their `left` context, `match` or `right` context, in the corpus's own
 : alphabet. Within a segment, words are compared by their ranks, and across segments by their keys.
 :)
module namespace order = 'urn:glossbase:order';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~ How many words of context are compared. :)
declare %private variable $order:DEPTH := 12;

(:~ How many hits are sorted first, for each that is wanted. :)
declare %private variable $order:SAMPLE := 40;

(:~ The code of a separator's rank, which is 0: a context that ends sorts before any word. :)
declare %private variable $order:SEPARATOR-RANK := $codes:ZERO;

(:~ At least the first `$most` hits of a segment in that order, each as its `key` and the `hit`. :)
declare function order:keyed(
  $segment as map(*), $hits as xs:integer*, $side as xs:string, $most as xs:integer
) as map(*)* {
  if (empty($hits)) then ()
  else
    let $stream := string-to-codepoints($segment?index/words/@stream)
    let $ranks := string-to-codepoints($segment?index/words/@ranks)
    let $keys := $segment?index/order
    let $sample := subsequence($hits, 1, $most * $order:SAMPLE)
    let $at-edge := order:at-edge($stream, $ranks, $sample, $side)
    for $hit in
      if (count($at-edge) >= $most) then subsequence($at-edge, 1, $most)
      else order:least($stream, $ranks, $hits, $side, 0, $most)
    let $word-ranks :=
      for $code in order:compared($stream, $hit, $side)
      return $ranks[$code - $codes:ZERO] - $codes:ZERO
    return map { 'key': string-join(segment:rows($segment, $keys, $word-ranks), ' '), 'hit': $hit }
};

(:~ The hits with no context on a side. They come before all others, in the order of the texts. :)
declare %private function order:at-edge(
  $stream as xs:integer*, $ranks as xs:integer*, $hits as xs:integer*, $side as xs:string
) as xs:integer* {
  for $place in index-of(order:ranks-at($stream, $ranks, $hits, $side, 0), $order:SEPARATOR-RANK)
  return $hits[$place]
};

(:~ The codes of the words that a hit is sorted by, the one that counts most first. :)
declare %private function order:compared(
  $stream as xs:integer*, $hit as xs:integer, $side as xs:string
) as xs:integer* {
  if ($side = 'match') then
    subsequence($stream, hit:start($hit), hit:length($hit))[. > $codes:LAST-SEPARATOR]
  else
    let $context :=
      if ($side = 'right') then subsequence($stream, hit:end($hit), $order:DEPTH)
      else reverse(subsequence($stream, hit:start($hit) - $order:DEPTH, $order:DEPTH))
    let $separator := head(
      for $code at $place in $context where $code <= $codes:LAST-SEPARATOR return $place
    )
    return if (empty($separator)) then $context else subsequence($context, 1, $separator - 1)
};

(:~
 : Hits that include the first `$most`, in no order. It compares a word at a time, and looks further
 : only at the hits that tie for the last place.
 : @param $depth how many words have been compared
 :)
declare %private function order:least(
  $stream as xs:integer*, $ranks as xs:integer*, $hits as xs:integer*, $side as xs:string,
  $depth as xs:integer, $most as xs:integer
) as xs:integer* {
  if (count($hits) <= $most or ($side = 'match' and $depth > 0)) then $hits
  else if ($depth = $order:DEPTH) then subsequence($hits, 1, $most)
  else
    let $hit-ranks := order:ranks-at($stream, $ranks, $hits, $side, $depth)
    let $last-rank as xs:integer := order:nth-least($hit-ranks, $most)
    let $ahead := for $rank at $place in $hit-ranks where $rank < $last-rank return $hits[$place]
    let $tied := for $place in index-of($hit-ranks, $last-rank) return $hits[$place]
    let $places-left := $most - count($ahead)
    let $is-tied-for-good :=
      $last-rank = $order:SEPARATOR-RANK
      or ($side = 'match' and (every $hit in $tied satisfies hit:length($hit) = 1))
    return (
      $ahead,
      if ($is-tied-for-good) then subsequence($tied, 1, $places-left)
      else order:least($stream, $ranks, $tied, $side, $depth + 1, $places-left)
    )
};

(:~ Sorting a part of the numbers shows that most of the others need no sorting. :)
declare %private function order:nth-least($numbers as xs:integer*, $n as xs:integer) as xs:integer {
  let $bound as xs:integer := sort(subsequence($numbers, 1, $n * $order:SAMPLE))[$n]
  let $below := $numbers[. < $bound]
  return if (count($below) < $n) then $bound else sort($below)[$n]
};

(:~ For each hit, the code of the rank of the next word to compare. :)
declare %private function order:ranks-at(
  $stream as xs:integer*, $ranks as xs:integer*, $hits as xs:integer*, $side as xs:string,
  $depth as xs:integer
) as xs:integer* {
  switch ($side)
    case 'right' return
      for $hit in $hits return $ranks[$stream[hit:end($hit) + $depth] - $codes:ZERO]
    case 'left' return
      for $hit in $hits return $ranks[$stream[hit:start($hit) - 1 - $depth] - $codes:ZERO]
    default return
      for $hit in $hits return $ranks[$stream[hit:start($hit)] - $codes:ZERO]
};
