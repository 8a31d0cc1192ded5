(: How many words after an accusative does the verb come? :)
for $object in gb:words('[gloss="ACC"]')
for $verb in $object/following-sibling::W[M/@class = 'v'][1]
group by $distance := gb:distance($object, $verb)
order by $distance
return $distance || ' word(s): ' || count($object)
