(:~
 : Internal. A stored word or morpheme as the unit that links.xqm describes.
 : store/model/loans.py has the same rules for loans.
 :)
module namespace units = 'urn:glossbase:units';

import module namespace stems = 'urn:glossbase:stems' at 'stems.xqm';

(:~ The language of a `FOREIGN` that names none. :)
declare %private variable $units:UNNAMED := 'x-foreign';

declare function units:of($corpus as map(*), $unit as element()) as map(*) {
  map {
    'form': string($unit/FORM[1]),
    'classes': $unit/(@sclass, @class, @type) ! string(),
    'language': units:loan-language($unit),
    'marks-stems': stems:are-marked($corpus, root($unit)/TEXT/@id)
  }
};

(:~ The language that a `W` or an `M` is marked with. A morpheme can have it from its word. :)
declare function units:loan-language($unit as element()) as xs:string? {
  let $word := $unit/parent::W
  let $around := $word/FORM/FOREIGN[exists(units:morphemes-in(., $word) intersect $unit)]
  return head((
    $unit/FORM/FOREIGN ! units:language-of(.),
    $unit/@xml:lang,
    $around ! units:language-of(.),
    $word/@xml:lang
  ))
};

declare %private function units:language-of($foreign as element(FOREIGN)) as xs:string {
  let $marked := ($foreign, $foreign/ancestor::M, $foreign/ancestor::W)
  return head((($marked ! @xml:lang)[. != 'und'], $units:UNNAMED))
};

(:~ The morphemes that the foreign part of a word's form stands for. :)
declare %private function units:morphemes-in(
  $foreign as element(FOREIGN), $word as element(W)
) as element(M)* {
  let $alike := $word/M[units:letters(FORM[1]) = units:letters($foreign)]
  let $in-place := units:in-place-of($foreign, $word/M)
  let $both := $alike intersect $in-place
  return
    if (exists($both)) then $both
    else if (exists($alike)) then $alike
    else if (exists($in-place)) then $in-place
    else $word/M
};

(:~ The morphemes that lie as far along their row as a foreign part lies along its form. :)
declare %private function units:in-place-of(
  $foreign as element(FOREIGN), $morphemes as element(M)*
) as element(M)* {
  let $part :=
    units:stretch($foreign/preceding-sibling::node(), $foreign, units:length($morphemes/FORM[1]))
  for $morpheme in $morphemes
  let $before := $morpheme/preceding-sibling::M/FORM[1]
  let $stretch := units:stretch($before, $morpheme/FORM[1], units:length($foreign/..))
  where units:has-middle-of($part, $stretch) or units:has-middle-of($stretch, $part)
  return $morpheme
};

(:~ The `start` and `end` of a node that comes after others, in letters times `$factor`. :)
declare %private function units:stretch(
  $before as node()*, $node as node()?, $factor as xs:integer
) as map(*) {
  map {
    'start': units:length($before) * $factor,
    'end': units:length(($before, $node)) * $factor
  }
};

declare %private function units:has-middle-of($stretch as map(*), $other as map(*)) as xs:boolean {
  let $middle := ($other?start + $other?end) div 2
  return $stretch?start <= $middle and $middle < $stretch?end
};

declare %private function units:length($nodes as node()*) as xs:integer {
  string-length(units:letters($nodes))
};

declare %private function units:letters($nodes as node()*) as xs:string {
  replace(lower-case(string-join($nodes)), '[^\p{L}\p{M}\p{N}]+', '')
};
