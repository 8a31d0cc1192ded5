(:~
 : Internal. The values of an attribute that a word is counted under.
 : Values that a search takes for equal are one. store/index/surplus.py has the same rules.
 :)
module namespace counted = 'urn:glossbase:counted';

import module namespace letters = 'urn:glossbase:letters' at '../letters.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';
import module namespace types = 'urn:glossbase:types' at 'types.xqm';

(:~ Whether the option `flags`, or the corpus's equivalent spellings, can make two values one. :)
declare function counted:is-folded($segment as map(*), $options as map(*)) as xs:boolean {
  string($options?flags) or exists($segment?spellings)
};

(:~ The values of a layer of the index, or of a surplus, as they are counted. :)
declare function counted:listed(
  $list as element(), $segment as map(*), $options as map(*)
) as xs:string* {
  if (counted:is-folded($segment, $options)) then
    let $lines := letters:normal($list/values, string($options?flags), $segment?spellings)
    (: The empty first line keeps a lone value that folds to nothing. :)
    return tail(tokenize('&#10;' || $lines, '&#10;'))
  else tokenize($list/values, '&#10;')
};

(:~
 : A function from a word's type to its values: one for each morpheme that has it, and the word's
 : own where no morpheme has them. With the option `words`, each value comes once.
 :)
declare function counted:values(
  $segment as map(*), $unit as xs:string, $options as map(*)
) as function(xs:integer) as xs:string* {
  let $of-word := counted:readers(segment:layers($segment, 'W', $unit), $segment, $options)
  let $of-morpheme := counted:readers(segment:layers($segment, 'M', $unit), $segment, $options)
  let $morphemes := if (exists($of-morpheme)) then types:morphemes($segment) else ()
  let $once := boolean($options?words)
  return
    if ($unit = 'word' and exists($of-word)) then $of-word
    else if (empty($of-morpheme)) then counted:in-any($of-word, ?)
    else function($type as xs:integer) as xs:string* {
      let $own := counted:in-any($of-word, $type)
      let $inside := $morphemes($type) ! counted:in-any($of-morpheme, .)
      return
        if ($once) then distinct-values(($inside, $own))
        else ($inside, $own[not(. = $inside)])
    }
};

declare %private function counted:in-any(
  $readers as function(*)*, $type as xs:integer
) as xs:string* {
  distinct-values(for $reader in $readers return $reader($type))
};

(:~
 : A function from a word's type to the one value that stands for it in a hit, or `?`.
 : That is its own value or those of its morphemes, joined. For glosses, the morphemes come first.
 : @param $options `layers` has the names of the layers, such as `gloss.en`, the preferred first
 :)
declare function counted:in-hit(
  $segment as map(*), $unit as xs:string, $options as map(*)
) as function(xs:integer) as xs:string {
  let $readers := function($level as xs:string) as function(*)* {
    let $layers := segment:layers($segment, $level, $unit)
    let $in-order := for $name in $options?layers return $layers[@name = $name]
    return counted:readers($in-order, $segment, $options)
  }
  let $of-word := $readers('W')
  let $of-morpheme := $readers('M')
  let $morphemes := if (exists($of-morpheme)) then types:morphemes($segment) else ()
  let $is-gloss := $unit = ('gloss', 'tag') or starts-with($unit, 'gloss.')
  return function($type as xs:integer) as xs:string {
    let $own := counted:in-first($of-word, $type)
    let $parts := $morphemes ! .($type) ! counted:in-first($of-morpheme, .)
    let $joined := string-join($parts, '-')[.]
    return head((if ($is-gloss) then ($joined, $own) else ($own, $joined), '?'))
  }
};

(:~ A type's values in the first layer where it has any, with a dot between them. :)
declare %private function counted:in-first(
  $readers as function(*)*, $type as xs:integer
) as xs:string? {
  head(for $reader in $readers return string-join($reader($type), '.')[.])
};

declare %private function counted:readers(
  $layers as element(layer)*, $segment as map(*), $options as map(*)
) as function(*)* {
  for $layer in $layers
  return types:layer-values($layer, counted:listed($layer, $segment, $options))
};
