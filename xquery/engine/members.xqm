(:~
 : Internal. `contains` and `matches`. An attribute's *members* are its values, each split at its
 : bars, since CQP writes a set as `|a|b|`.
 :)
module namespace members = 'urn:glossbase:members';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace conditions = 'urn:glossbase:conditions' at 'conditions.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
import module namespace values = 'urn:glossbase:values' at 'values.xqm';

(:~ The types that have a member which passes a test, and for `matches` none that fails it. :)
declare function members:types(
  $segment as map(*), $level as xs:string, $test as map(*)
) as xs:integer* {
  let $having := function($is-passing as xs:boolean) as xs:integer* {
    conditions:with-value($segment, $level, members:own($segment, ?, $test, $is-passing))
  }
  return
    if ($test?op = 'contains') then $having(true())
    else conditions:without($having(true()), $having(false()))
};

(:~ The types of a level with a member of their own that passes a test, or that fails it. :)
declare %private function members:own(
  $segment as map(*), $level as xs:string, $test as map(*), $is-passing as xs:boolean
) as xs:integer* {
  distinct-values(
    for $layer in segment:layers($segment, $level, $test?name)
    let $sets := tokenize($layer/values, '&#10;') ! array { tokenize(., '\|')[.] }
    let $set-of-member := for $set at $place in $sets return (1 to array:size($set)) ! $place
    let $passing := values:passing(string-join($sets?*, '&#10;'), $test, $segment)
    let $members :=
      if ($is-passing) then $passing else conditions:without(1 to count($set-of-member), $passing)
    let $entries := distinct-values(for $member in $members return $set-of-member[$member])
    return codes:decode(string-join(segment:rows($segment, $layer/entries, $entries)))
  )
};
