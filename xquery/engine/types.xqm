(:~
 : Internal. What the index says of a type: its values, and a word's morphemes.
 : Each function decodes its part of the index once, and returns a function to call for each type.
 :)
module namespace types = 'urn:glossbase:types';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~ A function from a type to its values in some layers of one level. :)
declare function types:values($layers as element(layer)*) as function(xs:integer) as xs:string* {
  let $readers := $layers ! types:layer-values(., tokenize(values, '&#10;'))
  return
    if (count($readers) = 1) then $readers
    else function($type as xs:integer) as xs:string* {
      for $reader in $readers return $reader($type)
    }
};

(:~
 : The same for one layer, whose values the caller has read.
 : `numbers` lists the numbers of each type's values. `starts` says how many come before each.
 :)
declare function types:layer-values(
  $layer as element(layer), $values as xs:string*
) as function(xs:integer) as xs:string* {
  let $starts := string-to-codepoints($layer/@starts)
  let $numbers := string-to-codepoints($layer/@numbers)
  return function($type as xs:integer) as xs:string* {
    let $first := $starts[$type] - $codes:ZERO + 1
    let $last := $starts[$type + 1] - $codes:ZERO
    for $place in $first to $last
    return $values[$numbers[$place] - $codes:ZERO]
  }
};

(:~ A function from a word's type to its morphemes' types. :)
declare function types:morphemes($segment as map(*)) as function(xs:integer) as xs:integer* {
  let $stream := string-to-codepoints($segment?index/morphemes/@stream)
  let $starts := string-to-codepoints($segment?index/words/@starts)
  return function($type as xs:integer) as xs:integer* {
    let $first := $starts[$type] - $codes:ZERO
    let $separator := $starts[$type + 1] - $codes:ZERO - 1
    for $position in $first to $separator - 1
    return $stream[$position] - $codes:ZERO
  }
};

(:~ The attribute that holds the form of a word (`W`) or a morpheme (`M`). :)
declare function types:form-attribute($level as xs:string) as xs:string {
  if ($level = 'W') then 'word' else 'morph'
};

(:~ A function from a type of word or morpheme to its unit, as links.xqm describes one. :)
declare function types:units(
  $segment as map(*), $level as xs:string
) as function(xs:integer) as map(*) {
  let $reader := function($name) { types:values(segment:layers($segment, $level, $name)) }
  let $form := $reader(types:form-attribute($level))
  let $side := $reader('side')
  let $classes := $reader('class')
  let $glosses := $reader('gloss')
  let $language := $reader('lang')
  return function($type as xs:integer) as map(*) {
    map {
      'form': string($form($type)),
      'side': $side($type),
      'classes': $classes($type),
      'glosses': $glosses($type),
      'language': $language($type)
    }
  }
};
