(:~ Internal. Conditions on the sentence that a hit starts in. :)
module namespace sentences = 'urn:glossbase:sentences';

import module namespace conditions = 'urn:glossbase:conditions' at 'conditions.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
import module namespace values = 'urn:glossbase:values' at 'values.xqm';

declare function sentences:keep($segment as map(*), $hits as xs:integer*, $condition as map(*)) as xs:integer* {
  if (empty($hits)) then () else
  let $stream := string-to-codepoints($segment?index/places/@sentences)
  let $numbers := distinct-values(for $hit in $hits return $stream[$hit idiv 2097152])
  let $all := segment:sentences($segment)
  let $places := sentences:passing(for $number in $numbers return $all[$number - 65536], $condition, $segment)
  let $passing := segment:set(for $place in $places return $numbers[$place])
  for $hit in $hits where map:contains($passing, $stream[$hit idiv 2097152]) return $hit
};

(:~ The places, in `$sentences`, of those that meet a condition. :)
declare %private function sentences:passing($sentences as element(S)*, $condition as map(*), $segment as map(*)) as xs:integer* {
  conditions:combine($condition, 1 to count($sentences), function($test) {
    let $name := $test?name
    let $values := $sentences ! array { sentences:values(., $name)[.] }
    let $owners := for $found at $place in $values return (1 to array:size($found)) ! $place
    let $asked :=
      if ($name = ('translation', 'note') or starts-with($name, 'translation.'))
      then map:merge((map { 'words': true(), 'flags': $test?flags || 'c' }, $test))
      else $test
    let $places := values:passing(string-join($values?*, '&#10;'), $asked, if ($name = 'transcription') then $segment else map:remove($segment, 'spellings'))
    return distinct-values(for $place in $places return $owners[$place])
  })
};

declare %private function sentences:values($sentence as element(S), $name as xs:string) as xs:string* {
  (switch ($name)
    case 'translation' return $sentence/TRANSL
    case 'transcription' return $sentence/FORM
    case 'note' return $sentence/NOTE
    case 'sentence' return $sentence/@id
    case 'speaker' return ($sentence/@who, $sentence/../HEADER/SPEAKER[@id = $sentence/@who])
    case 'text' return $sentence/../@id
    case 'corpus' return $sentence/../@corpus
    case 'language' return $sentence/../@xml:lang
    case 'title' return $sentence/../HEADER/TITLE
    default return
      let $tier := replace($name, '^tier\.', '')
      return (
        $sentence/(@*[name() = $tier] | *[(@name, @kindOf) = $tier] | TRANSL['translation.' || @xml:lang = $name]),
        $sentence/../HEADER/META[@name = $name]
      )
  ) ! string()
};
