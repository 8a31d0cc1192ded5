(:~ Internal. Conditions on the sentence that a hit starts in. :)
module namespace sentences = 'urn:glossbase:sentences';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace conditions = 'urn:glossbase:conditions' at 'conditions.xqm';
import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace numbers = 'urn:glossbase:numbers' at 'numbers.xqm';
import module namespace values = 'urn:glossbase:values' at 'values.xqm';

(:~ The hits whose sentence meets a condition. :)
declare function sentences:keep(
  $segment as map(*), $hits as xs:integer*, $condition as map(*)
) as xs:integer* {
  if (empty($hits)) then ()
  else
    (: For each position, the code of its sentence's number. All sentences count, live or not. :)
    let $sentence-at := string-to-codepoints($segment?index/places/@sentences)
    let $all := for $document in $segment?documents return $document/TEXT/S
    let $codes := distinct-values(for $hit in $hits return $sentence-at[hit:start($hit)])
    let $sentences := for $code in $codes return $all[$code - $codes:ZERO]
    let $places := conditions:combine($condition, 1 to count($sentences), function($test) {
      sentences:passing($segment, $sentences, $test)
    })
    let $passing := numbers:set(for $place in $places return $codes[$place])
    for $hit in $hits
    where map:contains($passing, $sentence-at[hit:start($hit)])
    return $hit
};

(:~ The places, in `$sentences`, of those that pass a test. :)
declare %private function sentences:passing(
  $segment as map(*), $sentences as element(S)*, $test as map(*)
) as xs:integer* {
  let $name := $test?name
  let $is-prose := $name = ('translation', 'note') or starts-with($name, 'translation.')
  let $asked :=
    if ($is-prose) then values:for-words($test)
    else if ($name = 'transcription') then values:for-words($test, $segment?edges)
    else $test
  (: Only the transcription is in the corpus's language. :)
  let $rules := if ($name = 'transcription') then $segment else map:remove($segment, 'spellings')
  let $values := $sentences ! array { sentences:values(., $name) ! string()[.] }
  return distinct-values(values:passing-lists($values, $asked, $rules))
};

(:~ The nodes that hold a sentence's values of an attribute. :)
declare %private function sentences:values($sentence as element(S), $name as xs:string) as node()* {
  switch ($name)
    case 'translation' return $sentence/TRANSL
    case 'transcription' return $sentence/FORM
    case 'note' return $sentence/NOTE
    case 'sentence' return $sentence/@id
    case 'speaker' return ($sentence/@who, sentences:header($sentence)/SPEAKER[@id = $sentence/@who])
    case 'text' return $sentence/../@id
    case 'corpus' return $sentence/../@corpus
    case 'language' return $sentence/../@xml:lang
    case 'title' return sentences:header($sentence)/TITLE
    default return
      let $tier := replace($name, '^tier\.', '')
      return (
        $sentence/(
          @*[name() = $tier]
          | *[(@name, @kindOf) = $tier]
          | TRANSL['translation.' || @xml:lang = $name]
        ),
        sentences:header($sentence)/META[@name = $name]
      )
};

(:~ It is a text's first child. Asking for it by name would pass over every sentence. :)
declare %private function sentences:header($sentence as element(S)) as element() {
  $sentence/../*[1]
};
