(:~ Internal. Joins two lists of numbers by BaseX's own hashing, which is quicker than a map. :)
module namespace joins = 'urn:glossbase:joins';

import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';

(:~
 : The hits, or plain numbers, whose end is in a set.
 :
 : BaseX hashes the right side of `=`. But once a hash has gone unused, it gives that up for the
 : rest of the query, and compares every pair. So the set's first number is looked up twice.
 :)
declare function joins:among($hits as xs:integer*, $set as xs:integer*) as xs:integer* {
  let $sure := ($set[1], $set[1])
  let $found := for $hit in ($sure, $hits) where hit:end($hit) = $set return $hit
  return subsequence($found, count($sure) + 1)
};
