(: Negated verbs in their context, sorted by the verb. :)
let $negated := '[{gloss="NEG"} {class="v"}]'
for $hit in gb:concordance($negated, map { 'sort': 'match', 'limit': 2 })
return $hit/left || ' [' || $hit/match || '] ' || $hit/translation
