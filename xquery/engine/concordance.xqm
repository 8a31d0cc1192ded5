(:~ Internal. The lines of a concordance. :)
module namespace concordance = 'urn:glossbase:concordance';

import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace hits = 'urn:glossbase:hits' at 'hits.xqm';
import module namespace pages = 'urn:glossbase:pages' at 'pages.xqm';

(:~ The most words of context on a side, since some texts are one long sentence. :)
declare %private variable $concordance:CONTEXT := 30;

(:~ How many lines are sent as one item. :)
declare %private variable $concordance:BATCH := 500;

(:~
 : The total, then a `hit` for each line of a page. queries/planning.py takes the same steps, but
 : writes only those that its question needs.
 : @param $options `offset`, `limit`, `sort`, `glosses` and `xml`
 :)
declare function concordance:page(
  $segments as map(*)*, $pattern as map(*), $options as map(*)
) as item()+ {
  let $found := hits:in-each($segments, $pattern)
  let $places :=
    if (exists($options?sort)) then pages:sorted($segments, $found, $options)
    else pages:in-text-order($segments, $found, $options)
  let $show := if ($options?glosses) then concordance:glossed#1 else concordance:plain#1
  return (sum($found?count), $places ! concordance:line(., $show, $options))
};

(:~ The lines at some places, in one or more `hits` that have the total. :)
declare %basex:inline function concordance:batches(
  $total as xs:integer, $places as map(*)*, $show as function(*), $options as map(*)
) as element(hits)* {
  for $batch in 0 to count($places) idiv $concordance:BATCH
  return
    <hits total="{ $total }">{
      for $place in subsequence($places, $batch * $concordance:BATCH + 1, $concordance:BATCH)
      return concordance:line($place, $show, $options)
    }</hits>
};

(:~
 : A hit with its context, which stays in the sentence.
 : @param $place from pages.xqm
 : @param $show `concordance:plain` or `concordance:glossed`
 :)
declare function concordance:line(
  $place as map(*), $show as function(*), $options as map(*)
) as element(hit) {
  let $sentence as element(S) := $place?sentence
  let $first as xs:integer := $place?word
  let $length := hit:length($place?hit)
  let $forms := $sentence/W/FORM[1]
  let $left := subsequence($forms, $first - $concordance:CONTEXT, $concordance:CONTEXT)
  let $match := concordance:forms($sentence, $forms, $first, $length)
  let $last := $match[last()]
  let $right := $last/../following-sibling::W[position() <= $concordance:CONTEXT]/FORM[1]
  let $before := $match[1]/@said-before
  let $after := $last/@said-after
  return
    <hit word="{ $first - 1 }" length="{ count($match) }" sentence="{ $sentence/@id }"
      text="{ $sentence/../@id }">{
      $sentence/../@corpus,
      $sentence/@who ! attribute speaker { . },
      $sentence/AUDIO/@start,
      $last/../../AUDIO/@end,
      <left>{ $show((concordance:said($left), $before)) }</left>,
      <match>{ $show(concordance:said($match)[not(. is $before or . is $after)]) }</match>,
      <right>{ $show(($after, concordance:said($right))) }</right>,
      $sentence/TRANSL[1] ! <translation>{ string() }</translation>,
      $sentence[$options?xml = true()]
    }</hit>
};

(:~
 : The forms of a hit's words, given those of its first sentence.
 : The end of each sentence with words takes up one position.
 :)
declare %private function concordance:forms(
  $sentence as element(S)?, $forms as element()*, $first as xs:integer, $positions as xs:integer
) as element()* {
  let $own := subsequence($forms, $first, $positions)
  let $beyond := $positions - count($own) - 1
  let $next := if ($beyond > 0) then $sentence/following-sibling::S[W][1] else ()
  return ($own, $next ! concordance:forms(., W/FORM[1], 1, $beyond))
};

(:~ Some words' forms, with the attributes that hold what was said beside them and has no `W`. :)
declare %private function concordance:said($forms as element()*) as node()* {
  $forms ! (@said-before, ., @said-after)
};

declare function concordance:plain($said as node()*) as xs:string {
  string-join($said, ' ')
};

declare function concordance:glossed($said as node()*) as element(w)* {
  for $item in $said
  return
    if ($item/self::FORM) then <w gloss="{ concordance:gloss($item/..) }">{ string($item) }</w>
    else tokenize($item) ! <w gloss="">{ . }</w>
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
