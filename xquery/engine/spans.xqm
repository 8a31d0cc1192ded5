(:~ Internal. `within 5` and `within 2 s`: limits on how far a match reaches in its text. :)
module namespace spans = 'urn:glossbase:spans';

import module namespace codes = 'urn:glossbase:codes' at 'codes.xqm';
import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';

(:~
 : The hits that stay in a limit. A hit is the shortest match, so if it doesn't, no match does.
 : @param $match gives the hits of a pattern that may cross sentences
 :)
declare function spans:find(
  $segment as map(*), $limit as map(*), $match as function(map(*)) as xs:integer*
) as xs:integer* {
  let $count := xs:integer($limit?count)
  let $stream := string-to-codepoints($segment?index/words/@stream)
  let $edges-in := function($hit as xs:integer) as xs:integer {
    count(index-of(subsequence($stream, hit:start($hit), hit:length($hit)), $codes:SENTENCE-EDGE))
  }
  return
    if ($limit?op = 'within-sentences') then
      $match(spans:bounded($limit?item, map { 'sentences': $count }))[$edges-in(.) < $count]
    else
      (: As in CQP, the count is of the words after the first. :)
      let $words := $count + 1
      for $hit in $match(spans:bounded($limit?item, map { 'words': $words }))
      where hit:length($hit) <= $words or hit:length($hit) - $edges-in($hit) <= $words
      return $hit
};

(:~
 : A pattern that stops early where its matches would be too long anyway.
 : @param $most how many `words` or `sentences` a match can have
 :)
declare %private function spans:bounded($pattern as map(*), $most as map(*)) as map(*) {
  let $with-inner := map:merge((
    $pattern?item ! map { 'item': spans:bounded(., $most) },
    $pattern?items ! map { 'items': array:for-each(., spans:bounded(?, $most)) },
    $pattern
  ))
  return
    if ($pattern?op = 'constrained') then map:put($with-inner, 'most', $most)
    else if ($pattern?op = 'repeat' and exists($most?words)) then
      map:put($with-inner, 'max', max(($pattern?min, min(($pattern?max, $most?words)))))
    else $with-inner
};
