(:~ Internal. The hits of a pattern in all the segments of a scope: their total, and lines. :)
module namespace concordance = 'urn:glossbase:concordance';

import module namespace hits = 'urn:glossbase:hits' at 'hits.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~
 : The total, then a `hit` for each line of a page.
 : @param $options `offset`, `limit`, `sort`, `glosses`, `xml`, and `ranks`, the sorted numbers of a sample's hits
 :)
declare function concordance:page($segments as map(*)*, $pattern as map(*), $options as map(*)) as item()+ {
  let $found := $segments ! hits:find(., $pattern)
  let $sampled := if (exists($options?ranks)) then concordance:sample($found, $options?ranks?* ! xs:integer(.)) else $found
  let $total := sum($sampled?count)
  let $offset := xs:integer(($options?offset, 0)[1])
  let $most := min(($total, $options?limit ! ($offset + xs:integer(.))))
  return (
    sum($found?count),
    if ($most <= $offset) then ()
    else if (exists($options?sort)) then
      let $locators := $segments ! segment:locator(.)
      let $sorted :=
        for $segment at $place in $segments
        let $hits := $sampled[$place]
        for $keyed in $segment?sorted($segment, $hits?first($hits?count), $options?sort, $most)
        order by $segment?alphabet, $keyed(1), $place, $keyed(2)
        return [$place, $keyed(2)]
      for $pair in subsequence($sorted, $offset + 1, $most - $offset)
      return concordance:line($locators[$pair(1)], $pair(2), $options)
    else
      for $hits at $place in $sampled
      let $before := sum(subsequence($sampled, 1, $place - 1)?count)
      where $hits?count > 0 and $before < $most and $before + $hits?count > $offset
      let $locate := segment:locator($segments[$place])
      for $hit in subsequence($hits?first($most - $before), max(($offset - $before, 0)) + 1)
      return concordance:line($locate, $hit, $options)
  )
};

(:~ The words of a hit. The end of each sentence with words takes up one position. :)
declare function concordance:words($sentence as element(S)?, $first as xs:integer, $positions as xs:integer) as element(W)* {
  let $words := subsequence($sentence/W, $first, $positions)
  let $left := $positions - count($words) - 1
  return ($words, if ($left > 0) then concordance:words($sentence/following-sibling::S[W][1], 1, $left) else ())
};

(:~ A word's gloss: those of its morphemes, joined, or else its own. :)
declare function concordance:gloss($word as element(W)) as xs:string {
  if ($word/M/TRANSL) then
    string-join($word/M ! (string(TRANSL[1])[.], '?')[1], '&#9;')
      => replace('[-=~]?\t([-=~])|([-=~])\t', '$1$2') => replace('\t', '-')
  else string($word/TRANSL[1])
};

declare %private function concordance:sample($found as map(*)*, $ranks as xs:integer*) as map(*)* {
  for $hits at $place in $found
  let $before := sum(subsequence($found, 1, $place - 1)?count)
  let $own := $ranks[. > $before and . <= $before + $hits?count] ! (. - $before)
  let $all := if (empty($own)) then () else $hits?first($own[last()])
  let $taken := for $rank in $own return $all[$rank]
  return map { 'count': count($taken), 'first': function($most as xs:integer) { subsequence($taken, 1, $most) } }
};

(:~ Context stays in the sentence, and is at most 30 words a side, since some texts are one long sentence. :)
declare %private function concordance:line($locate as function(*), $hit as xs:integer, $options as map(*)) as element(hit) {
  let $place := $locate($hit idiv 2097152)
  let $sentence as element(S) := $place?sentence
  let $first as xs:integer := $place?word
  let $match := concordance:words($sentence, $first, $hit mod 2097153)
  let $glosses := boolean($options?glosses)
  return <hit corpus="{ $sentence/../@corpus }" text="{ $sentence/../@id }" sentence="{ $sentence/@id }"
    word="{ $first - 1 }" length="{ count($match) }">{
    $sentence/@who ! attribute speaker { . },
    $sentence/AUDIO/@start,
    $match[last()]/../AUDIO/@end,
    <left>{ concordance:side(subsequence($sentence/W, $first - 30, 30), $glosses) }</left>,
    <match>{ concordance:side($match, $glosses) }</match>,
    <right>{ concordance:side($match[last()]/following-sibling::W[position() <= 30], $glosses) }</right>,
    $sentence/TRANSL[1] ! <translation>{ string() }</translation>,
    $sentence[$options?xml = true()]
  }</hit>
};

declare %private function concordance:side($words as element(W)*, $glosses as xs:boolean) as item()* {
  if ($glosses) then $words ! <w gloss="{ concordance:gloss(.) }">{ string(FORM[1]) }</w>
  else string-join($words ! FORM[1], ' ')
};
