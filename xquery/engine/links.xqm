(:~
 : Internal. Links morphemes, and words that have none, to dictionary entries by form and class.
 : docs/dictionaries.md gives the rules.
 :
 : A *unit* is a map of its `form`, `side`, `classes`, `glosses` and `language`. With `any`, entries
 : of every class match it.
 : A *corpus* is a map of `all` dictionaries, its `own` ones, its texts' `languages`, and the
 : spelling `changes` that lead from its texts to its dictionaries.
 :)
module namespace links = 'urn:glossbase:links';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace entries = 'urn:glossbase:entries' at 'entries.xqm';
import module namespace letters = 'urn:glossbase:letters' at '../letters.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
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
    return map:put($segment, 'linked', links:types($corpora($segment?corpus), ?, ?, ?))
  return map { 'corpora': $corpora, 'segments': $segments }
};

declare %private function links:corpus($about as map(*), $dictionaries as map(*)*) as map(*) {
  let $all := $dictionaries ! links:with-rules(., $about?rules?classes)
  return map {
    'all': $all,
    'own': for $place in $about?own?* return $all[xs:integer($place)],
    'languages': $about?languages?*,
    'changes': $about?rules?changes?*
  }
};

(:~
 : Gives a dictionary the `rules` that apply to it, and the classes that they have `claimed`.
 : If it marks no past stems, the rule for past stems is not used. So the defaults can serve all.
 :)
declare %private function links:with-rules($dictionary as map(*), $rules as map(*)) as map(*) {
  let $classes := tokenize($dictionary?root/@classes, '\|')
  let $kinds-of-form := tokenize($dictionary?root/@forms, '\|')
  let $used := map:merge(map:for-each($rules, function($class, $rule) {
    let $applies :=
      if (exists($rule?form?*)) then $rule?form?* = $kinds-of-form else $rule?pos?* = $classes
    where $applies
    return map:entry($class, $rule)
  }))
  let $claimed := distinct-values($used?*?pos?*)
  return map:merge(($dictionary, map { 'rules': $used, 'claimed': $claimed }))
};

(:~
 : What is looked up for a form, or for each of several on lines of their own.
 : loader/dictionaries/complete.py gives a dictionary's forms the same keys.
 :)
declare function links:key($lines as xs:string) as xs:string {
  letters:fold(replace($lines, $links:NOT-IN-KEY, '', 'j'), 'c')
};

(:~ A form's key as it is, and under each set of spelling changes. :)
declare %private function links:keys($corpus as map(*), $form as xs:string) as xs:string+ {
  let $key := links:key($form)
  return (
    $key,
    for $changes in $corpus?changes
    return fold-left($changes?*, $key, function($changed, $change) {
      let $old := $change(1)
      let $new := $change(2)
      return string-join(tokenize($changed, $old, 'q'), $new)
    })
  )
};

(:~ `prefix` or `suffix`, if a form has a boundary mark at one edge only. :)
declare function links:side($form as xs:string) as xs:string? {
  if (matches($form, '^[-=~].*[^-=~]$')) then 'suffix'
  else if (matches($form, '^[^-=~].*[-=~]$')) then 'prefix'
  else ()
};

declare function links:is-loan($corpus as map(*), $unit as map(*)) as xs:boolean {
  exists($unit?language) and not($unit?language = ($corpus?languages, $corpus?own?language, 'und'))
};

(:~ The entries that a unit links to. A loan is looked up in the dictionaries of its language. :)
declare function links:entries($corpus as map(*), $unit as map(*)) as element(entry)* {
  let $keys := distinct-values(links:keys($corpus, $unit?form))
  let $classes := $unit?classes ! lower-case(.)
  let $side := head(($unit?side, $classes ! $links:SIDES(.)))
  let $dictionaries :=
    if (links:is-loan($corpus, $unit)) then $corpus?all[?language = $unit?language]
    else $corpus?own
  for $dictionary in $dictionaries
  let $forms := links:on-side($keys ! $dictionary?keys(.)/parent::form, $side)
  let $rule := head($classes ! $dictionary?rules(.))
  return
    if ($unit?any) then $forms/ancestor::entry[1]
    else if (exists($rule)) then links:by-rule($forms, $rule)
    else links:by-class($forms/ancestor::entry[1], $classes, $dictionary?claimed)
};

(:~ For an affix, the forms on its side, or else those on no side. :)
declare %private function links:on-side(
  $forms as element(form)*, $side as xs:string?
) as element(form)* {
  if (empty($side)) then $forms
  else
    let $same := $forms[@side = $side]
    return if (exists($same)) then $same else $forms[not(@side)]
};

(:~ The entries that have the kind of `form` and the `pos` that a rule asks for. :)
declare %private function links:by-rule(
  $forms as element(form)*, $rule as map(*)
) as element(entry)* {
  let $kinds-of-form := $rule?form?*
  let $wanted := $rule?pos?*
  for $entry in $forms[empty($kinds-of-form) or @type = $kinds-of-form]/ancestor::entry[1]
  let $classes := entries:classes($entry)
  (: An entry that only refers to another has no class, but its kind of stem implies one. :)
  where empty($wanted) or $classes = $wanted or (exists($kinds-of-form) and empty($classes))
  return $entry
};

(:~ The entries of some classes, or else all but those that have only classes which rules claim. :)
declare %private function links:by-class(
  $entries as element(entry)*, $classes as xs:string*, $claimed as xs:string*
) as element(entry)* {
  let $same := $entries[entries:classes(.) = $classes]
  return
    if (exists($same)) then $same
    else
      for $entry in $entries
      let $own := entries:classes($entry)
      where empty($own) or (some $class in $own satisfies not($class = $claimed))
      return $entry
};

(:~
 : The types that link to an entry which passes a test. It starts from those entries, and so skips
 : most types. For `entry.*` the entry must be among a type's best; for `anyentry.*` it need not.
 :)
declare %private function links:types(
  $corpus as map(*), $segment as map(*), $level as xs:string, $test as map(*)
) as xs:integer* {
  let $layer := segment:layers($segment, $level, types:form-attribute($level))
  where $layer and ($level = 'M' or $segment?index/words/@unanalysed != '0')
  let $borrowed := segment:layers($segment, $level, 'lang')/values ! tokenize(., '&#10;')
  let $dictionaries := $corpus?own?root | $corpus?all[?language = $borrowed]?root
  let $entries := $dictionaries ! entries:passing(., $test, map:remove($segment, 'spellings'))
  let $passing := map:merge($entries ! map:entry(generate-id(), true()))
  let $unit-of := types:units($segment, $level)
  let $morphemes := if ($level = 'W') then types:morphemes($segment) else function($type) { () }
  for $type in links:spelled-like($corpus, $segment, $layer, $entries)
  where empty($morphemes($type))
  let $unit := $unit-of($type)
  let $linked := links:entries($corpus, $unit)
  let $good := $linked[map:contains($passing, generate-id())]
  where exists($good) and (
    count($good) = count($linked)
    or starts-with($test?name, 'any')
    or exists(entries:best($linked, $unit?glosses) intersect $good)
  )
  return $type
};

(:~ The types whose form, in a layer of forms, has the key of a form of one of some entries. :)
declare %private function links:spelled-like(
  $corpus as map(*), $segment as map(*), $layer as element(layer), $entries as element(entry)*
) as xs:integer* {
  let $wanted := map:merge($entries/descendant::form/@key ! map:entry(string(), true()))
  let $rows :=
    for $lines in links:keys($corpus, $layer/values)
    for $key at $place in tokenize($lines, '&#10;')
    where map:contains($wanted, $key)
    return $place
  return segment:rows($segment, $layer/entries, distinct-values($rows)) ! codes:decode(.)
};
