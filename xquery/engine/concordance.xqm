(:~ Internal. The hits of a pattern in all the segments of a scope: their total, and lines. :)
module namespace concordance = 'urn:glossbase:concordance';

import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace hits = 'urn:glossbase:hits' at 'hits.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~ The most words of context on a side, since some texts are one long sentence. :)
declare %private variable $concordance:CONTEXT := 30;

(:~
 : The total, then a `hit` for each line of a page.
 : @param $options `offset`, `limit`, `sort`, `glosses`, `xml`, and `ranks`, the sorted numbers of
 :   a sample's hits
 :)
declare function concordance:page(
  $segments as map(*)*, $pattern as map(*), $options as map(*)
) as item()+ {
  let $all := $segments ! hits:find(., $pattern)
  let $found :=
    if (exists($options?ranks)) then concordance:sample($all, $options?ranks?* ! xs:integer(.))
    else $all
  let $offset := xs:integer(($options?offset, 0)[1])
  let $end := min((sum($found?count), $options?limit ! ($offset + xs:integer(.))))
  return (
    sum($all?count),
    if ($end <= $offset) then ()
    else if (exists($options?sort)) then
      concordance:sorted($segments, $found, $offset, $end, $options)
    else
      concordance:in-text-order($segments, $found, $offset, $end, $options)
  )
};

(:~ The lines after the first `$offset`, up to line `$end`. `$found` has each segment's hits. :)
declare %private function concordance:in-text-order(
  $segments as map(*)*, $found as map(*)*, $offset as xs:integer, $end as xs:integer,
  $options as map(*)
) as element(hit)* {
  for $hits at $place in $found
  let $before := sum(subsequence($found, 1, $place - 1)?count)
  where $hits?count > 0 and $before < $end and $before + $hits?count > $offset
  let $locate := segment:locator($segments[$place])
  let $skipped := max(($offset - $before, 0))
  for $hit in subsequence($hits?first($end - $before), $skipped + 1)
  return concordance:line($locate, $hit, $options)
};

(:~ The same in the order of the `sort` option. Corpora with different alphabets don't mix. :)
declare %private function concordance:sorted(
  $segments as map(*)*, $found as map(*)*, $offset as xs:integer, $end as xs:integer,
  $options as map(*)
) as element(hit)* {
  let $locators := $segments ! segment:locator(.)
  for $segment at $place in $segments
  let $hits := $found[$place]
  for $keyed in $segment?sorted($segment, $hits?first($hits?count), $options?sort, $end)
  order by $segment?alphabet, $keyed?key, $place, $keyed?hit
  count $line
  where $line > $offset and $line <= $end
  return concordance:line($locators[$place], $keyed?hit, $options)
};

(:~ Of each segment's hits, those whose number among the hits of all segments is in `$ranks`. :)
declare %private function concordance:sample($found as map(*)*, $ranks as xs:integer*) as map(*)* {
  for $hits at $place in $found
  let $before := sum(subsequence($found, 1, $place - 1)?count)
  let $own-ranks := $ranks[. > $before and . <= $before + $hits?count] ! (. - $before)
  let $needed := if (empty($own-ranks)) then () else $hits?first($own-ranks[last()])
  return hits:listed(for $rank in $own-ranks return $needed[$rank])
};

(:~ A hit with its context, which stays in the sentence. :)
declare %private function concordance:line(
  $locate as function(*), $hit as xs:integer, $options as map(*)
) as element(hit) {
  let $place := $locate(hit:start($hit))
  let $sentence as element(S) := $place?sentence
  let $first as xs:integer := $place?word
  let $left := subsequence($sentence/W, $first - $concordance:CONTEXT, $concordance:CONTEXT)
  let $match := concordance:words($sentence, $first, hit:length($hit))
  let $right := $match[last()]/following-sibling::W[position() <= $concordance:CONTEXT]
  let $glosses := boolean($options?glosses)
  let $before := $match[1]/FORM/@said-before
  let $after := $match[last()]/FORM/@said-after
  let $within := concordance:said($match)[not(. is $before or . is $after)]
  return
    <hit corpus="{ $sentence/../@corpus }" text="{ $sentence/../@id }" sentence="{ $sentence/@id }"
      word="{ $first - 1 }" length="{ count($match) }">{
      $sentence/@who ! attribute speaker { . },
      $sentence/AUDIO/@start,
      $match[last()]/../AUDIO/@end,
      <left>{ concordance:shown((concordance:said($left), $before), $glosses) }</left>,
      <match>{ concordance:shown($within, $glosses) }</match>,
      <right>{ concordance:shown(($after, concordance:said($right)), $glosses) }</right>,
      $sentence/TRANSL[1] ! <translation>{ string() }</translation>,
      $sentence[$options?xml = true()]
    }</hit>
};

(:~ The words of a hit. The end of each sentence with words takes up one position. :)
declare %private function concordance:words(
  $sentence as element(S)?, $first as xs:integer, $positions as xs:integer
) as element(W)* {
  let $words := subsequence($sentence/W, $first, $positions)
  let $beyond := $positions - count($words) - 1
  return (
    $words,
    if ($beyond > 0) then concordance:words($sentence/following-sibling::S[W][1], 1, $beyond)
    else ()
  )
};

(:~ Some words, with the attributes that hold what was said beside them and has no `W`. :)
declare %private function concordance:said($words as element(W)*) as node()* {
  $words ! (FORM/@said-before, ., FORM/@said-after)
};

declare %private function concordance:shown($said as node()*, $glosses as xs:boolean) as item()* {
  if ($glosses) then
    for $item in $said
    return
      if ($item/self::W) then <w gloss="{ concordance:gloss($item) }">{ string($item/FORM[1]) }</w>
      else tokenize($item) ! <w gloss="">{ . }</w>
  else string-join($said ! (if (self::W) then FORM[1] else .), ' ')
};

(:~ A word's gloss: those of its morphemes, joined, or else its own. :)
declare function concordance:gloss($word as element(W)) as xs:string {
  if ($word/M/TRANSL) then
    let $glosses := $word/M[not(concordance:is-infix(.))] ! concordance:with-infixes(.)
    (: A tab stands for each boundary. It gives way to a mark beside it, or else to a hyphen. :)
    return string-join($glosses, '&#9;')
      => replace('[-=~]?\t([-=~])|([-=~])\t', '$1$2')
      => replace('\t', '-')
  else string($word/TRANSL[1])
};

(:~ Whether a morpheme was taken out of the one beside it. See store/model/infixes.py. :)
declare %private function concordance:is-infix($morpheme as element(M)) as xs:boolean {
  $morpheme/@host = ('next', 'previous') and $morpheme/../M/FORM/@kindOf = 'infixed'
};

(:~ A morpheme's gloss, with those of its infixes in angle brackets: `dig<AV>`. :)
declare %private function concordance:with-infixes($morpheme as element(M)) as xs:string {
  let $gloss := (string($morpheme/TRANSL[1])[.], '?')[1]
  return
    if (not($morpheme/FORM/@kindOf = 'infixed')) then $gloss
    else
      let $before := $morpheme/preceding-sibling::M[@host = 'next']
        [following-sibling::M[not(@host = 'next')][1] is $morpheme]
      let $after := $morpheme/following-sibling::M[@host = 'previous']
        [preceding-sibling::M[not(@host = 'previous')][1] is $morpheme]
      return string-join((
        replace($gloss, '[^-=~].*', ''),
        $before/TRANSL[1] ! ('<' || . || '>'),
        replace($gloss, '^[-=~]+|[-=~]+$', ''),
        $after/TRANSL[1] ! ('<' || . || '>'),
        replace($gloss, '.*[^-=~]', '')
      ))
};
