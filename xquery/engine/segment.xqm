(:~
 : Internal. Reads a segment's search index, which docs/architecture.md describes.
 : Numbers are stored as code points from U+10000 up, which BaseX decodes a million at a time.
 :)
module namespace segment = 'urn:glossbase:segment';

(:~
 : The segments of a scope.
 : @param $scope what Python says of each segment and dictionary
 : @param $databases for each of them, its documents and the functions that read its database
 : @param $parts the functions `regex`, `sequence`, `reach`, `in-sentences` and `sorted`, where the question needs
 :   them. BaseX compiles all that a query imports each time, which takes longer than most searches.
 :)
declare function segment:open($scope as map(*), $databases as map(*)*, $parts as map(*)) as map(*)* {
  for $about at $place in $scope?segments?*
  let $database := $databases[$place]
  return map:merge(($about, $database, $parts, map { 'index': $database?documents[last()]/index }))
};

declare function segment:numbers($stored as node()?) as xs:integer* {
  string-to-codepoints($stored) ! (. - 65536)
};

(:~ The `words` or the `morphemes` of the index. :)
declare function segment:track($segment as map(*), $level as xs:string) as element() {
  if ($level = 'W') then $segment?index/words else $segment?index/morphemes
};

(:~ The attributes of a list's rows, by their numbers. Rows have one size, so they are found by arithmetic. :)
declare function segment:rows($segment as map(*), $list as element(), $numbers as xs:integer*) as node()* {
  if (empty($numbers)) then () else
  let $node := $segment?node
  let $size := if ($list/self::entries) then 4 else 2
  let $base := db:node-pre($list/*[1]) + 1 - $size
  for $number in $numbers
  return $node($base + $size * $number)
};

(:~ Where some types occur on a track, in no order. :)
declare function segment:positions($segment as map(*), $track as element(), $types as xs:integer*) as xs:integer* {
  string-to-codepoints(string-join(segment:rows($segment, $track, $types))) ! (. - 65536)
};

(:~ How often some types occur on a track. :)
declare function segment:count($segment as map(*), $track as element(), $types as xs:integer*) as xs:integer {
  if (count($types) < 100) then string-length(string-join(segment:rows($segment, $track, $types)))
  else
    let $counts := string-to-codepoints($track/@counts)
    return sum(for $type in $types return $counts[$type]) - 65536 * count($types)
};

(:~ Every type but the two separators, which are 1 (a text's or word's edge) and 2 (a sentence's). :)
declare function segment:types($track as element()) as xs:integer* {
  3 to xs:integer($track/@types)
};

(:~ The layers of an attribute. Glosses have a layer for each language, such as `gloss.en`. :)
declare function segment:layers($segment as map(*), $level as xs:string, $name as xs:string) as element(layer)* {
  $segment?index/layer[@level = $level][@name = $name or ($name = 'gloss' and starts-with(@name, 'gloss.'))]
};

(:~ The numbers of the texts that are current and chosen. :)
declare function segment:live($segment as map(*)) as xs:integer* {
  if (exists($segment?live)) then $segment?live?* ! xs:integer(.) else 1 to count($segment?documents) - 1
};

(:~ Whether it is quicker to take the index's own counts, less those of the texts that are not live. :)
declare function segment:is-mostly-live($segment as map(*)) as xs:boolean {
  empty($segment?live) or array:size($segment?live) > 0.9 * count($segment?documents)
};

(:~ The part of the words' stream that is not live. :)
declare function segment:dead($segment as map(*)) as xs:integer* {
  if (empty($segment?live)) then () else
  let $live := segment:set(segment:live($segment))
  let $starts := segment:numbers($segment?index/places/@starts)
  let $stream := string-to-codepoints($segment?index/words/@stream)
  for $text in (1 to count($starts) - 1)[not($live(.))]
  return subsequence($stream, $starts[$text], $starts[$text + 1] - $starts[$text])
};

declare function segment:texts($segment as map(*)) as document-node()* {
  let $documents := $segment?documents
  return if (empty($segment?live)) then subsequence($documents, 1, count($documents) - 1)
  else for $text in segment:live($segment) return $documents[$text]
};

(:~ Every sentence, chosen or not, in the order of their numbers. :)
declare function segment:sentences($segment as map(*)) as element(S)* {
  for $document in $segment?documents return $document/TEXT/S
};

(:~ The place of the last of some sorted numbers that is at most `$number`. :)
declare function segment:floor($sorted as xs:integer*, $number as xs:integer) as xs:integer {
  segment:floor($sorted, $number, 1, count($sorted))
};

declare %private function segment:floor(
  $sorted as xs:integer*, $number as xs:integer, $low as xs:integer, $high as xs:integer
) as xs:integer {
  if ($low >= $high) then $low
  else
    let $middle := ($low + $high + 1) idiv 2
    return if ($sorted[$middle] <= $number) then segment:floor($sorted, $number, $middle, $high)
    else segment:floor($sorted, $number, $low, $middle - 1)
};

(:~ A function from a position to its `sentence`, and to which `word` of it is there, from 1. :)
declare function segment:locator($segment as map(*)) as function(xs:integer) as map(*) {
  let $places := $segment?index/places
  let $nodes := $segment?index/nodes
  let $texts := string-to-codepoints($places/@starts)
  return function($position as xs:integer) as map(*) {
    let $text := segment:floor($texts, $position + 65536)
    let $starts := string-to-codepoints(segment:rows($segment, $places, $text))
    let $sentence := segment:floor($starts, $position + 65536)
    return map {
      'sentence': $segment?node(xs:integer(tokenize(segment:rows($segment, $nodes, $text), ' ')[$sentence])),
      'word': $position + 65537 - $starts[$sentence]
    }
  }
};

(:~ A function from a type to its values in some layers of one level. :)
declare function segment:values($layers as element(layer)*) as function(xs:integer) as xs:string* {
  let $readers :=
    for $layer in $layers
    let $values := tokenize($layer/values, '&#10;')
    let $starts := string-to-codepoints($layer/@starts)
    let $numbers := string-to-codepoints($layer/@numbers)
    return function($type as xs:integer) as xs:string* {
      for $place in $starts[$type] - 65535 to $starts[$type + 1] - 65536
      return $values[$numbers[$place] - 65536]
    }
  return if (count($readers) = 1) then $readers
  else function($type as xs:integer) as xs:string* { for $reader in $readers return $reader($type) }
};

(:~ A function from a word's type to its morphemes' types. :)
declare function segment:morphemes($segment as map(*)) as function(xs:integer) as xs:integer* {
  let $stream := string-to-codepoints($segment?index/morphemes/@stream)
  let $starts := string-to-codepoints($segment?index/words/@starts)
  return function($type as xs:integer) as xs:integer* {
    for $place in $starts[$type] - 65536 to $starts[$type + 1] - 65538
    return $stream[$place] - 65536
  }
};

declare function segment:set($numbers as xs:integer*) as map(xs:integer, xs:boolean) {
  map:merge(for $number in $numbers return map:entry($number, true()))
};
