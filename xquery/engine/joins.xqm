(:~ Internal. Joins two lists of numbers by BaseX's own hashing, which is quicker than a map. :)
module namespace joins = 'urn:glossbase:joins';

import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';

(:~
 : The places of the hits, or plain numbers, whose end lies from `$nearest` to `$farthest` before
 : one of a set.
 :
 : BaseX hashes the right side of `=`. But once a hash has gone unused, it gives that up for the
 : rest of the query, and compares every pair. So the set's first number is looked up twice.
 :)
declare function joins:places(
  $hits as xs:integer*, $nearest as xs:integer, $farthest as xs:integer, $set as xs:integer*
) as xs:integer* {
  if (empty($set)) then ()
  else
    let $sure := ($set[1] - $nearest, $set[1] - $nearest)
    for $hit at $place in ($sure, $hits)
    let $end := hit:end($hit)
    where ($end + $nearest to $end + $farthest) = $set
    return if ($place > count($sure)) then $place - count($sure) else ()
};

(:~ The hits, or plain numbers, whose end is in a set. :)
declare function joins:among($hits as xs:integer*, $set as xs:integer*) as xs:integer* {
  for $place in joins:places($hits, 0, 0, $set) return $hits[$place]
};
