(:~
 : Internal. Rewrites a regular expression over letters as one of Java's, which works on code
 : points. A letter is a base character with its combining marks. The result is matched against many
 : values at once, one on each line.
 :)
module namespace regex = 'urn:glossbase:regex';

(:~ A POSIX class, such as `[:alpha:]`, and a class in square brackets, which can hold some. :)
declare %private variable $regex:POSIX := '\[:\^?[a-z]+:\]';
declare variable $regex:CLASS := '\[\^?\]?(' || $regex:POSIX || '|\\.|[^\]\\])*\]';

declare %private variable $regex:TOKEN := string-join((
  '\\[pP]\{[^}]*\}',           (: a Unicode category :)
  '\\.\p{M}*',                 (: an escape :)
  $regex:CLASS,
  '\(\?[:=!]',                 (: the start of a special group :)
  '\{\d+(,\d*)?\}',            (: a count :)
  '\.[*+]',                    (: any letters :)
  '.\p{M}*'                    (: a letter or an operator :)
), '|');

(:~ A member of a class in square brackets. Only a range has groups: its two ends. :)
declare %private variable $regex:MEMBER := string-join((
  '\\[pP]\{[^}]*\}',           (: a Unicode category :)
  '\\[A-Za-z]',                (: a named class :)
  $regex:POSIX,
  '(\\.|[^\\])-(\\.|[^\\])',   (: a range :)
  '\\?.\p{M}*'                 (: a letter :)
), '|');

(:~ Kinds of token. A `{` that starts no count is a letter. :)
declare %private variable $regex:IS-LETTER := '^(\\[^A-Za-z0-9]|[^\\.^$*+?()\[{|]|\{\p{M}*$)';
declare %private variable $regex:IS-QUANTIFIER := '^([*+?]|\{\d)';
declare %private variable $regex:IS-NAMED-CLASS := '^\\[A-Za-z]';

(:~ Pieces of the result. :)
declare %private variable $regex:ANY-LETTER := '(?:[^\p{M}\n]\p{M}*+|^\p{M}++)';
declare %private variable $regex:LETTER-START := '(?:(?!\p{M})|^)';
declare %private variable $regex:NOTHING := '(?!)';
declare %private variable $regex:NAMED-CLASSES := map {
  '\w': '[\p{L}\p{N}_]',
  '\W': '[^\p{L}\p{N}_\p{M}]',
  '\d': '\p{Nd}',
  '\D': '[^\p{Nd}\p{M}]',
  '\s': ' ',
  '\S': '[^ \p{M}]'
};
(:~ As PCRE has them for Unicode. Each is for a letter's base, and its marks go with it. :)
declare %private variable $regex:POSIX-CLASSES := map {
  'alnum': '[\p{L}\p{N}]',
  'alpha': '\p{L}',
  'ascii': '[\x00-\x7f](?!\p{M})',
  'blank': '\p{Zs}',
  'cntrl': '\p{Cc}',
  'digit': '\p{Nd}',
  'graph': '[\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}]',
  'lower': '\p{Ll}',
  'print': '[\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Zs}]',
  'punct': '[\p{P}\p{Punct}]',
  'space': '\p{Z}',
  'upper': '\p{Lu}',
  'word': '[\p{L}\p{N}_]',
  'xdigit': '[0-9A-Fa-f](?!\p{M})'
};

(:~ The letters of a range are folded one by one, unless it is as wide as this. :)
declare %private variable $regex:WIDE-RANGE := 2000;
(:~ U+D800, where the code points start that are no characters. :)
declare %private variable $regex:FIRST-SURROGATE := 55296;

(:~ The expression for values that have been through `$normal`. :)
declare function regex:java(
  $regex as xs:string, $normal as function(xs:string) as xs:string
) as xs:string {
  let $tokens := analyze-string($regex, $regex:TOKEN, 's')/* ! string()
  return string-join(
    (: Letters in a row are folded together, since a digraph or a tone digit is known by its
       neighbours. A letter that has a quantifier stands alone. :)
    for tumbling window $run in $tokens
      start $first when true()
      end $last at $place next $next when
        not(matches($last, $regex:IS-LETTER) and matches($next, $regex:IS-LETTER))
        or matches($tokens[$place + 2], $regex:IS-QUANTIFIER)
    return
      if ($first = '.*' and $place = 1) then $first
      else if (matches($first, $regex:IS-LETTER)) then regex:letters($run, $next, $normal)
      else regex:operator($first, $normal)
  )
};

(:~ Letters are put in a group if a quantifier follows, or if they could lengthen a `\1`. :)
declare %private function regex:letters(
  $tokens as xs:string+, $next as xs:string?, $normal as function(*)
) as xs:string {
  let $letters := regex:quoted($normal(string-join($tokens ! regex:unescaped(.))))
  let $needs-group := matches($next, $regex:IS-QUANTIFIER) or matches($letters, '^\d')
  return if ($needs-group) then '(?:' || $letters || ')' else $letters
};

declare %private function regex:operator($token as xs:string, $normal as function(*)) as xs:string {
  if ($token = '.') then $regex:ANY-LETTER
  else if ($token = ('.*', '.+')) then $regex:LETTER-START || $token
  else if (starts-with($token, '[')) then regex:class($token, $normal)
  else if (matches($token, $regex:IS-NAMED-CLASS)) then
    let $base := ($regex:NAMED-CLASSES($token), $token)[1]
    (: Values are in small letters then, so a class of capitals would match none. :)
    let $ignores-case := matches($base, '\{L[ult]\}') and regex:ignores-case($normal)
    return regex:with-marks(if ($ignores-case) then replace($base, 'L[ult]', 'LC') else $base)
  else $token
};

declare %private function regex:with-marks($base as xs:string) as xs:string {
  '(?:(?!\n)' || $base || '\p{M}*+)'
};

declare %private function regex:ignores-case($normal as function(*)) as xs:boolean {
  $normal('Ж') = $normal('ж')
};

(:~ Any letter but those that an expression matches. :)
declare %private function regex:other-than($letters as xs:string) as xs:string {
  '(?:(?!' || $letters || '(?!\p{M}))' || $regex:ANY-LETTER || ')'
};

(:~ Where case is ignored, `upper` and `lower` are `alpha`, as in CQP. :)
declare %private function regex:posix($token as xs:string, $normal as function(*)) as xs:string {
  let $name := replace($token, '[^a-z]', '')
  let $is-any-case := $name = ('upper', 'lower') and regex:ignores-case($normal)
  let $base := $regex:POSIX-CLASSES(if ($is-any-case) then 'alpha' else $name)
  return
    if (empty($base)) then error(xs:QName('err:FORX0002'), $token || ' is not a POSIX class')
    else if (contains($token, '^')) then regex:other-than(regex:with-marks($base))
    else regex:with-marks($base)
};

(:~ A class in square brackets. :)
declare %private function regex:class($token as xs:string, $normal as function(*)) as xs:string {
  let $inside := replace($token, '^\[\^?(.+)\]$', '$1', 's')
  let $members := analyze-string($inside, $regex:MEMBER, 's')/*
  let $any := regex:any-of(distinct-values($members ! regex:member(., $normal)))
  (: Whatever follows starts at a letter's start, so a class that matched only a letter's base
     leads nowhere. :)
  return if (starts-with($token, '[^')) then regex:other-than($any) else $any
};

(:~ The expressions that a member of a class stands for. :)
declare %private function regex:member($member as element(), $normal as function(*)) as xs:string* {
  let $ends := $member/fn:group ! string-to-codepoints(regex:unescaped(.))
  return
    if (matches($member, $regex:IS-NAMED-CLASS)) then regex:operator($member, $normal)
    else if (starts-with($member, '[:')) then regex:posix($member, $normal)
    else if (empty($ends)) then regex:quoted($normal(regex:unescaped($member)))[.]
    else regex:range($ends, $normal)
};

(:~ A range as it is, and what its letters fold to. :)
declare %private function regex:range($ends as xs:integer+, $normal as function(*)) as xs:string+ {
  '[' || string-join($ends ! regex:quoted(codepoints-to-string(.)), '-') || ']',
  let $low := $ends[1]
  let $high := $ends[2]
  where $high - $low < $regex:WIDE-RANGE
  for $code in ($low to $high)[. < $regex:FIRST-SURROGATE]
  let $letter := codepoints-to-string($code)
  let $folded := $normal($letter)
  where $folded and $folded != $letter
  return regex:quoted($folded)
};

(:~ Any one of some expressions. Those for a single code point share one pair of brackets. :)
declare %private function regex:any-of($choices as xs:string*) as xs:string {
  let $single := $choices[matches(., '^(\\?.|\[.+\])$')]
  let $longer := $choices[not(. = $single)]
  let $set := if (empty($single)) then () else '[' || string-join($single) || ']'
  return
    if (exists($longer)) then '(?:' || string-join(($longer, $set), '|') || ')'
    else if (exists($set)) then $set
    else '(?:' || $regex:NOTHING || ')'
};

declare %private function regex:unescaped($letter as xs:string) as xs:string {
  replace($letter, '^\\(.)', '$1')
};

declare %private function regex:quoted($value as xs:string) as xs:string {
  replace($value, '(\p{Punct})', '\\$1', 'j')
};
