(:~ Internal. Looking entries up, and comparing a corpus with its dictionaries. :)
module namespace lexicon = 'urn:glossbase:lexicon';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace conditions = 'urn:glossbase:conditions' at 'conditions.xqm';
import module namespace entries = 'urn:glossbase:entries' at 'entries.xqm';
import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace hits = 'urn:glossbase:hits' at 'hits.xqm';
import module namespace letters = 'urn:glossbase:letters' at '../letters.xqm';
import module namespace links = 'urn:glossbase:links' at 'links.xqm';
import module namespace numbers = 'urn:glossbase:numbers' at 'numbers.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
import module namespace stems = 'urn:glossbase:stems' at 'stems.xqm';
import module namespace types = 'urn:glossbase:types' at 'types.xqm';

(:~ The entries of a unit that Python describes, best first. It may name its `text`. :)
declare function lexicon:lookup($corpus as map(*), $asked as map(*)) as element(found)* {
  (: JSON has arrays where a unit has sequences. :)
  let $sequences := map { 'classes': $asked?classes?*, 'glosses': $asked?glosses?* }
  let $of-text := map { 'marks-stems': stems:are-marked($corpus, $asked?text) }
  let $unit := map:merge(($sequences, $of-text, $asked))
  for $ranked in entries:ranked(links:entries($corpus, $unit), $unit?glosses)
  let $agreement := if (exists($unit?glosses)) then $ranked?agreement else ()
  return lexicon:found($corpus, $ranked?entry, $agreement)
};

(:~ The entries with a form that starts so, in any case and with any diacritics. :)
declare function lexicon:starting($corpus as map(*), $prefix as xs:string) as element(found)* {
  let $wanted := letters:fold(links:key($prefix), 'd')
  let $forms := $corpus?own?root//form[starts-with(letters:fold(@key, 'd'), $wanted)]
  for $entry in $forms/ancestor::entry[1]
  return lexicon:found($corpus, $entry, ())
};

(:~ The entries that have all of a meaning's words in one term, gloss or definition, best first. :)
declare function lexicon:meaning($corpus as map(*), $meaning as xs:string) as element(found)* {
  let $words := lexicon:words($meaning)
  where exists($words)
  let $values := $corpus?own?root//(index | gloss | def)
  let $folded := tokenize(letters:fold(string-join($values, '&#10;'), 'cd'), '&#10;')
  let $matching :=
    for $value at $place in $folded
    (: The first test is quick, and spares most values the second. :)
    where contains($value, head($words))
      and (every $word in $words satisfies $word = lexicon:words($value))
    return $values[$place]
  for $ranked in entries:ranked($matching/ancestor::entry[1], $meaning)
  return lexicon:found($corpus, $ranked?entry, $ranked?agreement)
};

declare %private function lexicon:words($value as xs:string) as xs:string* {
  tokenize(letters:fold($value, 'cd'), '[^\p{L}\p{M}\d]+')[.]
};

(:~ A row for each distinct morpheme, and each distinct word that has none, with its entries. :)
declare function lexicon:coverage($scope as map(*)) as element(unit)* {
  for $segment in $scope?segments
  let $corpus := $scope?corpora($segment?corpus)
  let $morphemes-of := types:morphemes($segment)
  let $units := map { 'W': links:units($segment, 'W'), 'M': links:units($segment, 'M') }
  return
    for $word in lexicon:counted($segment, map { 'op': 'unit' })
    let $morphemes := $morphemes-of($word?type)
    let $level := if (exists($morphemes)) then 'M' else 'W'
    for $type in if (exists($morphemes)) then $morphemes else $word?type
    group by $level, $type
    return lexicon:covered($corpus, $level, $units($level)($type), sum($word?count))
};

declare %private function lexicon:covered(
  $corpus as map(*), $level as xs:string, $unit as map(*), $count as xs:integer
) as element(unit) {
  let $entries := links:entries($corpus, $unit)
  return
    <unit level="{ $level }" form="{ $unit?form }" class="{ $unit?classes }"
      gloss="{ $unit?glosses[1] }" count="{ $count }" loan="{ links:is-loan($corpus, $unit) }"
      best="{ count(entries:best($entries, $unit?glosses)) }">{
      $entries ! <entry>{ lexicon:source($corpus, .), @id }</entry>
    }</unit>
};

(:~
 : How the texts analyse a word, and the morphemes in texts and dictionaries that could be in it.
 : @param $word a test that the word passes
 : @param $parts a test that any piece of the word passes
 : @param $keys those pieces
 :)
declare function lexicon:evidence(
  $scope as map(*), $corpus as map(*), $word as map(*), $parts as map(*), $keys as xs:string*
) as element()* {
  $scope?segments ! lexicon:evidence-in-texts(., $word, $parts),
  $corpus?own ! lexicon:evidence-in-dictionary(., $keys)
};

declare %private function lexicon:evidence-in-texts(
  $segment as map(*), $word as map(*), $parts as map(*)
) as element()* {
  let $morphemes-of := types:morphemes($segment)
  let $unit-of := types:units($segment, 'M')
  let $wanted := numbers:set(conditions:types($segment, 'M', $parts))
  let $analyses :=
    for $found in lexicon:counted($segment, map { 'op': 'unit', 'test': $word })
    return
      <analysis count="{ $found?count }">{
        $morphemes-of($found?type) ! lexicon:morpheme($unit-of(.), 0)
      }</analysis>
  let $morphemes :=
    for $found in lexicon:counted($segment, map { 'op': 'unit', 'test': $parts })
    for $type in $morphemes-of($found?type)[map:contains($wanted, .)]
    group by $type
    return lexicon:morpheme($unit-of($type), sum($found?count))
  return ($analyses, $morphemes)
};

declare %private function lexicon:evidence-in-dictionary(
  $dictionary as map(*), $keys as xs:string*
) as element(morpheme)* {
  for $form in $keys ! $dictionary?keys(.)/parent::form
  let $entry := $form/ancestor::entry[1]
  let $unit := map {
    'form': $form/@key,
    'side': $form/@side,
    'classes': entries:own($entry, 'pos')[1],
    'glosses': (entries:terms($entry), entries:own($entry, 'def'))
  }
  return lexicon:morpheme($unit, 0)
};

declare %private function lexicon:morpheme(
  $unit as map(*), $count as xs:integer
) as element(morpheme) {
  <morpheme form="{ $unit?form }" side="{ $unit?side }" class="{ $unit?classes[1] }"
    gloss="{ $unit?glosses[1] }" count="{ $count }"/>
};

(:~ Each `type` of word that a pattern finds in the chosen texts, with its `count`. :)
declare %private function lexicon:counted($segment as map(*), $pattern as map(*)) as map(*)* {
  let $stream := string-to-codepoints($segment?index/words/@stream)
  return
    for $hit in hits:all($segment, $pattern)
    group by $type := $stream[hit:start($hit)] - $codes:ZERO
    return map { 'type': $type, 'count': count($hit) }
};

declare %private function lexicon:found(
  $corpus as map(*), $entry as element(entry), $agreement as xs:double?
) as element(found) {
  <found>{
    lexicon:source($corpus, $entry),
    $agreement ! attribute agreement { . },
    $entry
  }</found>
};

(:~ The `corpus` and the `dictionary` that an entry is from. :)
declare %private function lexicon:source(
  $corpus as map(*), $entry as element(entry)
) as attribute()+ {
  let $dictionary := $corpus?all[?root is $entry/ancestor::dictionary]
  return (attribute corpus { $dictionary?corpus }, attribute dictionary { $dictionary?id })
};
