(:~ Internal. Looking entries up, and comparing a corpus with its dictionaries. :)
module namespace lexicon = 'urn:glossbase:lexicon';

import module namespace conditions = 'urn:glossbase:conditions' at 'conditions.xqm';
import module namespace hits = 'urn:glossbase:hits' at 'hits.xqm';
import module namespace letters = 'urn:glossbase:letters' at '../letters.xqm';
import module namespace links = 'urn:glossbase:links' at 'links.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~ The entries of a unit that Python describes, best first. :)
declare function lexicon:lookup($corpus as map(*), $asked as map(*)) as element(found)* {
  let $unit := map:merge((map { 'classes': $asked?classes?*, 'glosses': $asked?glosses?* }, $asked))
  return links:ranked(links:entries($corpus, $unit), $unit?glosses) ! lexicon:found($corpus, .(1), .(2)[exists($unit?glosses)])
};

(:~ The entries with a form that starts so, in any case and with any diacritics. :)
declare function lexicon:starting($corpus as map(*), $prefix as xs:string) as element(found)* {
  let $wanted := letters:fold(links:key($prefix), 'd')
  return ($corpus?own?root//form[starts-with(letters:fold(@key, 'd'), $wanted)]/ancestor::entry[1]) ! lexicon:found($corpus, ., ())
};

(:~ The entries that have all of a meaning's words in one term, gloss or definition, best first. :)
declare function lexicon:meaning($corpus as map(*), $meaning as xs:string) as element(found)* {
  let $split := function($value) { tokenize(letters:fold($value, 'cd'), '[^\p{L}\p{M}\d]+')[.] }
  let $words := $split($meaning)
  where exists($words)
  let $values := $corpus?own?root//(index | gloss | def)
  let $folded := tokenize(letters:fold(string-join($values, '&#10;'), 'cd'), '&#10;')
  let $matching :=
    for $value at $place in $folded
    where contains($value, $words[1]) and (every $word in $words satisfies $word = $split($value))
    return $values[$place]
  return links:ranked($matching/ancestor::entry[1], $meaning) ! lexicon:found($corpus, .(1), .(2))
};

(:~ A row for each distinct morpheme, and each distinct word without morphemes, with the entries that it links to. :)
declare function lexicon:coverage($scope as map(*)) as element(unit)* {
  for $segment in $scope?segments
  let $corpus := $scope?corpora($segment?corpus)
  let $morphemes := segment:morphemes($segment)
  let $units := map { 'W': links:units($segment, 'W'), 'M': links:units($segment, 'M') }
  return
    for $word in lexicon:counted($segment, map { 'op': 'unit' })
    let $parts := $morphemes($word(1))
    for $type in if (exists($parts)) then $parts else $word(1)
    group by $level := if (exists($parts)) then 'M' else 'W', $type
    let $unit := $units($level)($type)
    let $entries := links:entries($corpus, $unit)
    return <unit level="{ $level }" form="{ $unit?form }" class="{ $unit?classes }" gloss="{ $unit?glosses[1] }"
      count="{ sum($word ! .(2)) }" loan="{ links:is-loan($corpus, $unit) }"
      best="{ count(links:best($entries, $unit?glosses)) }">{
      $entries ! <entry>{ lexicon:source($corpus, .), @id }</entry>
    }</unit>
};

(:~ How the texts analyse a word, and the morphemes in the texts and dictionaries that are among `$parts`. :)
declare function lexicon:evidence($scope as map(*), $corpus as map(*), $word as map(*), $parts as map(*), $keys as xs:string*) as element()* {
  for $segment in $scope?segments
  let $morphemes := segment:morphemes($segment)
  let $unit-of := links:units($segment, 'M')
  let $wanted := segment:set(conditions:types($segment, 'M', $parts))
  return (
    for $found in lexicon:counted($segment, map { 'op': 'unit', 'test': $word })
    return <analysis count="{ $found(2) }">{ $morphemes($found(1)) ! lexicon:morpheme($unit-of(.), 0) }</analysis>,
    for $found in lexicon:counted($segment, map { 'op': 'unit', 'test': $parts })
    for $type in $morphemes($found(1))[map:contains($wanted, .)]
    group by $type
    return lexicon:morpheme($unit-of($type), sum($found ! .(2)))
  ),
  for $dictionary in $corpus?own
  for $form in $keys ! $dictionary?keys(.)/parent::form
  let $entry := $form/ancestor::entry[1]
  return lexicon:morpheme(map {
    'form': $form/@key, 'side': $form/@side, 'classes': links:own($entry, 'pos')[1],
    'glosses': (links:own($entry, 'gloss'), links:own($entry, 'index'), links:own($entry, 'def'))
  }, 0)
};

declare %private function lexicon:morpheme($unit as map(*), $count as xs:integer) as element(morpheme) {
  <morpheme form="{ $unit?form }" side="{ $unit?side }" class="{ $unit?classes[1] }" gloss="{ $unit?glosses[1] }" count="{ $count }"/>
};

(:~ The types of the words that a pattern finds in the chosen texts, each as `[type, count]`. :)
declare %private function lexicon:counted($segment as map(*), $pattern as map(*)) as array(*)* {
  let $stream := string-to-codepoints($segment?index/words/@stream)
  return
    for $hit in hits:all($segment, $pattern)
    group by $type := $stream[$hit idiv 2097152] - 65536
    return [$type, count($hit)]
};

declare %private function lexicon:found($corpus as map(*), $entry as element(entry), $agreement as xs:double?) as element(found) {
  <found>{ lexicon:source($corpus, $entry), $agreement ! attribute agreement { . }, $entry }</found>
};

declare %private function lexicon:source($corpus as map(*), $entry as element(entry)) as attribute()+ {
  let $dictionary := $corpus?all[?root is $entry/ancestor::dictionary]
  return (attribute corpus { $dictionary?corpus }, attribute dictionary { $dictionary?id })
};
