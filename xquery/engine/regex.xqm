(:~ Internal. Rewrites a regular expression over letters as one of Java's, which works on code points. :)
module namespace regex = 'urn:glossbase:regex';

declare %private variable $regex:TOKEN :=
  '\\[pP]\{[^}]*\}|\\.\p{M}*|\[\^?\]?(\\.|[^\]\\])*\]|\(\?[:=!]|\{\d+(,\d*)?\}|\.[*+]|.\p{M}*';
declare %private variable $regex:LETTER := '(?:[^\p{M}\n]\p{M}*+|^\p{M}++)';
declare %private variable $regex:CLASSES := map {
  '\w': '[\p{L}\p{N}_]', '\W': '[^\p{L}\p{N}_\p{M}]', '\d': '\p{Nd}', '\D': '[^\p{Nd}\p{M}]', '\s': ' ', '\S': '[^ \p{M}]'
};

(:~ The expression for values that have been through `$normal`. :)
declare function regex:java($regex as xs:string, $normal as function(xs:string) as xs:string) as xs:string {
  let $tokens := analyze-string($regex, $regex:TOKEN, 's')/* ! string()
  return string-join(
    (: Letters in a row are folded together, since a digraph or a tone digit is known by its neighbours. :)
    for tumbling window $run in $tokens
      start $first when true()
      end $last at $place next $next when
        not(regex:is-letter($last) and regex:is-letter($next)) or matches($tokens[$place + 2], '^([*+?]|\{\d)')
    return
      if ($first = '.*' and $place = 1) then $first
      else if (not(regex:is-letter($first))) then regex:operator($first, $normal)
      else
        let $letters := regex:quoted($normal(string-join($run ! regex:unescaped(.))))
        return if (matches($next, '^([*+?]|\{\d)') or matches($letters, '^\d')) then '(?:' || $letters || ')' else $letters
  )
};

declare %private function regex:is-letter($token as xs:string?) as xs:boolean {
  matches($token, '^(\\[^A-Za-z0-9]|[^\\.^$*+?()\[{|]|\{\p{M}*$)')
};

declare %private function regex:unescaped($letter as xs:string) as xs:string {
  replace($letter, '^\\(.)', '$1')
};

declare %private function regex:quoted($value as xs:string) as xs:string {
  replace($value, '(\p{Punct})', '\\$1', 'j')
};

declare %private function regex:operator($token as xs:string, $normal as function(*)) as xs:string {
  if ($token = '.') then $regex:LETTER
  else if ($token = ('.*', '.+')) then '(?:(?!\p{M})|^)' || $token
  else if (starts-with($token, '[')) then regex:class($token, $normal)
  else if (matches($token, '^\\[A-Za-z]')) then '(?:(?!\n)' || ($regex:CLASSES($token), $token)[1] || '\p{M}*+)'
  else $token
};

declare %private function regex:class($token as xs:string, $normal as function(*)) as xs:string {
  let $members := analyze-string(
    replace($token, '^\[\^?(.+)\]$', '$1', 's'),
    '\\[pP]\{[^}]*\}|\\[A-Za-z]|(\\.|[^\\])-(\\.|[^\\])|\\?.\p{M}*', 's'
  )/*
  let $choices := distinct-values(
    for $member in $members
    let $ends := $member/fn:group ! string-to-codepoints(regex:unescaped(.))
    return
      if (matches($member, '^\\[A-Za-z]')) then regex:operator($member, $normal)
      else if (empty($ends)) then regex:quoted($normal(regex:unescaped($member)))[.]
      else (
        '[' || string-join($ends ! regex:quoted(codepoints-to-string(.)), '-') || ']',
        for $code in ($ends[1] to $ends[2])[$ends[2] - $ends[1] < 2000][. < 55296]
        let $letter := codepoints-to-string($code)
        return $normal($letter)[.][. != $letter] ! regex:quoted(.)
      )
  )
  let $single := $choices[matches(., '^(\\?.|\[.+\])$')]
  let $others := $choices[not(. = $single)]
  let $set := ('[' || string-join($single) || ']')[exists($single)]
  let $any := if (empty($others) and $set) then $set else '(?:' || (string-join(($others, $set), '|')[.], '(?!)')[1] || ')'
  (: Whatever follows starts at a letter's start, so a class that matched only a letter's base leads nowhere. :)
  return if (starts-with($token, '[^')) then '(?:(?!' || $any || '(?!\p{M}))' || $regex:LETTER || ')' else $any
};
