(:~ Letters, and the distinctions that a search can ignore. store/model/unicode.py folds in the same way. :)
module namespace letters = 'urn:glossbase:letters';

declare %private variable $letters:ACCENTS :=
  '\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe20-\ufe2f';
declare %private variable $letters:TONES :=
  '\u0300-\u0302\u0304\u030b\u030c\u030f\u1dc4-\u1dc9\u02e5-\u02e9\ua700-\ua71f\u2070\u00b9\u00b2\u00b3\u2074-\u2079';

(:~ Splits a string into letters: base characters, each with its combining marks. :)
declare function letters:split($value as xs:string?) as xs:string* {
  analyze-string(normalize-unicode($value), '.\p{M}*', 's')/* ! string()
};

(:~ Drops the distinctions that `$flags` names: `c` case, `d` diacritics, `t` tone. :)
declare function letters:fold($value as xs:string?, $flags as xs:string) as xs:string {
  let $cased := if (contains($flags, 'c')) then translate(lower-case($value), 'ς', 'σ') else string($value)
  return normalize-unicode(
    if (contains($flags, 'd') or contains($flags, 't')) then
      let $parts := normalize-unicode($cased, 'NFD')
      let $toneless :=
        if (contains($flags, 't')) then
          $parts => replace('[' || $letters:TONES || ']', '', 'j') => replace('(?<=[^0-9 .:;=~>/\n-])[0-9]+', '', 'j')
        else $parts
      return if (contains($flags, 'd')) then replace($toneless, '[' || $letters:ACCENTS || ']', '', 'j') else $toneless
    else $cased
  )
};

(:~ A morpheme or gloss without the `-`, `=` and `~` at its edges. One that is only marks stays as it is. :)
declare function letters:bare($value as xs:string?) as xs:string {
  (replace($value, '^[-=~]+|[-=~]+$', '')[.], string($value))[1]
};

(:~
 : Internal. Writes each of a corpus's equivalent spellings as the first of its group, and folds.
 : @param $spellings `from`, a regular expression for all spellings, and `to`, a map to each one's first
 :)
declare function letters:normal($value as xs:string, $flags as xs:string, $spellings as map(*)?) as xs:string {
  if (empty($spellings)) then (if ($flags) then letters:fold($value, $flags) else $value)
  else
    let $cased := letters:fold($value, replace($flags, '[^c]', ''))
    let $to := if (contains($flags, 'c')) then $spellings?lower else $spellings
    (: Stored values hold no tab, so tabs can set the spellings apart. :)
    let $parts := tokenize(replace($cased, '(' || $to?from || ')(?!\p{M})', '&#9;$1&#9;', 'j'), '&#9;')
    let $same := for $part at $place in $parts return if ($place mod 2) then $part else $to?to($part)
    return letters:fold(string-join($same), $flags)
};

(:~
 : Internal. A value's key in the full-text index: hexadecimal, which the tokenizer can't damage, and short
 : enough for its limit of 96 bytes. Values that are equal under any flags share a key. store/index/attribute_values.py writes it.
 :)
declare function letters:key($value as xs:string) as xs:string {
  let $parts := normalize-unicode(translate(lower-case($value), 'ς', 'σ'), 'NFD')
  let $loose := replace($parts, '[0-9' || $letters:ACCENTS || $letters:TONES || ']', '', 'j')
  return 'k' || lower-case(substring(string(convert:string-to-hex($loose)), 1, 80))
};
