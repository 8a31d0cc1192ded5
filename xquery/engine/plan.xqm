(:~
 : Internal. A plan is a pattern with what the index says of each of its nodes:
 : - `cost`: how many places a match can end at;
 : - `shortest` and `longest`: the lengths that a match can have;
 : - `optional`: whether a match may have nothing in it that the index can find;
 : - for a unit, whether it is `tested`, and the `types` that pass.
 :)
module namespace plan = 'urn:glossbase:plan';

import module namespace hit = 'urn:glossbase:hit' at 'hit.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~ The length of a repeat that has no limit. :)
declare %private variable $plan:UNLIMITED := $hit:POSITIONS;

(:~ The arguments are those of `sequences:find`. :)
declare function plan:of(
  $segment as map(*), $track as element(), $pattern as map(*), $types as function(*),
  $crossing as xs:boolean
) as map(*) {
  let $items := ($pattern?item, $pattern?items?*) ! plan:of($segment, $track, ., $types, $crossing)
  return switch ($pattern?op)
    case 'unit' return plan:unit($segment, $track, $pattern?test, $types)
    case 'sequence' return plan:sequence($items)
    case 'either' return plan:either($items)
    case 'repeat' return plan:repeat($items, xs:integer($pattern?min), xs:integer($pattern?max))
    case 'start' case 'end' return map {
      'op': $pattern?op,
      'optional': $crossing,
      'cost': xs:integer($track/@edges),
      'shortest': 0,
      'longest': 0
    }
    case 'label' return $items
    default return error((), 'pattern:' || $pattern?op || ' cannot stand in a row')
};

declare %private function plan:unit(
  $segment as map(*), $track as element(), $test as map(*)?, $types as function(*)
) as map(*) {
  let $passing := $test ! $types(.)
  let $cost :=
    if (empty($test)) then xs:integer($track/@size) else segment:count($segment, $track, $passing)
  return map {
    'op': 'unit',
    'tested': exists($test),
    'types': $passing,
    'cost': $cost,
    'shortest': 1,
    'longest': 1
  }
};

declare %private function plan:sequence($items as map(*)*) as map(*) {
  let $needed := $items[not(?optional)]
  return map {
    'op': 'sequence',
    'items': $items,
    'optional': empty($needed),
    'cost': if (empty($needed)) then sum($items?cost) else min($needed?cost),
    'shortest': sum($items?shortest),
    'longest': sum($items?longest)
  }
};

declare %private function plan:either($items as map(*)*) as map(*) {
  map {
    'op': 'either',
    'items': $items,
    'optional': exists($items[?optional]),
    'cost': sum($items?cost),
    'shortest': min($items?shortest),
    'longest': max($items?longest)
  }
};

declare %private function plan:repeat(
  $item as map(*), $min as xs:integer?, $max as xs:integer?
) as map(*) {
  map {
    'op': 'repeat',
    'item': $item,
    'min': $min,
    'max': $max,
    'optional': $min = 0 or $item?optional,
    'cost': $item?cost,
    'shortest': min(($plan:UNLIMITED, $item?shortest * $min)),
    'longest': min(($plan:UNLIMITED, $item?longest * ($max, $plan:UNLIMITED)[1]))
  }
};
