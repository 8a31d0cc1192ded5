(:~
 : Internal. Ways to do what `entries:matching` does. BaseX parses all that a query can reach, so
 : queries/link_index.py chooses the smallest that will do. All but `general` are for tests that
 : spell their value out.
 :)
module namespace matchers = 'urn:glossbase:matchers';

import module namespace entries = 'urn:glossbase:entries' at 'entries.xqm';
import module namespace letters = 'urn:glossbase:letters' at '../letters.xqm';
import module namespace regex = 'urn:glossbase:regex' at 'regex.xqm';

(:~ For any test, even on segments that were opened without regular expressions. :)
declare function matchers:general(
  $lists as array(*)*, $test as map(*), $segment as map(*)
) as xs:integer* {
  entries:matching($lists, $test, map:put($segment, 'regex', regex:java#2))
};

(:~ For definitions, which are a list of one each. Looking for a word's edges is the slow part. :)
declare function matchers:with-words(
  $lists as array(*)*, $test as map(*), $segment as map(*)
) as xs:integer* {
  let $lines := matchers:lines($lists, $test, letters:fold(?, $test?flags || 'c'))
  let $wanted := head($lines)
  let $places := for $line at $place in tail($lines) where contains($line, $wanted) return $place
  let $candidates := for $place in $places return $lists[$place]
  for $candidate in matchers:general($candidates, $test, $segment)
  return $places[$candidate]
};

(:~ For whole values, under any flags. :)
declare function matchers:folded(
  $lists as array(*)*, $test as map(*), $segment as map(*)
) as xs:integer* {
  matchers:equal($lists, $test, letters:normal(?, translate($test?flags, 'l', ''), ()))
};

(:~ For whole values, with nothing ignored. :)
declare function matchers:as-written(
  $lists as array(*)*, $test as map(*), $segment as map(*)
) as xs:integer* {
  matchers:equal($lists, $test, letters:visible#1)
};

declare %private function matchers:equal(
  $lists as array(*)*, $test as map(*), $normal as function(*)
) as xs:integer* {
  let $lines := matchers:lines($lists, $test, $normal)
  let $equal := index-of(tail($lines), head($lines))
  return
    if (count(tail($lines)) = count($lists)) then $equal
    else
      let $list-of-line := for $list at $place in $lists return (1 to array:size($list)) ! $place
      for $line in $equal
      return $list-of-line[$line]
};

(:~ A test's value and then those of some lists, made normal all at once. No list is empty. :)
declare %private function matchers:lines(
  $lists as array(*)*, $test as map(*), $normal as function(*)
) as xs:string* {
  tokenize($normal(string-join((normalize-unicode($test?value), $lists?*), '&#10;')), '&#10;')
};
