(:~
 : Internal. Narrows down the values that a regular expression can match, by the pairs of
 : neighbouring letters that it spells out. store/index/letter_pairs.py writes each layer's pairs.
 :)
module namespace pairs = 'urn:glossbase:pairs';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace joins = 'urn:glossbase:joins' at 'joins.xqm';
import module namespace letters = 'urn:glossbase:letters' at '../letters.xqm';
import module namespace regex = 'urn:glossbase:regex' at 'regex.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~ Of a pair's first letter. :)
declare %private variable $pairs:WEIGHT := 131;

(:~ A tab stands for each part of an expression that is not one certain letter. :)
declare %private variable $pairs:TAB := 9;
declare %private variable $pairs:UNCERTAIN := '\P{M}\p{M}*([*+?]|\{\d+(,\d*)?\})|[.^$*+?{]';

(:~ Flags can change what letters mean, and the letters after such an escape are part of it. :)
declare %private variable $pairs:UNUSUAL := '\(\?[^:=!]|\\[0A-CE-RT-VX-Za-ce-rt-vx-z]';
declare %private variable $pairs:DEEPEST-GROUP := 3;

(:~ Reading values one by one is quicker than reading them all, up to this share of them. :)
declare %private variable $pairs:WORTHWHILE := 0.4;

(:~ A number for each pair that every match has, whatever the flags. A value's edges count. :)
declare function pairs:required($regex as xs:string) as xs:integer* {
  let $without-sets := replace($regex, '\\.|' || $regex:CLASS, '&#9;', 's')
  let $without-groups := fold-left(1 to $pairs:DEEPEST-GROUP, $without-sets, function($rest, $_) {
    replace($rest, '\([^()]*\)', '&#9;')
  })
  where not(matches($regex, $pairs:UNUSUAL) or matches($without-groups, '[|()]'))
  let $certain := replace('&#10;' || $without-groups || '&#10;', $pairs:UNCERTAIN, '&#9;')
  let $letters := string-to-codepoints(letters:loosest($certain))
  return for-each-pair($letters, tail($letters), function($first, $second) {
    if (($first, $second) = $pairs:TAB) then () else $first * $pairs:WEIGHT + $second
  })
};

(:~
 : The `places` of some of a layer's values, among which are all that have the pairs.
 : Nothing if it is quicker to try every value.
 :)
declare function pairs:candidates(
  $segment as map(*), $layer as element(layer), $pairs as xs:integer*
) as map(*)? {
  let $table := $layer/pairs
  let $numbers := $pairs ! (. mod xs:integer($table/@size) + 1)
  let $rows := sort(segment:rows($segment, $table, $numbers) ! string(), (), string-length#1)
  where exists($rows)
  let $rarest := codes:decode($rows[1])
  let $next-rarest := codes:decode($rows[2])
  let $places := if (empty($next-rarest)) then $rarest else joins:among($rarest, $next-rarest)
  where count($places) <= $pairs:WORTHWHILE * $table/@values
  return map { 'places': $places }
};
