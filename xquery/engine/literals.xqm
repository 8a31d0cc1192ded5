(:~
 : Internal. Tests that spell their value out, as queries/literals.py prepares them. Each has a
 : `key`, the names of its `layers`, its `flags` and its folded `value`. values.xqm can do the same
 : for any test, but takes longer to parse than this takes to run.
 :)
module namespace literals = 'urn:glossbase:literals';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';

(:~ The types of the words that pass any of some tests, or that have a morpheme which does. :)
declare function literals:types($segment as map(*), $tests as array(*)) as xs:integer* {
  codes:union(
    for $test in $tests?*
    for $entry in $segment?search($test?key)/parent::k[../../@name = $test?layers?*]
    let $value := if ($test?flags) then $segment?fold($entry/@value, $test?flags) else $entry/@value
    where $value = $test?value
    return if ($entry/@owners) then $entry/@owners else $entry/@types
  )
};
