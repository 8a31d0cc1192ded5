(:~ Internal. Joins two lists of numbers by BaseX's own hashing, which is quicker than a map. :)
module namespace joins = 'urn:glossbase:joins';

import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';

(:~
 : The hits, or plain numbers, whose end lies from `$nearest` to `$farthest` before one of a set.
 :
 : BaseX hashes the right side of `=`. But once a hash has gone unused, it gives that up for the rest
 : of the query, and compares every pair. So the set's own first number is looked up twice.
 :)
declare function joins:reaching(
  $hits as xs:integer*, $nearest as xs:integer, $farthest as xs:integer, $set as xs:integer*
) as xs:integer* {
  if (empty($set)) then ()
  else
    let $sure as xs:integer := $set[1] - $nearest
    return tail(tail(
      for $hit in ($sure, $sure, $hits)
      let $end := hit:end($hit)
      where ($end + $nearest to $end + $farthest) = $set
      return $hit
    ))
};

(:~ The numbers that are in a set. :)
declare function joins:among($numbers as xs:integer*, $set as xs:integer*) as xs:integer* {
  joins:reaching($numbers, 0, 0, $set)
};
