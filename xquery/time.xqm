(:~ Times, overlaps and turns. :)
module namespace time = 'urn:glossbase:time';

(:~ When a sentence, word, morpheme, pause or event starts, in seconds. :)
declare function time:start($unit as element()) as xs:decimal? {
  ($unit/AUDIO/@start, $unit/@start)[1] ! xs:decimal(.)
};

(:~ When it ends. :)
declare function time:end($unit as element()) as xs:decimal? {
  ($unit/AUDIO/@end, $unit/@end)[1] ! xs:decimal(.)
};

(:~ How many seconds some units take in all. Those without times add nothing. :)
declare function time:duration($units as element()*) as xs:decimal {
  sum($units ! (time:end(.) - time:start(.)))
};

(:~ For how many seconds two units go on at once. :)
declare function time:overlap($first as element(), $second as element()) as xs:decimal {
  let $starts := ($first, $second) ! time:start(.)
  let $ends := ($first, $second) ! time:end(.)
  let $both-are-timed := count($starts) = 2 and count($ends) = 2
  return if ($both-are-timed) then max((0, min($ends) - max($starts))) else 0
};

(:~ The other sentences of a sentence's text that go on while it does. :)
declare function time:overlapping($sentence as element(S)) as element(S)* {
  let $start := number($sentence/AUDIO/@start)
  let $end := number($sentence/AUDIO/@end)
  return $sentence/../S[AUDIO/@start < $end and AUDIO/@end > $start] except $sentence
};

(:~
 : A `turn` with `who`, `start` and `end` for each run of one speaker's sentences. It holds copies
 : of them.
 :)
declare function time:turns($text as element(TEXT)) as element(turn)* {
  for tumbling window $run in $text/S
    start $first when true()
    end $last next $next when string($next/@who) != string($last/@who)
  return
    <turn text="{ $text/@id }">{
      $first/@who,
      ($run/AUDIO/@start)[1],
      ($run/AUDIO/@end)[last()],
      $run
    }</turn>
};

(:~ A speaker's turns. :)
declare function time:turns($text as element(TEXT), $speaker as xs:string) as element(turn)* {
  time:turns($text)[@who = ($speaker, $text/HEADER/SPEAKER[. = $speaker]/@id)]
};
