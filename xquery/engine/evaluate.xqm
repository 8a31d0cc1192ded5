(:~ Internal. Runs a user's XPath or XQuery with the chosen texts as its context. :)
module namespace evaluate = 'urn:glossbase:evaluate';

import module namespace items = 'urn:glossbase:items' at 'items.xqm';
import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~
 : The number of items, then a page of them; or one `error`.
 : @param $asked `query`, `variables`, `offset`, `limit`, `sentences`, and `library` if the query
 :   imports it, which is a map of what `$gb:scope` needs beyond `$scope`
 :)
declare function evaluate:page($scope as map(*), $asked as map(*)) as item()* {
  try {
    let $bindings := evaluate:bindings($scope, $asked)
    let $items := xquery:eval($asked?query, $bindings, map { 'pass': true() })
    let $limit := ($asked?limit, count($items))[1]
    let $page := subsequence($items, $asked?offset + 1, $limit)
    return (count($items), $page ! items:item(., $asked?sentences))
  } catch * {
    <error code="{ $err:code }" line="{ $err:line-number }" column="{ $err:column-number }"
      module="{ $err:module }">{ $err:description }</error>
  }
};

(:~ The user's variables, the context, whose name is empty, and `$gb:scope`. :)
declare %private function evaluate:bindings($scope as map(*), $asked as map(*)) as map(*) {
  map:merge((
    $asked?variables ! map:for-each(., function($name, $value) {
      map:entry($name, xs:untypedAtomic($value))
    }),
    map { '': $scope?segments ! segment:texts(.) },
    $asked?library ! map { QName('urn:glossbase:gb', 'scope'): map:merge(($scope, .)) }
  ))
};
