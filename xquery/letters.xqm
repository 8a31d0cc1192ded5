(:~
 : Letters, and the distinctions that a search can ignore.
 : store/model/unicode.py has the same rules, and says what each range of characters is.
 :)
module namespace letters = 'urn:glossbase:letters';

declare %private variable $letters:ACCENTS :=
  '\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe20-\ufe2f';
declare %private variable $letters:TONE-MARKS :=
  '\u0300-\u0302\u0304\u030b\u030c\u030f\u1dc4-\u1dc9'
  || '\u02e5-\u02e9\ua700-\ua71f\u2070\u00b9\u00b2\u00b3\u2074-\u2079';
(:~ A digit is a tone only after a letter. Many values are folded at once, one on each line. :)
declare %private variable $letters:TONE-DIGITS := '(?<=[^0-9 .:;=~>/\n-])[0-9]+';

(:~ How many hexadecimal digits a key has at most. The full-text index drops a token of over 96. :)
declare %private variable $letters:KEY-DIGITS := 80;

(:~ Splits a string into letters: base characters, each with its combining marks. :)
declare function letters:split($value as xs:string?) as xs:string* {
  analyze-string(normalize-unicode($value), '.\p{M}*', 's')/* ! string()
};

(:~ Drops the distinctions that `$flags` names: `c` case, `d` diacritics, `t` tone. :)
declare function letters:fold($value as xs:string?, $flags as xs:string) as xs:string {
  let $cased := if (contains($flags, 'c')) then letters:lower($value) else string($value)
  return normalize-unicode(
    if (contains($flags, 'd') or contains($flags, 't')) then letters:unmarked($cased, $flags)
    else $cased
  )
};

(:~ Greek has two small sigmas for one capital. :)
declare %private function letters:lower($value as xs:string?) as xs:string {
  translate(lower-case($value), 'ς', 'σ')
};

(:~ A value in NFD, without its tones for the flag `t` and without its accents for `d`. :)
declare %private function letters:unmarked($value as xs:string, $flags as xs:string) as xs:string {
  let $parts := normalize-unicode($value, 'NFD')
  let $toneless :=
    if (contains($flags, 't')) then
      $parts
        => replace('[' || $letters:TONE-MARKS || ']', '', 'j')
        => replace($letters:TONE-DIGITS, '', 'j')
    else $parts
  return
    if (contains($flags, 'd')) then replace($toneless, '[' || $letters:ACCENTS || ']', '', 'j')
    else $toneless
};

(:~
 : A morpheme or gloss without the `-`, `=` and `~` at its edges.
 : One that is only marks stays as it is.
 :)
declare function letters:bare($value as xs:string?) as xs:string {
  let $stripped := replace($value, '^[-=~]+|[-=~]+$', '')
  return if ($stripped) then $stripped else string($value)
};

(:~
 : Internal. Writes each of a corpus's equivalent spellings as the first of its group, and folds.
 : @param $spellings `from`, a regular expression for all spellings; `to`, a map to each one's
 :   first; and `lower`, the same two in lower case
 :)
declare function letters:normal(
  $value as xs:string, $flags as xs:string, $spellings as map(*)?
) as xs:string {
  if (exists($spellings)) then
    let $cased := letters:fold($value, replace($flags, '[^c]', ''))
    let $table := if (contains($flags, 'c')) then $spellings?lower else $spellings
    (: Stored values hold no tab, so tabs can set the spellings apart: every second part is one. :)
    let $marked := replace($cased, '(' || $table?from || ')(?!\p{M})', '&#9;$1&#9;', 'j')
    let $parts :=
      for $part at $place in tokenize($marked, '&#9;')
      return if ($place mod 2 = 0) then $table?to($part) else $part
    return letters:fold(string-join($parts), $flags)
  else if ($flags) then letters:fold($value, $flags)
  else $value
};

(:~
 : Internal. A value's key in the full-text index: hexadecimal, which the tokenizer can't damage.
 : Values that are equal under any flags share a key. store/index/attribute_values.py writes it.
 :)
declare function letters:key($value as xs:string) as xs:string {
  let $parts := normalize-unicode(letters:lower($value), 'NFD')
  let $loosest := replace($parts, '[0-9' || $letters:ACCENTS || $letters:TONE-MARKS || ']', '', 'j')
  let $digits := string(convert:string-to-hex($loosest))
  return 'k' || lower-case(substring($digits, 1, $letters:KEY-DIGITS))
};
