(:~
 : Internal. Tests of one attribute, such as `gloss="PST"%c`, on the index or on plain strings.
 : A test has a `name`, a `value` and `flags`. With `words`, it looks for whole words in a value.
 :)
module namespace values = 'urn:glossbase:values';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace letters = 'urn:glossbase:letters' at '../letters.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~ Scripts that are written without spaces can have a word's edge anywhere. :)
declare %private variable $values:WORD-LETTER :=
  '[\p{L}\p{N}\p{M}&amp;&amp;[^\p{IsHan}\p{IsThai}\p{IsHiragana}\p{IsKatakana}]]';
declare %private variable $values:WORD-EDGE :=
  '(?:(?<!' || $values:WORD-LETTER || ')|(?!' || $values:WORD-LETTER || '))';

(:~ In an expression, the boundary marks at its start and at its end, escaped or not. :)
declare %private variable $values:EDGE-MARKS :=
  '^(?:\\?[-=~](?![*+?{]))+(?=.)|(?<=[^\\])(?:\\?[-=~])+$';
(:~ An expression of only plain characters and escaped punctuation. :)
declare %private variable $values:NO-OPERATORS := '^(?:[^\\.^$*+?()\[{|]|\\[^A-Za-z0-9])*+$';

declare %private variable $values:TAB := 9;

(:~ The types of a level whose own values pass a test. :)
declare function values:types(
  $segment as map(*), $level as xs:string, $test as map(*)
) as xs:integer* {
  codes:union(values:entries($segment, $level, $test) ! @types)
};

(:~
 : The types of the words that pass a test, or that have a morpheme which does. Plain words ask for
 : `in.corpus`, a word's corpus, where corpora split words in different ways.
 :)
declare function values:word-types($segment as map(*), $test as map(*)) as xs:integer* {
  if ($test?name != 'in.corpus') then
    codes:union((
      values:entries($segment, 'W', $test) ! @types,
      values:entries($segment, 'M', $test) ! @owners
    ))
  else if ($segment?corpus = $test?value) then segment:types($segment?index/words)
  else ()
};

(:~ The entries of a level's layers whose values pass a test. :)
declare %private function values:entries(
  $segment as map(*), $level as xs:string, $test as map(*)
) as element(k)* {
  let $layers := segment:layers($segment, $level, $test?name)
  where exists($layers)
  let $is-ready := exists($test?prepared) and empty($segment?spellings)
  let $prepared := if ($is-ready) then $test?prepared else values:prepared($test, $segment)
  let $keyed := $prepared?key ! $segment?search(.)/parent::k
  for $layer in $layers
  let $entries := function($places) { segment:rows($segment, $layer/entries, $places) ! .. }
  let $paired :=
    if (empty($prepared?pairs)) then () else $segment?paired($segment, $layer, $prepared?pairs)
  return
    if (empty(($prepared?key, $paired))) then
      $entries(values:passing-lines($layer/values, $prepared))
    else
      let $candidates := ($keyed[../.. is $layer], $entries($paired?places))
      for $place in values:passing-lines(string-join($candidates ! @value, '&#10;'), $prepared)
      return $candidates[$place]
};

(:~
 : A pattern whose tests are `prepared` once for all the segments that have no equivalent spellings.
 : @param $segment any one of the segments
 :)
declare function values:all-prepared($node as map(*), $segment as map(*)?) as map(*) {
  if (empty($segment)) then $node
  else if ($node?op = 'is') then
    map:put($node, 'prepared', values:prepared($node, map:remove($segment, 'spellings')))
  else map:merge((
    for $key in ('item', 'test', 'other')
    return $node($key) ! map:entry($key, values:all-prepared(., $segment)),
    $node?items ! map { 'items': array:for-each(., values:all-prepared(?, $segment)) },
    $node
  ))
};

(:~
 : What `values:matcher` gives, and a test's `key` or its `pairs` of letters. The index's keys and
 : pairs know nothing of a corpus's equivalent spellings.
 :)
declare %private function values:prepared($test as map(*), $segment as map(*)) as map(*) {
  let $wanted := values:wanted($test)
  return map:merge((
    values:matcher($test, $wanted, $segment),
    if (exists($segment?spellings)) then ()
    else if (exists($wanted?literal)) then map { 'key': letters:key($wanted?literal) }
    else map { 'pairs': $segment?pairs($wanted?regex) }
  ))
};

(:~ A test of prose, such as a translation: it looks for whole words, in any letter case. :)
declare function values:for-words($test as map(*)) as map(*) {
  values:for-words($test, map { 'start': $values:WORD-EDGE, 'end': $values:WORD-EDGE })
};

(:~ The same with other expressions for a word's `start` and `end`. :)
declare function values:for-words($test as map(*), $edges as map(*)) as map(*) {
  map:merge((map { 'words': $edges, 'flags': $test?flags || 'c' }, $test))
};

(:~ For each value in some lists that passes a test, the number of its list. :)
declare function values:passing-lists(
  $lists as array(*)*, $test as map(*), $segment as map(*)
) as xs:integer* {
  let $list-of-line := for $list at $place in $lists return (1 to array:size($list)) ! $place
  for $line in values:passing(string-join($lists?*, '&#10;'), $test, $segment)
  return $list-of-line[$line]
};

(:~ The numbers of the lines that pass a test. :)
declare function values:passing(
  $lines as xs:string, $test as map(*), $segment as map(*)
) as xs:integer* {
  if (not($lines)) then ()
  else values:passing-lines($lines, values:matcher($test, values:wanted($test), $segment))
};

(:~
 : A test's function that makes values `normal`, and the `literal` that they must then be, or else
 : the `regex` that they must start with, and its `bound`.
 :)
declare %private function values:matcher(
  $test as map(*), $wanted as map(*), $segment as map(*)
) as map(*) {
  let $flags := translate($test?flags, 'l', '')
  let $normal := function($value as xs:string) as xs:string {
    letters:normal($value, $flags, $segment?spellings)
  }
  return
    if (exists($wanted?literal) and empty($test?words)) then
      map { 'normal': $normal, 'literal': $normal($wanted?literal) }
    else
      let $regex := '(?:' || $segment?regex($wanted?regex, $normal) || ')'
      let $from-line-start :=
        if (exists($test?words)) then
          '.*?' || $test?words?start || $regex || '(?!\p{M})' || $test?words?end
        else $regex || '$'
      return map { 'normal': $normal, 'regex': $from-line-start, 'bound': $test?bound }
};

declare %private function values:passing-lines(
  $lines as xs:string, $matcher as map(*)
) as xs:integer* {
  if (not($lines)) then ()
  else
    (: A value can fold to nothing, and an empty string has no tokens. So each line starts with
       its line feed. :)
    let $all := '&#10;' || $matcher?normal($lines)
    return
      if (exists($matcher?literal)) then index-of(tail(tokenize($all, '&#10;')), $matcher?literal)
      else values:matching(values:batches($all, $matcher?bound), $matcher?regex)
};

(:~
 : The lines, in pieces that are each soon matched. A query can be stopped only between two.
 : @param $bound from queries/pattern/guard.py: the `longest` piece, and the `refusal` of a line
 :   that is longer
 :)
declare %private function values:batches($lines as xs:string, $bound as map(*)?) as xs:string+ {
  if (empty($bound) or string-length($lines) <= $bound?longest) then $lines
  else
    let $size := xs:integer($bound?longest) + 1
    return
      if (matches($lines, '\n[^\n]{' || $size || '}', 'j')) then
        error(xs:QName('values:too-long'), $bound?refusal)
      else
        replace($lines, '(?s).{1,' || $size || '}(?=\n|\z)', '$0&#13;', 'j')
          => tokenize('&#13;')
};

(:~
 : The numbers of the lines whose start matches. One pass over all lines is several times faster
 : than a call for each. A line that fails becomes a carriage return, and any other a tab.
 :)
declare %private function values:matching(
  $batches as xs:string+, $regex as xs:string
) as xs:integer* {
  let $failing := '(?d)\n(?!' || $regex || ')[^\n]*+'
  let $marks := string-join(for $lines in $batches return replace($lines, $failing, '&#13;', 'jm'))
    => replace('\n[^\r\n]*+', '&#9;', 'j')
  return index-of(string-to-codepoints($marks), $values:TAB)
};

(:~ A test's `regex`, and its `literal`, the one string that it matches, if it has no operators. :)
declare %private function values:wanted($test as map(*)) as map(*) {
  let $value := normalize-unicode($test?value)
  let $regex :=
    if (contains($test?flags, 'l')) then replace($value, '(\p{Punct})', '\\$1', 'j') else $value
  let $literal :=
    if (matches($regex, $values:NO-OPERATORS, 'j')) then replace($regex, '\\(.)', '$1') else ()
  (: The index has these without their boundary marks. :)
  let $is-bare := $test?name = ('morph', 'gloss', 'tag') or starts-with($test?name, 'gloss.')
  return
    if ($is-bare) then map {
      'regex': replace($regex, $values:EDGE-MARKS, '', 'j'),
      'literal': $literal ! letters:bare(.)
    }
    else map { 'regex': $regex, 'literal': $literal }
};
