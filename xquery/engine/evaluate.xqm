(:~ Internal. Runs a user's XPath or XQuery with the chosen texts as its context. :)
module namespace evaluate = 'urn:glossbase:evaluate';

import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~
 : The number of items, then a page of them; or one `error`.
 : @param $asked `query`, `variables`, `offset`, `limit`, `sentences`, and `library` if the query
 :   imports it
 :)
declare function evaluate:page($scope as map(*), $asked as map(*)) as item()* {
  try {
    let $bindings := evaluate:bindings($scope, $asked)
    let $items := xquery:eval($asked?query, $bindings, map { 'pass': true() })
    let $limit := ($asked?limit, count($items))[1]
    let $page := subsequence($items, $asked?offset + 1, $limit)
    return (count($items), $page ! evaluate:item(., $asked?sentences))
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
    if ($asked?library) then map { QName('urn:glossbase:gb', 'scope'): $scope } else ()
  ))
};

declare %private function evaluate:item(
  $item as item(), $with-sentence as xs:boolean
) as element(item) {
  typeswitch ($item)
    case node() return evaluate:node($item, $with-sentence)
    case function(*) return
      let $written := serialize($item, map { 'method': 'adaptive', 'indent': false() })
      return <item kind="value">{ $written }</item>
    default return <item kind="value">{ string($item) }</item>
};

(:~ A node, with the text and the sentence that it lies in. :)
declare %private function evaluate:node(
  $node as node(), $with-sentence as xs:boolean
) as element(item) {
  let $text := root($node)/TEXT
  let $sentence := $node/ancestor-or-self::S[$text]
  let $kind :=
    typeswitch ($node)
      case element() return name($node)
      case attribute() return 'attribute'
      case document-node() return 'document'
      default return 'text'
  let $content :=
    if ($kind = ('attribute', 'text')) then string($node)
    else serialize($node, map { 'indent': false() })
  return
    <item kind="{ $kind }">{
      $text/@corpus,
      $text/@id ! attribute text { . },
      $sentence/@id ! attribute sentence { . },
      $content,
      $sentence[$with-sentence]
    }</item>
};
