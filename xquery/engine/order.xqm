(:~ Internal. Sorting hits by their left context, match or right context, in the corpus's own alphabet. :)
module namespace order = 'urn:glossbase:order';

import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~ At least the first `$most` hits of a segment in that order, each as `[key, hit]`. Keys compare across segments. :)
declare function order:keyed($segment as map(*), $hits as xs:integer*, $side as xs:string, $most as xs:integer) as array(*)* {
  if (empty($hits)) then () else
  let $stream := string-to-codepoints($segment?index/words/@stream)
  let $ranks := string-to-codepoints($segment?index/words/@ranks)
  let $keys := $segment?index/order
  for $hit in order:least($stream, $ranks, $hits, $side, 0, $most)
  let $start := $hit idiv 2097152
  let $end := $hit mod 2097152
  let $types :=
    if ($side = 'match') then subsequence($stream, $start, $end - $start)[. > 65538]
    else
      let $context :=
        if ($side = 'right') then subsequence($stream, $end, 12) else reverse(subsequence($stream, $start - 12, 12))
      let $edge := head(for $type at $place in $context where $type <= 65538 return $place)
      return subsequence($context, 1, ($edge, 13)[1] - 1)
  return [string-join(segment:rows($segment, $keys, for $type in $types return $ranks[$type - 65536] - 65536), ' '), $hit]
};

(:~ Compares a word at a time, and looks further only at the hits that tie for the last place. :)
declare %private function order:least(
  $stream as xs:integer*, $ranks as xs:integer*, $hits as xs:integer*, $side as xs:string, $depth as xs:integer, $most as xs:integer
) as xs:integer* {
  if (count($hits) <= $most or ($side = 'match' and $depth > 0)) then $hits
  else if ($depth = 12) then subsequence($hits, 1, $most)
  else
    let $own as xs:integer* :=
      switch ($side)
        case 'right' return for $hit in $hits return $ranks[$stream[$hit mod 2097152 + $depth] - 65536]
        case 'left' return for $hit in $hits return $ranks[$stream[$hit idiv 2097152 - 1 - $depth] - 65536]
        default return for $hit in $hits return $ranks[$stream[$hit idiv 2097152] - 65536]
    let $last as xs:integer := sort($own)[$most]
    let $ahead := for $rank at $place in $own where $rank < $last return $hits[$place]
    let $tied := for $place in index-of($own, $last) return $hits[$place]
    let $left := $most - count($ahead)
    return (
      $ahead,
      if ($last = 65536 or ($side = 'match' and (every $hit in $tied satisfies $hit mod 2097153 = 1)))
      then subsequence($tied, 1, $left)
      else order:least($stream, $ranks, $tied, $side, $depth + 1, $left)
    )
};
