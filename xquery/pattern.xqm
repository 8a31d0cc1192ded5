(:~
 : Builds the patterns that `gb:count`, `gb:concordance` and the others take. `glossbase search
 : --explain` shows how.
 :)
module namespace pattern = 'urn:glossbase:pattern';

(:~ A condition: an attribute matches a regular expression, as in `gloss="PST"`. :)
declare function pattern:is($attribute as xs:string, $regex as xs:string) as map(*) {
  pattern:is($attribute, $regex, '')
};

(:~ The same with flags: `c` any case, `d` any diacritics, `t` any tone, `l` literal. :)
declare function pattern:is(
  $attribute as xs:string, $regex as xs:string, $flags as xs:string
) as map(*) {
  map { 'op': 'is', 'name': $attribute, 'value': $regex, 'flags': $flags }
};

(:~ A condition: one of an attribute's values matches, or one member of a set such as `|a|b|`. :)
declare function pattern:contains(
  $attribute as xs:string, $regex as xs:string, $flags as xs:string
) as map(*) {
  map { 'op': 'contains', 'name': $attribute, 'value': $regex, 'flags': $flags }
};

(:~ A condition: an attribute has values or members, and they all match. :)
declare function pattern:matches(
  $attribute as xs:string, $regex as xs:string, $flags as xs:string
) as map(*) {
  map { 'op': 'matches', 'name': $attribute, 'value': $regex, 'flags': $flags }
};

(:~ A condition: all of these hold (`&`). :)
declare function pattern:all($conditions as map(*)+) as map(*) {
  map { 'op': 'and', 'items': array { $conditions } }
};

(:~ A condition: at least one of these holds. :)
declare function pattern:any($conditions as map(*)+) as map(*) {
  map { 'op': 'or', 'items': array { $conditions } }
};

(:~ A condition: this one doesn't hold (`!`). :)
declare function pattern:not($condition as map(*)) as map(*) {
  map { 'op': 'not', 'item': $condition }
};

(:~ A condition on a word: its morphemes include a match of this pattern. :)
declare function pattern:morphemes($pattern as map(*)) as map(*) {
  map { 'op': 'morphemes', 'item': $pattern }
};

(:~ Any one word (`[]`), or inside `pattern:morphemes` any one morpheme. :)
declare function pattern:one() as map(*) {
  map { 'op': 'unit' }
};

(:~ One word or morpheme that meets a condition. :)
declare function pattern:one($condition as map(*)) as map(*) {
  map { 'op': 'unit', 'test': $condition }
};

(:~ Patterns in a row. :)
declare function pattern:sequence($patterns as map(*)+) as map(*) {
  map { 'op': 'sequence', 'items': array { $patterns } }
};

(:~ Any one of some patterns. :)
declare function pattern:either($patterns as map(*)+) as map(*) {
  map { 'op': 'either', 'items': array { $patterns } }
};

(:~ A pattern from `$min` to `$max` times. With `()` for `$max` there is no limit. :)
declare function pattern:repeat(
  $pattern as map(*), $min as xs:integer, $max as xs:integer?
) as map(*) {
  map { 'op': 'repeat', 'item': $pattern, 'min': $min, 'max': $max }
};

(:~ The start of a sentence, or inside `pattern:morphemes` of a word. :)
declare function pattern:start() as map(*) {
  map { 'op': 'start' }
};

(:~ The end of a sentence, or inside `pattern:morphemes` of a word. :)
declare function pattern:end() as map(*) {
  map { 'op': 'end' }
};

(:~
 : The hits of a whole pattern that have a hit of another on either side, with at most `$distance`
 : words between.
 :)
declare function pattern:near(
  $pattern as map(*), $other as map(*), $distance as xs:integer
) as map(*) {
  map { 'op': 'near', 'item': $pattern, 'other': $other, 'distance': $distance }
};

(:~ Lets the matches of a whole pattern cross sentences. :)
declare function pattern:within-text($pattern as map(*)) as map(*) {
  map { 'op': 'within-text', 'item': $pattern }
};

(:~ The same, if a match's last word is at most `$count` words after its first (`within 5`). :)
declare function pattern:within-words($pattern as map(*), $count as xs:integer) as map(*) {
  map { 'op': 'within-words', 'item': $pattern, 'count': $count }
};

(:~ The same, if a match lies in at most `$count` sentences (`within 2 s`). :)
declare function pattern:within-sentences($pattern as map(*), $count as xs:integer) as map(*) {
  map { 'op': 'within-sentences', 'item': $pattern, 'count': $count }
};

(:~ The hits of a whole pattern that start in a sentence which meets a condition (`::`). :)
declare function pattern:where($pattern as map(*), $condition as map(*)) as map(*) {
  map { 'op': 'where', 'item': $pattern, 'test': $condition }
};

(:~ A row of words whose conditions use labels. :)
declare function pattern:constrained($pattern as map(*)) as map(*) {
  map { 'op': 'constrained', 'item': $pattern }
};

(:~ The same with a condition on each whole match, as in `:: a.word = b.word`. :)
declare function pattern:constrained($pattern as map(*), $condition as map(*)) as map(*) {
  map { 'op': 'constrained', 'item': $pattern, 'test': $condition }
};

(:~ Gives a label to a `pattern:one`, as in `a:[]`. :)
declare function pattern:label($label as xs:string, $word as map(*)) as map(*) {
  map { 'op': 'label', 'label': $label, 'item': $word }
};

(:~ A condition in `pattern:constrained`: the match has a word with this label. :)
declare function pattern:at($label as xs:string) as map(*) {
  map { 'op': 'at', 'label': $label }
};

(:~ The same, and that word meets a condition, as in `a.gloss="PST"`. :)
declare function pattern:at($label as xs:string, $condition as map(*)) as map(*) {
  map { 'op': 'at', 'label': $label, 'test': $condition }
};

(:~ The values of a labelled word's attribute, for `pattern:same`. `_` is the word at hand. :)
declare function pattern:attribute($label as xs:string, $attribute as xs:string) as map(*) {
  map { 'op': 'attribute', 'label': $label, 'name': $attribute }
};

(:~ A condition in `pattern:constrained`: two `pattern:attribute` have a value in common. :)
declare function pattern:same(
  $flags as xs:string, $first as map(*), $second as map(*)
) as map(*) {
  map { 'op': 'same', 'flags': $flags, 'item': $first, 'other': $second }
};

(:~ The same, but they have all their values in common. :)
declare function pattern:all-same(
  $flags as xs:string, $first as map(*), $second as map(*)
) as map(*) {
  map { 'op': 'all-same', 'flags': $flags, 'item': $first, 'other': $second }
};

(:~ A condition in `pattern:constrained`: the sentence that the match starts in meets this one. :)
declare function pattern:sentence($condition as map(*)) as map(*) {
  map { 'op': 'sentence', 'test': $condition }
};
