(:~
 : Internal. Which texts mark verbs' stems. In those, no other morpheme links by such a stem.
 : A text that marks stems and one that doesn't share no types: see store/index/segment_types.py.
 :)
module namespace stems = 'urn:glossbase:stems';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace numbers = 'urn:glossbase:numbers' at 'numbers.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
import module namespace types = 'urn:glossbase:types' at 'types.xqm';

(:~ The numbers of a segment's texts that mark stems. None, if no dictionary makes it matter. :)
declare function stems:marking-texts($corpus as map(*), $segment as map(*)) as xs:integer* {
  let $words :=
    if (exists($corpus?own?stem-rules)) then stems:marked-words($corpus, $segment) else ()
  where exists($words)
  let $marked := numbers:set($words)
  let $codes-of := stems:codes-by-text($segment)
  for $text in stems:all-texts($segment)
  where some $code in $codes-of($text) satisfies map:contains($marked, $code - $codes:ZERO)
  return $text
};

(:~ The types of word that are marked as a stem, or have a morpheme that is. :)
declare %private function stems:marked-words($corpus as map(*), $segment as map(*)) as xs:integer* {
  let $morphemes := stems:marked-types($corpus, $segment, 'M')
  let $track := $segment?index/morphemes
  let $owners := string-to-codepoints($track/@owners)
  return (
    stems:marked-types($corpus, $segment, 'W'),
    for $position in segment:positions($segment, $track, $morphemes)
    return $owners[$position] - $codes:ZERO
  )
};

declare %private function stems:marked-types(
  $corpus as map(*), $segment as map(*), $level as xs:string
) as xs:integer* {
  let $marking := $corpus?rules?marking?*
  for $layer in segment:layers($segment, $level, 'class')
  let $rows :=
    for $class at $place in tokenize($layer/values, '&#10;')
    where empty($marking) or lower-case($class) = $marking
    return $place
  return segment:rows($segment, $layer/entries, $rows) ! codes:decode(.)
};

(:~ The numbers of a segment's texts, live or not. The last document is the index. :)
declare %private function stems:all-texts($segment as map(*)) as xs:integer* {
  1 to count($segment?documents) - 1
};

(:~ A function from a text's number to its part of the words' stream. :)
declare %private function stems:codes-by-text(
  $segment as map(*)
) as function(xs:integer) as xs:integer* {
  let $starts := segment:text-starts($segment)
  let $stream := string-to-codepoints($segment?index/words/@stream)
  return function($text as xs:integer) as xs:integer* {
    subsequence($stream, $starts[$text], $starts[$text + 1] - $starts[$text])
  }
};

(:~ A function that says whether the texts with a type mark stems, by the segment's `marking`. :)
declare function stems:by-type(
  $segment as map(*), $level as xs:string
) as function(xs:integer) as xs:boolean {
  if (empty($segment?marking)) then function($type as xs:integer) as xs:boolean { false() }
  else
    let $others := stems:all-texts($segment)[not(. = $segment?marking)]
    let $unmarked := numbers:set(stems:types-in($segment, $level, $others))
    return function($type as xs:integer) as xs:boolean { not(map:contains($unmarked, $type)) }
};

declare %private function stems:types-in(
  $segment as map(*), $level as xs:string, $texts as xs:integer*
) as xs:integer* {
  if (empty($texts)) then ()
  else
    let $codes-of := stems:codes-by-text($segment)
    let $codes := distinct-values($texts ! $codes-of(.))[. > $codes:LAST-SEPARATOR]
    let $words := $codes ! (. - $codes:ZERO)
    return if ($level = 'W') then $words else for-each($words, types:morphemes($segment))
};

(:~ The ids of the live texts that mark stems, as the keys of a map. :)
declare function stems:marking-ids($segments as map(*)*) as map(xs:string, xs:boolean) {
  map:merge(
    for $segment in $segments[exists(?marking)]
    let $is-live := numbers:set(segment:live($segment))
    for $text in $segment?marking[$is-live(.)]
    return map:entry(string($segment?documents[$text]/TEXT/@id), true())
  )
};

(:~ Whether a text marks stems. With no id: whether any does, or there are no texts to go by. :)
declare function stems:are-marked($corpus as map(*), $id as xs:string?) as xs:boolean {
  if (exists($id)) then map:contains($corpus?marking, $id)
  else map:size($corpus?marking) > 0 or empty($corpus?languages)
};
