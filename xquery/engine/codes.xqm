(:~
 : Internal. The index stores each number as one code point, its *code*, since BaseX decodes a
 : million of those at a time. Loops over a whole stream compare codes, and decode only the result.
 : store/index/codes.py has the same constants.
 :)
module namespace codes = 'urn:glossbase:codes';

(:~ The code of 0: U+10000. Every code point from here up is legal in XML. :)
declare variable $codes:ZERO := 65536;

(:~ The type of the separator at the edge of a text, or of a word's morphemes. :)
declare variable $codes:OUTER-EDGE-TYPE := 1;
(:~ The type of the separator between two sentences. :)
declare variable $codes:SENTENCE-EDGE-TYPE := 2;
(:~ The first type that is a word or a morpheme. :)
declare variable $codes:FIRST-TYPE := 3;

(:~ The code of the separator between two sentences. :)
declare variable $codes:SENTENCE-EDGE := $codes:ZERO + $codes:SENTENCE-EDGE-TYPE;
(:~ In a stream, every greater code is a word or a morpheme. :)
declare variable $codes:LAST-SEPARATOR := $codes:SENTENCE-EDGE;

(:~ The numbers that a string of codes stands for. :)
declare function codes:decode($stored as xs:string?) as xs:integer* {
  string-to-codepoints($stored) ! (. - $codes:ZERO)
};

(:~ The numbers that are in any of some lists of codes. No one list has a number twice. :)
declare function codes:union($lists as xs:anyAtomicType*) as xs:integer* {
  let $numbers := codes:decode(string-join($lists))
  return if (empty(tail($lists))) then $numbers else distinct-values($numbers)
};
