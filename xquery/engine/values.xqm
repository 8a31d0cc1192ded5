(:~ Internal. Tests of one attribute, such as `gloss="PST"%c`, on the index or on plain strings. :)
module namespace values = 'urn:glossbase:values';

import module namespace letters = 'urn:glossbase:letters' at '../letters.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~ Scripts that are written without spaces can have a word's edge anywhere. :)
declare %private variable $values:LETTER := '[\p{L}\p{N}\p{M}&amp;&amp;[^\p{IsHan}\p{IsThai}\p{IsHiragana}\p{IsKatakana}]]';
declare %private variable $values:EDGE := '(?:(?<!' || $values:LETTER || ')|(?!' || $values:LETTER || '))';

(:~ The types of a level that pass a test. The full-text index finds candidates, which are then compared. :)
declare function values:types($segment as map(*), $level as xs:string, $test as map(*)) as xs:integer* {
  let $layers := segment:layers($segment, $level, $test?name)
  where exists($layers)
  let $wanted := values:wanted($test)
  let $prefix := letters:key(($wanted?literal, values:prefix($wanted?regex))[1])
  let $entries :=
    (: The keys know nothing of a corpus's equivalent spellings. :)
    if (empty($segment?spellings) and (exists($wanted?literal) or string-length($prefix) > 4)) then
      let $query := if (exists($wanted?literal)) then $prefix else $prefix || '.*'
      let $found := $segment?search($query)/..[../.. intersect $layers]
      for $place in values:passing(string-join($found/@value, '&#10;'), $test, $segment)
      return $found[$place]/@types
    else
      for $layer in $layers
      return segment:rows($segment, $layer/entries, values:passing($layer/values, $test, $segment))
  let $types := string-to-codepoints(string-join($entries)) ! (. - 65536)
  return if (count($entries) > 1) then distinct-values($types) else $types
};

(:~ The numbers of the lines that pass a test. :)
declare function values:passing($lines as xs:string, $test as map(*), $segment as map(*)) as xs:integer* {
  if (not($lines)) then () else
  let $flags := translate($test?flags, 'l', '')
  let $normal := function($value as xs:string) as xs:string { letters:normal($value, $flags, $segment?spellings) }
  let $wanted := values:wanted($test)
  (: A value can fold to nothing, and an empty string has no tokens, so each line starts with its line feed. :)
  let $all := '&#10;' || $normal($lines)
  return
    if (exists($wanted?literal) and not($test?words)) then index-of(tail(tokenize($all, '&#10;')), $normal($wanted?literal))
    else
      let $inner := '(?:' || $segment?regex($wanted?regex, $normal) || ')'
      let $whole := if ($test?words) then '.*?' || $values:EDGE || $inner || '(?!\p{M})' || $values:EDGE else $inner || '$'
      (: One pass over all lines is several times faster than a call for each. It leaves a tab for each that passes. :)
      let $marks := $all => replace('(?d)\n(?!' || $whole || ')[^\n]*+', '&#13;', 'jm') => replace('\n[^\r\n]*+', '&#9;', 'j')
      return index-of(string-to-codepoints($marks), 9)
};

(:~ A test's `regex`, and its `literal` if it has no operators. :)
declare %private function values:wanted($test as map(*)) as map(*) {
  let $value := normalize-unicode($test?value)
  let $regex := if (contains($test?flags, 'l')) then replace($value, '(\p{Punct})', '\\$1', 'j') else $value
  let $literal := values:literal($regex)
  let $marked := $test?name = ('morph', 'gloss', 'tag') or starts-with($test?name, 'gloss.')
  return
    if (not($marked)) then map { 'regex': $regex, 'literal': $literal }
    else map {
      'regex': replace($regex, '^(?:\\?[-=~](?![*+?{]))+(?=.)|(?<=[^\\])(?:\\?[-=~])+$', '', 'j'),
      'literal': $literal ! letters:bare(.)
    }
};

(:~ The one string that an expression matches, if it has no operators. :)
declare %private function values:literal($regex as xs:string) as xs:string? {
  if (matches($regex, '^(?:[^\\.^$*+?()\[{|]|\\[^A-Za-z0-9])*+$', 'j')) then replace($regex, '\\(.)', '$1') else ()
};

(:~ Letters that every match starts with. :)
declare %private function values:prefix($regex as xs:string) as xs:string {
  if (contains($regex, '|')) then ''
  else replace($regex, '^((?:[^\\.^$*+?()\[{]\p{M}*+(?![*?{]))*).*$|^.+$', '$1#', 'js') ! substring(., 1, string-length(.) - 1)
};
