(:~
 : Internal. Finds values of the chosen texts in BaseX's own indexes, for a user's paths.
 : queries/xpath/lookups.py writes the lookups. Each is a map with one of these keys:
 : `equal`, `words` or `any-word`, with values; `all` or `any`, with other lookups.
 : A *source* is a segment's chosen `texts`, with the functions `node`, `equal` and `words`.
 :)
module namespace lookup = 'urn:glossbase:lookup';

(:~ In bytes. store/basex/indexes.py has the same number. :)
declare %private variable $lookup:LONGEST-KEY := 96;

(:~ For more values than this, a scan is quicker. :)
declare %private variable $lookup:MOST-VALUES := 1000;

(:~ `lookup:find` for some opened sources. It is what a rewritten path calls. :)
declare function lookup:finder($sources as map(*)*) as function(*) {
  function($lookup as map(*), $from-found as function(*), $from-texts as function(*)) {
    lookup:find($sources, $lookup, $from-found, $from-texts)
  }
};

(:~
 : Some form of a unit (`W` or `M`) that is more than a word, but in which `contains text` finds
 : that word.
 :)
declare function lookup:longer-form(
  $sources as map(*)*, $word as xs:string, $units as xs:string*
) as xs:string? {
  let $lower := lower-case($word)
  return head(
    for $search in lookup:words($word), $source in $sources
    let $longer := $search($source)[. != $word][not(contains-token(lower-case(.), $lower))]
    for $form in lookup:elements($source, $longer)[self::FORM][name(..) = $units]
    where $form contains text { $word } using diacritics sensitive
    return string($form)
  )
};

(:~ A source that also knows which of its documents are `chosen`. :)
declare function lookup:opened($source as map(*)) as map(*) {
  map:put($source, 'chosen', map:merge($source?texts ! map:entry(db:node-pre(.), true())))
};

(:~
 : Calls `$from-found` with the elements that may have the values. If the indexes can't tell, it
 : calls `$from-texts` with the chosen texts.
 :)
declare %private function lookup:find(
  $sources as map(*)*, $lookup as map(*), $from-found as function(*), $from-texts as function(*)
) as node()* {
  let $search := lookup:search($lookup)
  return
    if (empty($search)) then $from-texts($sources?texts)
    else $from-found(for $source in $sources return lookup:elements($source, $search($source)))
};

(:~ The elements that some text nodes stand for, if they are in a chosen text. :)
declare %private function lookup:elements($source as map(*), $texts as node()*) as node()* {
  let $is-chosen := $source?chosen
  for $text in $texts
  let $parent := $text/..
  let $element :=
    if ($parent/self::whole-form) then $source?node(xs:integer($parent/@node)) else $parent
  where $is-chosen(db:node-pre(root($element)))
  return $element
};

(:~ A function from a source to its text nodes for a lookup. None if the indexes can't tell. :)
declare %private function lookup:search($lookup as map(*)) as function(*)? {
  let $parts := $lookup?*
  return
    switch (map:keys($lookup))
      case 'all' return lookup:fewest($parts ! lookup:search(.))
      case 'any' return lookup:together($parts ! lookup:search(.), count($parts))
      case 'equal' return lookup:equal(data($parts))
      case 'words' return lookup:each-words(lookup:spellings($parts))
      default return lookup:each-words(lookup:spellings($parts) ! lookup:tokens(.))
};

declare %private function lookup:fewest($searches as function(*)*) as function(*)? {
  if (empty($searches)) then ()
  else function($source) {
    head(
      for $search in $searches
      let $texts := $search($source)
      order by count($texts)
      return [$texts]
    )?1
  }
};

(:~ None unless there are as many searches as are needed. :)
declare %private function lookup:together(
  $searches as function(*)*, $needed as xs:integer
) as function(*)? {
  if (count($searches) < $needed) then ()
  else function($source) { for $search in $searches return $search($source) }
};

(:~ A value that is too long for the text index is found by its words. :)
declare %private function lookup:equal($values as xs:anyAtomicType*) as function(*)? {
  let $is-text := function($value) {
    $value instance of xs:string or $value instance of xs:untypedAtomic
  }
  where every $value in $values satisfies $is-text($value)
  let $strings := distinct-values($values) ! string()
  where count($strings) <= $lookup:MOST-VALUES
  let $searches :=
    for $string in $strings
    return
      if (lookup:is-key($string)) then function($source) { $source?equal($string) }
      else lookup:words($string)
  return lookup:together($searches, count($strings))
};

declare %private function lookup:each-words($strings as xs:string*) as function(*)? {
  let $distinct := distinct-values($strings)
  where exists($distinct) and count($distinct) <= $lookup:MOST-VALUES
  return lookup:together($distinct ! lookup:words(.), count($distinct))
};

(:~ For the values that have all of a string's words, but for those too long for the index. :)
declare %private function lookup:words($string as xs:string) as function(*)? {
  let $keys := distinct-values(lookup:tokens($string))[lookup:is-key(.)]
  where exists($keys)
  return function($source) { $source?words($keys) }
};

(:~ `contains text` may be given words as they are, or composed. :)
declare %private function lookup:spellings($values as item()*) as xs:string* {
  data($values) ! string() ! (., normalize-unicode(.))
};

declare %private function lookup:tokens($string as xs:string) as xs:string* {
  ft:tokenize($string, map { 'diacritics': 'sensitive' })
};

declare %private function lookup:is-key($string as xs:string) as xs:boolean {
  $string != '' and bin:length(convert:string-to-base64($string)) <= $lookup:LONGEST-KEY
};
