(:~ Internal. How well a morpheme's glosses agree with an entry's meanings. :)
module namespace agreement = 'urn:glossbase:agreement';

(:~
 : From 0 to 1. It is 1 where a gloss is one of the entry's terms or definitions, and otherwise the mean over a
 : gloss's words: 0.8 for a word of a term, 0.6 for one of a definition, and less for a label in capitals that
 : abbreviates such a word, as TOP does “topic” and PST “past”.
 :)
declare function agreement:score($glosses as xs:string*, $terms as xs:string*, $definitions as xs:string*) as xs:double {
  let $wholes := ($terms, $definitions) ! lower-case(string-join(agreement:words(.), ' '))
  let $main := $terms ! agreement:words(.) ! lower-case(.)
  let $other := $definitions ! agreement:words(.) ! lower-case(.)
  return max((0e0,
    for $gloss in $glosses
    let $words := agreement:words($gloss)
    where exists($words)
    return if (lower-case(string-join($words, ' ')) = $wholes) then 1e0 else avg(
      for $word in $words
      let $lower := lower-case($word)
      return
        if ($lower = $main) then 0.8e0
        else if ($lower = $other) then 0.6e0
        else if (not(matches($word, '^[A-Z]{2,}$'))) then 0e0
        else if (exists(($main, $other)[starts-with(., $lower)])) then 0.5e0
        else if (exists(($main, $other)[matches(., '^' || replace($lower, '.', '$0.*'))])) then 0.3e0
        else 0e0
    )
  ))
};

declare %private function agreement:words($value as xs:string) as xs:string* {
  tokenize(replace($value, '(\d+)', ' $1 '), '[^\p{L}\p{M}\d]+')[.]
};
