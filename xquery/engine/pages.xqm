(:~
 : Internal. Which hits are on a page. `$found` has what `hits:find` gives for each segment, and
 : `$options` can have an `offset` and a `limit`. A *place* is a map of a `hit`, its `sentence`, and
 : which `word` of that it starts at, from 1.
 :)
module namespace pages = 'urn:glossbase:pages';

import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace hits = 'urn:glossbase:hits' at 'hits.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~ The places of a page, in the order of the texts. :)
declare function pages:in-text-order(
  $segments as map(*)*, $found as map(*)*, $options as map(*)
) as map(*)* {
  let $counts as xs:integer* := $found?count
  let $offset := pages:offset($options)
  let $end := pages:end($found, $options)
  for $count at $number in $counts
  where $count > 0
  let $before := sum(subsequence($counts, 1, $number - 1))
  where $before < $end and $before + $count > $offset
  let $hits := subsequence($found[$number]?first($end - $before), $offset - $before + 1)
  return $hits ! pages:place($segments[$number], .)
};

(:~ The same in the order of the `sort` option. Corpora with different alphabets don't mix. :)
declare function pages:sorted(
  $segments as map(*)*, $found as map(*)*, $options as map(*)
) as map(*)* {
  let $offset := pages:offset($options)
  let $end := pages:end($found, $options)
  where $offset < $end
  for $segment at $number in $segments
  let $hits := $found[$number]
  for $keyed in $segment?sorted($segment, $hits?first($hits?count), $options?sort, $end)
  order by $segment?alphabet, $keyed?key, $number, $keyed?hit
  count $line
  where $line > $offset and $line <= $end
  return pages:place($segment, $keyed?hit)
};

(:~ Of each segment's hits, those whose number among the hits of all segments is in `$ranks`. :)
declare function pages:sample($found as map(*)*, $ranks as array(*)) as map(*)* {
  let $numbers := $ranks?* ! xs:integer(.)
  for $hits at $place in $found
  let $before := sum(subsequence($found, 1, $place - 1)?count)
  let $own-ranks := $numbers[. > $before and . <= $before + $hits?count] ! (. - $before)
  let $needed := if (empty($own-ranks)) then () else $hits?first($own-ranks[last()])
  return hits:listed(for $rank in $own-ranks return $needed[$rank])
};

declare %private function pages:offset($options as map(*)) as xs:integer {
  xs:integer(($options?offset, 0)[1])
};

(:~ The number of the page's last line. :)
declare %private function pages:end($found as map(*)*, $options as map(*)) as xs:integer {
  min((sum($found?count), $options?limit ! (pages:offset($options) + xs:integer(.))))
};

declare %private function pages:place($segment as map(*), $hit as xs:integer) as map(*) {
  map:put(segment:locate($segment, hit:start($hit)), 'hit', $hit)
};
