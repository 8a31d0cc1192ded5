(:~
 : Internal. Reads a segment's search index, which docs/architecture.md describes.
 : A *track* is the index's `words` or its `morphemes`. A *level* is `W` or `M`.
 :)
module namespace segment = 'urn:glossbase:segment';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace numbers = 'urn:glossbase:numbers' at 'numbers.xqm';

(:~ How many positions a row of `blocks` covers. store/index/places.py has the same number. :)
declare %private variable $segment:BLOCK := 128;

(:~ From this many types on, decoding all types' counts is quicker than reading each one's row. :)
declare %private variable $segment:MANY-TYPES := 100;

(:~ The share of its documents that must be live for a segment to be mostly live. :)
declare %private variable $segment:MOSTLY := 0.9;

(:~
 : The segments of a scope. Each is a map of its `index` and of all that the arguments say of it.
 : @param $scope for each segment its `corpus`, `live` texts, `alphabet`, `spellings` and `edges`
 : @param $databases for each segment its `documents`, a function from a number to that `node`,
 :   and one that can `search` for the text nodes that are equal to a key
 : @param $parts the functions that only some questions need, such as `regex` and `sequence`.
 :   queries/library.py lists them. They are passed in because BaseX parses all that a query
 :   can reach each time, which takes longer than most searches.
 :)
declare function segment:open(
  $scope as map(*), $databases as map(*)*, $parts as map(*)
) as map(*)* {
  for $about at $place in $scope?segments?*
  let $database := $databases[$place]
  let $index := $database?documents[last()]/index
  return map:merge(($about, $database, $parts, map { 'index': $index }))
};

declare function segment:track($segment as map(*), $level as xs:string) as element() {
  if ($level = 'W') then $segment?index/words else $segment?index/morphemes
};

(:~
 : The first attribute of each of some rows of a list, by the rows' numbers.
 : All rows of a list have one size, so they are found by arithmetic.
 :)
declare function segment:rows(
  $segment as map(*), $list as element(), $numbers as xs:integer*
) as node()* {
  if (empty($numbers)) then ()
  else
    let $node-at := $segment?node
    let $size := xs:integer($list/@step)
    let $first-attribute := db:node-pre($list/*[1]) + 1
    let $before-first := $first-attribute - $size
    for $number in $numbers
    return $node-at($before-first + $size * $number)
};

(:~ Where some types occur on a track, in no order. :)
declare function segment:positions(
  $segment as map(*), $track as element(), $types as xs:integer*
) as xs:integer* {
  codes:decode(string-join(segment:rows($segment, $track, $types)))
};

(:~ How often some types occur on a track. :)
declare function segment:count(
  $segment as map(*), $track as element(), $types as xs:integer*
) as xs:integer {
  if (count($types) < $segment:MANY-TYPES) then
    string-length(string-join(segment:rows($segment, $track, $types)))
  else
    let $count-codes := string-to-codepoints($track/@counts)
    return sum(for $type in $types return $count-codes[$type]) - $codes:ZERO * count($types)
};

(:~ Every type of a track but the separators. :)
declare function segment:types($track as element()) as xs:integer* {
  $codes:FIRST-TYPE to xs:integer($track/@types)
};

(:~ The layers of an attribute. Glosses have a layer for each language, such as `gloss.en`. :)
declare function segment:layers(
  $segment as map(*), $level as xs:string, $name as xs:string
) as element(layer)* {
  $segment?index/layer[@level = $level]
    [@name = $name or ($name = 'gloss' and starts-with(@name, 'gloss.'))]
};

(:~ The numbers of the *live* texts: those that are current and chosen. :)
declare function segment:live($segment as map(*)) as xs:integer* {
  if (exists($segment?live)) then $segment?live?* ! xs:integer(.)
  else 1 to count($segment?documents) - 1
};

(:~ Whether it is quicker to take the index's own counts, less those of the texts not live. :)
declare function segment:is-mostly-live($segment as map(*)) as xs:boolean {
  empty($segment?live) or array:size($segment?live) > $segment:MOSTLY * count($segment?documents)
};

(:~ The codes of the part of the words' stream that is not live. :)
declare function segment:dead($segment as map(*)) as xs:integer* {
  if (empty($segment?live)) then ()
  else
    let $is-live := numbers:set(segment:live($segment))
    let $dead := (1 to count($segment?documents) - 1)[not($is-live(.))]
    let $rows := segment:rows($segment, $segment?index/places, $dead)
    return string-to-codepoints(string-join($rows ! ../@stream))
};

(:~ The position that each text starts at, and then the one after the last text. :)
declare function segment:text-starts($segment as map(*)) as xs:integer* {
  codes:decode($segment?index/places/@starts)
};

(:~ The live texts. The last document is the index. :)
declare function segment:texts($segment as map(*)) as document-node()* {
  let $documents := $segment?documents
  return
    if (empty($segment?live)) then subsequence($documents, 1, count($documents) - 1)
    else for $text in segment:live($segment) return $documents[$text]
};

(:~ The `sentence` at a position, and which `word` of it is there, from 1. :)
declare function segment:locate($segment as map(*), $position as xs:integer) as map(*) {
  let $code := $position + $codes:ZERO
  let $block := segment:rows($segment, $segment?index/blocks, $position idiv $segment:BLOCK + 1)
  let $starts := string-to-codepoints($block)[. <= $code]
  return map {
    'sentence': $segment?node(xs:integer(tokenize($block/../@nodes, ' ')[count($starts)])),
    'word': $code - $starts[last()] + 1
  }
};
