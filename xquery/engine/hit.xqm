(:~
 : Internal. A hit is its start and its end packed into one integer, so hits sort by their start.
 : The start is the position of its first unit, and the end is one past its last.
 : These functions run once for each hit, so they are inlined.
 :)
module namespace hit = 'urn:glossbase:hit';

(:~ 2^21, which is greater than any position in a segment. :)
declare variable $hit:POSITIONS := 2097152;

(:~ The two directions in a stream, as the step from one position to the next. :)
declare variable $hit:FORWARD := 1;
declare variable $hit:BACKWARD := -1;

declare %basex:inline function hit:pack($start as xs:integer, $end as xs:integer) as xs:integer {
  $start * $hit:POSITIONS + $end
};

(:~ The hit of the one word at a position. :)
declare %basex:inline function hit:word($position as xs:integer) as xs:integer {
  $position * ($hit:POSITIONS + 1) + 1
};

declare %basex:inline function hit:start($hit as xs:integer) as xs:integer {
  $hit idiv $hit:POSITIONS
};

declare %basex:inline function hit:end($hit as xs:integer) as xs:integer {
  $hit mod $hit:POSITIONS
};

(:~ The end less the start. A hit is `start * (POSITIONS + 1) + length`, so one step finds it. :)
declare %basex:inline function hit:length($hit as xs:integer) as xs:integer {
  $hit mod ($hit:POSITIONS + 1)
};
