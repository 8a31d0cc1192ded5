(:~ Internal. Runs a user's XPath or XQuery with the chosen texts as its context. :)
module namespace evaluate = 'urn:glossbase:evaluate';

import module namespace items = 'urn:glossbase:items' at 'items.xqm';

(:~
 : A `page` with the `total` of the items, then those on the page; or one `error`.
 : @param $run gives the items
 : @param $remarks gives the content of the `page`
 : @param $asked `offset`, `limit` and `sentences`
 :)
declare function evaluate:page(
  $run as function(*), $remarks as function(*), $asked as map(*)
) as element()* {
  try {
    let $items := $run()
    let $limit := ($asked?limit, count($items))[1]
    let $page := subsequence($items, $asked?offset + 1, $limit)
    return (
      <page total="{ count($items) }">{ $remarks() }</page>,
      $page ! items:item(., $asked?sentences)
    )
  } catch * {
    <error code="{ $err:code }" line="{ $err:line-number }" column="{ $err:column-number }"
      module="{ $err:module }">{ $err:description }</error>
  }
};

(:~
 : The items of a query that is given as text.
 : @param $asked `query`, the `names` and `values` of its variables, and `library` if the query
 :   imports it, which is a map of what `$gb:scope` needs beyond `$scope`
 :)
declare function evaluate:text(
  $texts as node()*, $find as function(*)?, $scope as map(*)?, $asked as map(*)
) as item()* {
  let $bindings := map:merge((
    for-each-pair($asked?names?*, evaluate:values($asked), map:entry#2),
    map { '': $texts },
    $find ! map { QName('urn:glossbase:lookup', 'find'): . },
    $asked?library ! map { QName('urn:glossbase:gb', 'scope'): map:merge(($scope, .)) }
  ))
  (: BaseX 12 can't pass on the error of a query that has no base URI. :)
  let $options := map { 'pass': true(), 'base-uri': 'query.xq' }
  return xquery:eval($asked?query, $bindings, $options)
};

(:~ The items of a query that queries/xpath/inlining.py has made a function of. :)
declare function evaluate:function(
  $texts as node()*, $find as function(*)?, $query as function(*), $asked as map(*)
) as item()* {
  apply($query, array:join(([$texts, $find], array { evaluate:values($asked) })))
};

declare %private function evaluate:values($asked as map(*)) as xs:untypedAtomic* {
  $asked?values?* ! xs:untypedAtomic(.)
};
