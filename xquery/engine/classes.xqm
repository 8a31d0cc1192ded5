(:~ Internal. Which of the entries that have a unit's form its classes allow. :)
module namespace classes = 'urn:glossbase:classes';

import module namespace entries = 'urn:glossbase:entries' at 'entries.xqm';

(:~
 : Gives a dictionary the `rules` that apply to it by class, and those again in two groups:
 : `stem-rules` and `other-rules`.
 : If it marks no past stems, the rule for past stems is not used. So the defaults can serve all.
 :)
declare function classes:with-rules($dictionary as map(*), $rules as map(*)) as map(*) {
  let $classes := tokenize($dictionary?root/@classes, '\|')
  let $kinds-of-form := tokenize($dictionary?root/@forms, '\|')
  let $used := map:merge(map:for-each($rules?classes, function($class, $rule) {
    let $applies :=
      if (exists($rule?form?*)) then $rule?form?* = $kinds-of-form else $rule?pos?* = $classes
    where $applies
    return map:entry($class, $rule)
  }))
  let $own := map {
    'rules': $used,
    'stem-rules': $rules?stems?* ! $used(.),
    'other-rules': map:remove($used, $rules?stems?*)?*
  }
  return map:merge(($dictionary, $own))
};

(:~ The entries of some forms that a unit with these classes, in lower case, links to. :)
declare function classes:entries(
  $dictionary as map(*), $forms as element(form)*, $classes as xs:string*,
  $marks-stems as xs:boolean
) as element(entry)* {
  let $rules := $classes ! $dictionary?rules(.)
  (: A rule that names a kind of form is the narrower one. :)
  let $rule := head(($rules[exists(?form?*)], $rules))
  return
    if (exists($rule)) then classes:meeting($forms, $rule)/ancestor::entry[1]
    else
      let $same := $forms/ancestor::entry[1][entries:classes(.) = $classes]
      return if (exists($same)) then $same else classes:unclaimed($dictionary, $forms, $marks-stems)
};

(:~ The forms of the kind that a rule asks for, in entries with the `pos` that it asks for. :)
declare %private function classes:meeting(
  $forms as element(form)*, $rule as map(*)
) as element(form)* {
  let $kinds-of-form := $rule?form?*
  let $wanted := $rule?pos?*
  for $form in $forms[empty($kinds-of-form) or @type = $kinds-of-form]
  let $classes := entries:classes($form/ancestor::entry[1])
  (: An entry that only refers to another has no class, but its kind of stem implies one. :)
  where empty($wanted) or $classes = $wanted or (exists($kinds-of-form) and empty($classes))
  return $form
};

(:~
 : The entries that are left for a unit with no rule: not by a stem that its text would have marked,
 : and not those that have only classes which rules claim.
 :)
declare %private function classes:unclaimed(
  $dictionary as map(*), $forms as element(form)*, $marks-stems as xs:boolean
) as element(entry)* {
  let $stem-rules := $dictionary?stem-rules[$marks-stems]
  let $claimed := ($stem-rules, $dictionary?other-rules)?pos?*
  let $stems := $stem-rules ! classes:meeting($forms, .)
  for $entry in ($forms except $stems)/ancestor::entry[1]
  let $own := entries:classes($entry)
  where empty($own) or (some $class in $own satisfies not($class = $claimed))
  return $entry
};
