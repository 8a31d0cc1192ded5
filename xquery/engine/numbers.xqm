(:~ Internal. Sets and sorted lists of integers. :)
module namespace numbers = 'urn:glossbase:numbers';

(:~ A map with the numbers as its keys, for `map:contains`. :)
declare function numbers:set($numbers as xs:integer*) as map(xs:integer, xs:boolean) {
  map:merge(for $number in $numbers return map:entry($number, true()))
};

(:~ The place of the last of some sorted numbers that is at most `$number`; 1 if there is none. :)
declare function numbers:floor($sorted as xs:integer*, $number as xs:integer) as xs:integer {
  numbers:bisect($sorted, $number, 1, count($sorted))
};

declare %private function numbers:bisect(
  $sorted as xs:integer*, $number as xs:integer, $low as xs:integer, $high as xs:integer
) as xs:integer {
  if ($low >= $high) then $low
  else
    let $middle := ($low + $high + 1) idiv 2
    return
      if ($sorted[$middle] <= $number) then numbers:bisect($sorted, $number, $middle, $high)
      else numbers:bisect($sorted, $number, $low, $middle - 1)
};
