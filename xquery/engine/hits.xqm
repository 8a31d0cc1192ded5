(:~ Internal. A pattern's hits in one segment, in order. hit.xqm says what a hit is. :)
module namespace hits = 'urn:glossbase:hits';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace conditions = 'urn:glossbase:conditions' at 'conditions.xqm';
import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace joins = 'urn:glossbase:joins' at 'joins.xqm';
import module namespace numbers = 'urn:glossbase:numbers' at 'numbers.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
import module namespace values = 'urn:glossbase:values' at 'values.xqm';

(:~ The `count` of the hits, and `first`, a function that gives the first so many. :)
declare function hits:find($segment as map(*), $pattern as map(*)) as map(*) {
  if ($pattern?op = 'unit' and exists($pattern?test)) then
    hits:of-types($segment, conditions:types($segment, 'W', $pattern?test))
  else
    hits:listed(hits:all($segment, $pattern))
};

(:~ The same for each of some segments. :)
declare function hits:in-each($segments as map(*)*, $pattern as map(*)) as map(*)* {
  let $prepared := values:all-prepared($pattern, $segments[1])
  for $segment in $segments
  return hits:find($segment, $prepared)
};

(:~ Hits that are at hand, in the form that `hits:find` gives. :)
declare function hits:listed($hits as xs:integer*) as map(*) {
  map {
    'count': count($hits),
    'first': function($most as xs:integer) { subsequence($hits, 1, $most) }
  }
};

(:~ The words of some types, in the form that `hits:find` gives. :)
declare function hits:of-types($segment as map(*), $types as xs:integer*) as map(*) {
  let $all := hits:in-all-texts($segment, $types)
  let $is-mostly-live := segment:is-mostly-live($segment)
  let $dead := if ($is-mostly-live and $all?count > 0) then segment:dead($segment) else ()
  return
    if (empty($segment?live)) then $all
    (: Either the hits are gone through, or the words that are not live: whichever are fewer. :)
    else if (not($is-mostly-live) or $all?count <= count($dead)) then
      hits:listed(hits:chosen($segment, hits:words-of($segment, $types)))
    else
      let $unwanted := count(joins:among($dead, $types ! (. + $codes:ZERO)))
      return map {
        'count': $all?count - $unwanted,
        'first': function($most as xs:integer) {
          subsequence(hits:chosen($segment, $all?first($most + $unwanted)), 1, $most)
        }
      }
};

(:~ The same for a segment whose texts are all live. It lists only the hits that are asked for. :)
declare function hits:in-all-texts($segment as map(*), $types as xs:integer*) as map(*) {
  let $track := $segment?index/words
  return map {
    'count': segment:count($segment, $track, $types),
    'first': function($most as xs:integer) {
      (: Types are numbered as they first occur, so the first hits are among the first types. :)
      let $codes :=
        for $row in segment:rows($segment, $track, subsequence(sort($types), 1, $most))
        return string-to-codepoints(substring($row, 1, $most))
      for $code in if (count($types) = 1) then $codes else subsequence(sort($codes), 1, $most)
      return hit:word($code - $codes:ZERO)
    }
  }
};

(:~ Every hit in the live texts. :)
declare function hits:all($segment as map(*), $pattern as map(*)) as xs:integer* {
  hits:chosen($segment, hits:match($segment, $pattern, false()))
};

(:~ @param $crossing whether a match may cross from one sentence into the next :)
declare %private function hits:match(
  $segment as map(*), $pattern as map(*), $crossing as xs:boolean
) as xs:integer* {
  let $track := $segment?index/words
  return switch ($pattern?op)
    case 'within-text' return hits:match($segment, $pattern?item, true())
    case 'within-words' case 'within-sentences' return
      $segment?limited($segment, $pattern, hits:match($segment, ?, true()))
    case 'constrained' return $segment?constrained($segment, $pattern, $crossing)
    case 'where' return
      let $hits := hits:match($segment, $pattern?item, $crossing)
      return $segment?in-sentences($segment, $hits, $pattern?test)
    case 'near' return hits:near($segment, $pattern, $crossing)
    case 'unit' return
      let $types :=
        if (empty($pattern?test)) then segment:types($track)
        else conditions:types($segment, 'W', $pattern?test)
      return hits:words-of($segment, $types)
    default return
      $segment?sequence($segment, $track, $pattern, conditions:types($segment, 'W', ?), $crossing)
};

declare %private function hits:words-of($segment as map(*), $types as xs:integer*) as xs:integer* {
  for $position in sort(segment:positions($segment, $segment?index/words, $types))
  return hit:word($position)
};

(:~ The hits of the pattern's `item` that start soon after a hit of its `other`, or end before. :)
declare %private function hits:near(
  $segment as map(*), $pattern as map(*), $crossing as xs:boolean
) as xs:integer* {
  let $hits := hits:match($segment, $pattern?item, $crossing)
  where exists($hits)
  let $others := hits:match($segment, $pattern?other, $crossing)
  let $track := $segment?index/words
  let $most := xs:integer($pattern?distance) + 1
  let $ends := $others ! hit:end(.)
  let $starts := $others ! hit:start(.)
  let $after := numbers:set($segment?reach($track, $crossing, $ends, $hit:FORWARD, $most))
  let $before := numbers:set($segment?reach($track, $crossing, $starts, $hit:BACKWARD, $most))
  return $hits[map:contains($after, hit:start(.)) or map:contains($before, hit:end(.) - 1)]
};

(:~ Leaves out the hits in texts that were replaced, removed or not chosen. :)
declare function hits:chosen($segment as map(*), $hits as xs:integer*) as xs:integer* {
  if (empty($segment?live) or empty($hits)) then $hits
  else
    let $starts := segment:text-starts($segment)
    let $count-before := function($text as xs:integer) as xs:integer {
      let $limit := hit:pack($starts[$text], 0)
      return if ($hits[1] > $limit) then 0 else numbers:floor($hits, $limit)
    }
    for tumbling window $neighbours in segment:live($segment)
      start $first when true()
      end $last next $next when $next != $last + 1
    let $skipped := $count-before($first)
    return subsequence($hits, $skipped + 1, $count-before($last + 1) - $skipped)
};
