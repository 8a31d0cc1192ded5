(:~
 : Letters, and the distinctions that a search can ignore.
 : store/model/unicode.py has the same rules.
 :)
module namespace letters = 'urn:glossbase:letters';

import module namespace characters = 'urn:glossbase:characters' at 'engine/characters.xqm';

(:~ A joiner is spelling in Persian or Hindi, but not after a Latin, Greek or Cyrillic letter. :)
declare %private variable $letters:IDLE-JOINERS := '(?<=[ -\u058f])[\u200c\u200d]+';

(:~
 : Java tries the ranges of a class one by one, so these short classes rule out most characters
 : first. They have all that may be invisible, a mark or tone, and left over by lower-casing.
 :)
declare %private variable $letters:MAY-BE-INVISIBLE := '[\p{C}&amp;&amp;[^\n]]';
declare %private variable $letters:MAY-BE-MARK := '[^\p{Ll}\n]';
declare %private variable $letters:MAY-BE-UNFOLDED :=
  '[[\u0370-\x{10ffff}]&amp;&amp;'
  || '[\p{Lu}\p{Cn}\u03c2\u03d0-\u03f5\u13a0-\u13f5\u1c80-\u1c88\u1e9b]]';

(:~ A digit is a tone only after a letter. Many values are folded at once, one on each line. :)
declare %private variable $letters:TONE-DIGITS := '(?<=[^0-9 .:;=~>/\n-])[0-9]+';

(:~ How many hexadecimal digits a key has at most. BaseX indexes no text of over 96 bytes. :)
declare %private variable $letters:KEY-DIGITS := 80;

(:~ Splits a string into letters: base characters, each with its combining marks. :)
declare function letters:split($value as xs:string?) as xs:string* {
  analyze-string(normalize-unicode($value), '.\p{M}*', 's')/* ! string()
};

(:~
 : Drops the distinctions that `$flags` names: `c` case, `d` diacritics, `t` tone.
 : What is invisible is always dropped.
 :)
declare function letters:fold($value as xs:string?, $flags as xs:string) as xs:string {
  let $visible := letters:visible(string($value))
  let $cased := if (contains($flags, 'c')) then letters:lower($visible) else $visible
  return normalize-unicode(
    if (contains($flags, 'd') or contains($flags, 't')) then letters:unmarked($cased, $flags)
    else $cased
  )
};

(:~ Internal. A value without the controls and format characters that a reader can't see. :)
declare function letters:visible($value as xs:string) as xs:string {
  if (matches($value, $letters:MAY-BE-INVISIBLE, 'j')) then
    $value
      => replace('[' || $characters:INVISIBLE || ']|' || $letters:IDLE-JOINERS, '', 'j')
      => normalize-unicode()
  else $value
};

(:~ Each letter stays one letter, so that `.` still matches it. Lower-casing `İ` leaves its dot. :)
declare %private function letters:lower($value as xs:string) as xs:string {
  let $lower := lower-case($value)
    => letters:replaced('i&#x307;', 'i')
    => letters:replaced('ſ', 's')
    => letters:replaced('&#xb5;', '&#x3bc;')
  return
    if (matches($lower, $letters:MAY-BE-UNFOLDED, 'j')) then
      let $present := distinct-values(string-to-codepoints($lower)) ! codepoints-to-string(.)
      let $unfolded := string-join($present[contains($characters:UNFOLDED, .)])
      let $small := translate($unfolded, $characters:UNFOLDED, $characters:FOLDED)
      return translate($lower, $unfolded, $small)
    else $lower
};

(:~ Looking for a string is many times faster than replacing it. :)
declare %private function letters:replaced(
  $value as xs:string, $from as xs:string, $to as xs:string
) as xs:string {
  if (contains($value, $from)) then replace($value, $from, $to) else $value
};

(:~ A value in NFD, without its tones for the flag `t` and without its accents for `d`. :)
declare %private function letters:unmarked($value as xs:string, $flags as xs:string) as xs:string {
  let $parts := normalize-unicode($value, 'NFD')
  let $toneless :=
    if (contains($flags, 't')) then
      letters:without($parts, $characters:TONES) => replace($letters:TONE-DIGITS, '', 'j')
    else $parts
  return
    if (contains($flags, 'd')) then letters:without($toneless, $characters:ACCENTS) else $toneless
};

declare %private function letters:without($value as xs:string, $class as xs:string) as xs:string {
  replace($value, '[' || $letters:MAY-BE-MARK || '&amp;&amp;[' || $class || ']]', '', 'j')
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
    (: With the flag `j`, BaseX 9 replaces `$1` by nothing. :)
    let $marked := replace($cased, '(' || $table?from || ')(?!\p{M})', '&#9;$0&#9;', 'j')
    let $parts :=
      for $part at $place in tokenize($marked, '&#9;')
      return if ($place mod 2 = 0) then $table?to($part) else $part
    return letters:fold(string-join($parts), $flags)
  else if ($flags) then letters:fold($value, $flags)
  else letters:visible($value)
};

(:~
 : Internal. A value's key in BaseX's text index, in hexadecimal.
 : Values that are equal under any flags share a key. store/index/attribute_values.py writes it.
 :)
declare function letters:key($value as xs:string) as xs:string {
  let $digits := string(convert:string-to-hex(letters:loosest($value)))
  return 'k' || lower-case(substring($digits, 1, $letters:KEY-DIGITS))
};

(:~ Internal. A spelling that is the same for any two values that some flags make equal. :)
declare function letters:loosest($value as xs:string) as xs:string {
  let $parts := normalize-unicode(letters:lower($value), 'NFD')
  return replace($parts, '[' || $characters:NOT-IN-KEY || ']', '', 'j')
};
