(:~ Searches, counts and dictionary look-ups in the chosen texts. :)
module namespace gb = 'urn:glossbase:gb';

import module namespace concordance = 'urn:glossbase:concordance' at 'engine/concordance.xqm';
import module namespace counts = 'urn:glossbase:counts' at 'engine/counts.xqm';
import module namespace entries = 'urn:glossbase:entries' at 'engine/entries.xqm';
import module namespace hit = 'urn:glossbase:hit' at 'engine/hit.xqm';
import module namespace hits = 'urn:glossbase:hits' at 'engine/hits.xqm';
import module namespace letters = 'urn:glossbase:letters' at 'letters.xqm';
import module namespace links = 'urn:glossbase:links' at 'engine/links.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'engine/segment.xqm';
import module namespace units = 'urn:glossbase:units' at 'engine/units.xqm';

(:~ Internal. Glossbase binds it. :)
declare variable $gb:scope as map(*) external;

(:~ The chosen texts. Unlike `/TEXT`, it works inside your own functions too. :)
declare function gb:texts() as element(TEXT)* {
  $gb:scope?segments ! segment:texts(.) ! TEXT
};

(:~ The chosen texts that have this value, in any letter case, in a field of their metadata. :)
declare function gb:texts($field as xs:string, $value as xs:string) as element(TEXT)* {
  (: Two ids may differ only in letter case, and then each names its own text. :)
  let $with-this-id := if ($field = 'text') then gb:texts()[@id = normalize-unicode($value)] else ()
  return
    if (exists($with-this-id)) then $with-this-id
    else gb:texts()[gb:metadata(., $field) ! letters:fold(., 'c') = letters:fold($value, 'c')]
};

(:~
 : The values of a metadata field, such as `genre`, `speaker` or `language`, of the text that a node
 : lies in.
 :)
declare function gb:metadata($node as node(), $field as xs:string) as xs:string* {
  let $text := root($node)/TEXT
  let $built-in :=
    switch ($field)
      case 'text' return $text/@id
      case 'corpus' return $text/@corpus
      case 'language' return $text/@xml:lang
      case 'title' return $text/HEADER/TITLE
      case 'speaker' return ($text/S/@who, $text/HEADER/SPEAKER)
      default return ()
  return distinct-values(($text/HEADER/META[@name = $field], $built-in) ! string())
};

(:~
 : A pattern as the engine takes it. Glossbase has compiled the query's strings before it runs, and
 : for one with a mistake it gives the description.
 :)
declare %private function gb:compiled($pattern as item()) as map(*) {
  if ($pattern instance of map(*)) then $pattern
  else
    let $compiled := $gb:scope?patterns(normalize-unicode(string($pattern)))
    return
      typeswitch ($compiled)
        case map(*) return $compiled
        case xs:string return error(xs:QName('gb:pattern'), $compiled)
        default return error(xs:QName('gb:computed'), string($pattern))
};

(:~ How many hits a pattern has. :)
declare function gb:count($pattern as item()) as xs:integer {
  let $compiled := gb:compiled($pattern)
  return sum($gb:scope?segments ! hits:find(., $compiled)?count)
};

(:~ The word that each hit of a pattern starts at. :)
declare function gb:words($pattern as item()) as element(W)* {
  let $compiled := gb:compiled($pattern)
  for $segment in $gb:scope?segments
  for $hit in hits:all($segment, $compiled)
  let $place := segment:locate($segment, hit:start($hit))
  return $place?sentence/W[xs:integer($place?word)]
};

(:~ A `hit` with `left`, `match`, `right` and `translation` for each hit of a pattern. :)
declare function gb:concordance($pattern as item()) as element(hit)* {
  gb:concordance($pattern, map { })
};

(:~ The same with options: `sort` (`left`, `match` or `right`), `offset`, `limit` and `glosses`. :)
declare function gb:concordance($pattern as item(), $options as map(*)) as element(hit)* {
  tail(concordance:page($gb:scope?segments, gb:compiled($pattern), $options))
};

(:~
 : A `row` with `count` and `per-million` for each value of an attribute, such as `word`, commonest
 : first.
 :)
declare function gb:frequency($attribute as xs:string) as element(row)* {
  gb:frequency($attribute, map { })
};

(:~ The same with options: `pattern` to count its hits, `words`, `flags`, `offset` and `limit`. :)
declare function gb:frequency($attribute as xs:string, $options as map(*)) as element(row)* {
  let $pattern := $options?pattern ! map { 'pattern': gb:compiled(.) }
  let $known := map:merge(($pattern, map:remove($options, 'by')))
  return tail(counts:frequency($gb:scope?segments, $attribute, $known))
};

(:~
 : A `row` with `count`, `log-dice` and `mi` for what stands near a pattern. Options: `unit`,
 : `left`, `right`, `minimum`, `limit`.
 :)
declare function gb:collocates($pattern as item(), $options as map(*)) as element(row)* {
  counts:collocates($gb:scope?segments, gb:compiled($pattern), $options)
};

(:~
 : How many words the second word comes after the first, in one text: 1 for neighbours, and negative
 : if it comes before.
 :)
declare function gb:distance($first as element(W), $second as element(W)) as xs:integer? {
  if (not(root($first) is root($second))) then ()
  else if ($second << $first) then -gb:distance($second, $first)
  else
    let $words := if ($first/.. is $second/..) then $first/../W else root($first)//W
    return count($words[. >> $first][not(. >> $second)])
};

(:~ The main form of a sentence, word or morpheme. A morpheme's is without its boundary marks. :)
declare function gb:form($unit as element()) as xs:string {
  if ($unit/self::M) then letters:bare($unit/FORM[1]) else string($unit/FORM[1])
};

(:~
 : A morpheme's gloss without its boundary marks, a word's glosses joined, or those of a sentence's
 : words.
 :)
declare function gb:gloss($unit as element()) as xs:string {
  if ($unit/self::M) then letters:bare($unit/TRANSL[1])
  else string-join($unit/(self::W | W) ! concordance:gloss(.), ' ')
};

(:~
 : The dictionary entries of a morpheme or a word, the one that agrees best with its gloss first.
 :)
declare function gb:entries($unit as element()) as element(entry)* {
  let $corpus := $gb:scope?corpora(string(root($unit)/TEXT/@corpus))
  let $linked := links:entries($corpus, units:of($corpus, $unit))
  return entries:ranked($linked, $unit/TRANSL)?entry
};

(:~ The dictionaries of the chosen texts' corpora. :)
declare function gb:dictionaries() as element(dictionary)* {
  $gb:scope?corpora?*[exists(?languages)]?own?root/.
};
