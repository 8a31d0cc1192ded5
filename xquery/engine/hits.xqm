(:~ Internal. A pattern's hits in one segment. A hit is `start * 2^21 + end`, so hits sort by their start. :)
module namespace hits = 'urn:glossbase:hits';

import module namespace conditions = 'urn:glossbase:conditions' at 'conditions.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~ The `count` of the hits, and `first`, a function that gives the first so many. :)
declare function hits:find($segment as map(*), $pattern as map(*)) as map(*) {
  if ($pattern?op = 'unit' and exists($pattern?test) and segment:is-mostly-live($segment)) then
    let $track := $segment?index/words
    let $types := conditions:types($segment, 'W', $pattern?test)
    let $dead := if (empty($types)) then () else segment:dead($segment)
    let $set := if (empty($dead)) then map { } else segment:set($types ! (. + 65536))
    let $unwanted := count(for $code in $dead where map:contains($set, $code) return 1)
    return map {
      'count': segment:count($segment, $track, $types) - $unwanted,
      (: Types are numbered as they first occur, so the first hits are among the first types. :)
      'first': function($wanted as xs:integer) as xs:integer* {
        let $most := $wanted + $unwanted
        let $codes :=
          for $row in segment:rows($segment, $track, subsequence(sort($types), 1, $most))
          return subsequence(string-to-codepoints($row), 1, $most)
        let $hits := for $code in subsequence(sort($codes), 1, $most) return ($code - 65536) * 2097153 + 1
        return subsequence(hits:chosen($segment, $hits), 1, $wanted)
      }
    }
  else
    let $hits := hits:all($segment, $pattern)
    return map { 'count': count($hits), 'first': function($most as xs:integer) { subsequence($hits, 1, $most) } }
};

declare function hits:all($segment as map(*), $pattern as map(*)) as xs:integer* {
  hits:chosen($segment, hits:match($segment, $pattern, false()))
};

declare %private function hits:match($segment as map(*), $pattern as map(*), $crossing as xs:boolean) as xs:integer* {
  let $track := $segment?index/words
  return switch ($pattern?op)
    case 'within-text' return hits:match($segment, $pattern?item, true())
    case 'where' return $segment?in-sentences($segment, hits:match($segment, $pattern?item, $crossing), $pattern?test)
    case 'near' return
      let $hits := hits:match($segment, $pattern?item, $crossing)
      where exists($hits)
      let $others := hits:match($segment, $pattern?other, $crossing)
      let $most := xs:integer($pattern?distance) + 1
      let $after := segment:set($segment?reach($track, $crossing, $others ! (. mod 2097152), 1, $most))
      let $before := segment:set($segment?reach($track, $crossing, $others ! (. idiv 2097152), -1, $most))
      return $hits[map:contains($after, . idiv 2097152) or map:contains($before, . mod 2097152 - 1)]
    case 'unit' return
      let $types := if (empty($pattern?test)) then segment:types($track) else conditions:types($segment, 'W', $pattern?test)
      for $position in sort(segment:positions($segment, $track, $types))
      return $position * 2097153 + 1
    default return $segment?sequence($segment, $track, $pattern, conditions:types($segment, 'W', ?), $crossing)
};

(:~ Leaves out the hits in texts that were replaced, removed or not chosen. :)
declare %private function hits:chosen($segment as map(*), $hits as xs:integer*) as xs:integer* {
  if (empty($segment?live) or empty($hits)) then $hits else
  let $starts := segment:numbers($segment?index/places/@starts)
  let $before := function($text as xs:integer) as xs:integer {
    let $limit := $starts[$text] * 2097152
    return if ($hits[1] > $limit) then 0 else segment:floor($hits, $limit)
  }
  for tumbling window $run in segment:live($segment) start $first when true() end $last next $next when $next != $last + 1
  let $skipped := $before($first)
  return subsequence($hits, $skipped + 1, $before($last + 1) - $skipped)
};
