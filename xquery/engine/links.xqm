(:~
 : Internal. Links morphemes, and words that have none, to dictionary entries by form and class.
 : docs/dictionaries.md gives the rules.
 :
 : A *unit* is a map of its `form`, `classes`, `glosses` and `language`, of its `side` if the form
 : has lost its marks, and of whether its text `marks-stems`. With `any`, entries of every class
 : match it.
 : A *corpus* is a map of `all` dictionaries, its `own` ones, its texts' `languages`, its `rules`
 : from queries/link_rules.py, and the ids of its texts that are `marking` stems.
 :)
module namespace links = 'urn:glossbase:links';

import module namespace classes = 'urn:glossbase:classes' at 'classes.xqm';
import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace entries = 'urn:glossbase:entries' at 'entries.xqm';
import module namespace letters = 'urn:glossbase:letters' at '../letters.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
import module namespace stems = 'urn:glossbase:stems' at 'stems.xqm';
import module namespace types = 'urn:glossbase:types' at 'types.xqm';

(:~ The side that a class implies. loader/dictionaries/complete.py has the same for entries. :)
declare variable $links:SIDES := map {
  'prefix': 'prefix',
  'proclitic': 'prefix',
  'suffix': 'suffix',
  'enclitic': 'suffix',
  'infix': 'infix'
};

(:~ What a key leaves out of each line. A form that is only marks keeps them. :)
declare %private variable $links:NOT-IN-KEY := string-join((
  '(?<![^\n])[-=~*]+(?=[^-=~*\n])',  (: marks at the start :)
  '(?<=[^-=~*\n])[-=~*]+(?![^\n])',  (: marks at the end :)
  '[\u200c\u200d]'                   (: the zero-width non-joiner and joiner :)
), '|');

(:~ An infix in angle brackets, on a line of its own. Group 1 is what they hold. :)
declare %private variable $links:BRACKETED := '^[<‹⟨〈]([^<‹⟨〈>›⟩〉\n]+)[>›⟩〉]$';
declare %private variable $links:BRACKETS := ('<>', '‹›', '⟨⟩', '〈〉');

(:~ Punctuation that some spellings use for a glottal stop or a click. :)
declare %private variable $links:LETTER-SIGNS := ('?', '!');

(:~ As `segment:open`, giving `segments` that can answer `entry.*`, and `corpora` by name. :)
declare function links:open($scope as map(*), $databases as map(*)*, $parts as map(*)) as map(*) {
  (: The dictionaries' databases come after the segments'. :)
  let $dictionaries :=
    for $about at $place in $scope?dictionaries?*
    return map:merge(($about, $databases[array:size($scope?segments) + $place]))
  let $corpora := map:merge(map:for-each($scope?corpora, function($name, $about) {
    map:entry($name, links:corpus($about, $dictionaries))
  }))
  let $segments :=
    for $segment in segment:open($scope, $databases, $parts)
    let $corpus := $corpora($segment?corpus)
    let $marked := map:put($segment, 'marking', stems:marking-texts($corpus, $segment))
    return map:put($marked, 'linked', links:types($corpus, ?, ?, ?))
  let $with-texts := map:for-each($corpora, function($name, $corpus) {
    map:entry($name, map:put($corpus, 'marking', stems:marking-ids($segments[?corpus = $name])))
  })
  return map { 'corpora': map:merge($with-texts), 'segments': $segments }
};

declare %private function links:corpus($about as map(*), $dictionaries as map(*)*) as map(*) {
  let $all := $dictionaries ! classes:with-rules(., $about?rules)
  return map {
    'all': $all,
    'own': for $place in $about?own?* return $all[xs:integer($place)],
    'languages': $about?languages?*,
    'rules': $about?rules
  }
};

(:~
 : What is looked up for a form, or for each of several on lines of their own.
 : loader/dictionaries/complete.py gives a dictionary's forms the same keys.
 :)
declare function links:key($lines as xs:string) as xs:string {
  letters:fold(replace($lines, $links:NOT-IN-KEY, '', 'j'), 'c')
};

(:~ A form's key without an infix's brackets: as it is, and under each set of spelling changes. :)
declare %private function links:keys($corpus as map(*), $form as xs:string) as xs:string+ {
  let $key := links:unbracketed(links:key($form))
  return (
    $key,
    for $changes in $corpus?rules?changes?*
    return fold-left($changes?*, $key, function($changed, $change) {
      let $old := $change(1)
      let $new := $change(2)
      return string-join(tokenize($changed, $old, 'q'), $new)
    })
  )
};

declare %private function links:unbracketed($lines as xs:string) as xs:string {
  replace($lines, $links:BRACKETED, '$1', 'm')
};

(:~ A form, or each of several on lines, without the punctuation that a source may leave on it. :)
declare %private function links:unpunctuated($corpus as map(*), $lines as xs:string) as xs:string {
  replace($lines, $corpus?rules?punctuation, '', 'j')
};

(:~ `prefix`, `suffix` or `infix`, by a form's boundary marks. :)
declare function links:side($form as xs:string) as xs:string? {
  if (matches($form, '^[-=~].*[^-=~]$')) then 'suffix'
  else if (matches($form, '^[^-=~].*[-=~]$')) then 'prefix'
  else if (matches($form, '^[-=~].*[^-=~].*[-=~]$')) then 'infix'
  else ()
};

(:~ The side of a unit: by its marks, or else by its brackets, or else by its class. :)
declare %private function links:side-of-unit(
  $unit as map(*), $classes as xs:string*
) as xs:string? {
  head((
    $unit?side,
    links:side($unit?form),
    'infix'[matches($unit?form, $links:BRACKETED)],
    $classes ! $links:SIDES(.)
  ))
};

(:~ Whether a unit is marked with another language than that of the texts or their dictionaries. :)
declare function links:is-loan($corpus as map(*), $unit as map(*)) as xs:boolean {
  let $of-dictionaries := distinct-values($corpus?own?language)
  (: Where there are several languages, each may lend to the others. :)
  let $native := ($corpus?languages[last() = 1], $of-dictionaries[last() = 1], 'und')
  return exists($unit?language) and not($unit?language = $native)
};

(:~ The entries that a unit links to. A loan is looked up in the dictionaries of its language. :)
declare function links:entries($corpus as map(*), $unit as map(*)) as element(entry)* {
  (: The order in which a source writes a unit's classes means nothing. :)
  let $classes := sort($unit?classes ! lower-case(.))
  let $side := links:side-of-unit($unit, $classes)
  let $is-loan := links:is-loan($corpus, $unit)
  let $dictionaries := if ($is-loan) then $corpus?all[?language = $unit?language] else $corpus?own
  (: A text marks the stems of its own language. :)
  let $marks-stems := $unit?marks-stems and not($is-loan)
  for $dictionary in $dictionaries
  let $forms := links:on-side(links:forms($corpus, $dictionary, $unit?form), $side)
  return
    if ($unit?any) then $forms/ancestor::entry[1]
    else classes:entries($dictionary, $forms, $classes, $marks-stems)
};

(:~ A dictionary's forms that are spelled like a form, or else like it without its punctuation. :)
declare %private function links:forms(
  $corpus as map(*), $dictionary as map(*), $form as xs:string
) as element(form)* {
  let $as-written := links:spelled($corpus, $dictionary, $form)
  return
    if (exists($as-written)) then $as-written
    else
      let $plain := links:unpunctuated($corpus, letters:bare($form))
      where $plain != letters:bare($form)
      let $found := links:spelled($corpus, $dictionary, $plain)
      where exists($found)
      let $dropped := $links:LETTER-SIGNS[contains(substring-after($form, $plain), .)]
      where not(some $sign in $dropped satisfies links:spells-with($dictionary, $sign))
      return $found
};

declare %private function links:spelled(
  $corpus as map(*), $dictionary as map(*), $form as xs:string
) as element(form)* {
  let $keys :=
    for $key in distinct-values(links:keys($corpus, $form))
    return ($key, $links:BRACKETS ! (substring(., 1, 1) || $key || substring(., 2)))
  return $keys ! $dictionary?keys(.)/parent::form
};

(:~ Whether a dictionary has a sign as a letter. In a phrase it may be punctuation. :)
declare %private function links:spells-with(
  $dictionary as map(*), $sign as xs:string
) as xs:boolean {
  exists($dictionary?root//form/@key[contains(., $sign)][not(contains(., ' '))])
};

(:~ For an affix, the forms on its side, or else those on no side. :)
declare %private function links:on-side(
  $forms as element(form)*, $side as xs:string?
) as element(form)* {
  if (empty($side)) then $forms
  else
    let $same := $forms[links:side-of-form(.) = $side]
    return if (exists($same)) then $same else $forms[empty(links:side-of-form(.))]
};

declare %private function links:side-of-form($form as element(form)) as xs:string? {
  if (matches($form/@key, $links:BRACKETED)) then 'infix' else $form/@side
};

(:~ A function from a type of word or morpheme to its unit. :)
declare function links:units(
  $segment as map(*), $level as xs:string
) as function(xs:integer) as map(*) {
  let $unit-of := types:units($segment, $level)
  let $marks-stems := stems:by-type($segment, $level)
  return function($type as xs:integer) as map(*) {
    map:put($unit-of($type), 'marks-stems', $marks-stems($type))
  }
};

(:~
 : The types that link to an entry which passes a test. It starts from those entries, and so skips
 : most types. For `entry.*` the entry must be among a type's best; for `anyentry.*` it need not.
 :)
declare %private function links:types(
  $corpus as map(*), $segment as map(*), $level as xs:string, $test as map(*)
) as xs:integer* {
  let $dictionaries := links:dictionaries($corpus, $segment, $level)
  where exists($dictionaries)
  let $entries := $dictionaries ! entries:passing(., $test, $segment)
  let $passing := map:merge($entries ! map:entry(generate-id(), true()))
  for $link in links:towards($corpus, $segment, $level, $entries)
  let $linked := $link?entries
  let $good := $linked[map:contains($passing, generate-id())]
  where exists($good) and (
    count($good) = count($linked)
    or starts-with($test?name, 'any')
    or exists(entries:best($linked, $link?glosses) intersect $good)
  )
  return $link?type
};

(:~ The dictionaries that a level's types can link to: the corpus's own, and those of its loans. :)
declare function links:dictionaries(
  $corpus as map(*), $segment as map(*), $level as xs:string
) as map(*)* {
  let $layer := segment:layers($segment, $level, types:form-attribute($level))
  where $layer and ($level = 'M' or $segment?index/words/@unanalysed != '0')
  let $borrowed := segment:layers($segment, $level, 'lang')/values ! tokenize(., '&#10;')
  let $own := $corpus?own?root
  return $corpus?all[?language = $borrowed or exists(?root intersect $own)]
};

(:~ Each `type` that may link to one of some entries, with its `glosses` and all its `entries`. :)
declare function links:towards(
  $corpus as map(*), $segment as map(*), $level as xs:string, $entries as element(entry)*
) as map(*)* {
  let $layer := segment:layers($segment, $level, types:form-attribute($level))
  let $unit-of := links:units($segment, $level)
  let $morphemes := if ($level = 'W') then types:morphemes($segment) else function($type) { () }
  for $type in links:spelled-like($corpus, $segment, $layer, $entries)
  where empty($morphemes($type))
  let $unit := $unit-of($type)
  return map { 'type': $type, 'glosses': $unit?glosses, 'entries': links:entries($corpus, $unit) }
};

(:~ The types whose form, in a layer of forms, has the key of a form of one of some entries. :)
declare %private function links:spelled-like(
  $corpus as map(*), $segment as map(*), $layer as element(layer), $entries as element(entry)*
) as xs:integer* {
  let $keys := links:unbracketed(string-join($entries/descendant::form/@key, '&#10;'))
  let $wanted := map:merge(tokenize($keys, '&#10;') ! map:entry(., true()))
  let $written := string($layer/values)
  let $spellings := distinct-values(($written, links:unpunctuated($corpus, $written)))
  let $rows :=
    for $lines in $spellings ! links:keys($corpus, .)
    for $key at $place in tokenize($lines, '&#10;')
    where map:contains($wanted, $key)
    return $place
  return segment:rows($segment, $layer/entries, distinct-values($rows)) ! codes:decode(.)
};
