(:~ Internal. Runs a user's XPath or XQuery with the chosen texts as its context. :)
module namespace evaluate = 'urn:glossbase:evaluate';

import module namespace segment = 'urn:glossbase:segment' at 'segment.xqm';

(:~
 : The number of items, then a page of them; or one `error`.
 : @param $asked `query`, `variables`, `offset`, `limit`, `sentences`, and `library` if the query imports it
 :)
declare function evaluate:page($scope as map(*), $asked as map(*)) as item()* {
  try {
    let $bindings := map:merge((
      $asked?variables ! map:for-each(., function($name, $value) { map:entry($name, xs:untypedAtomic($value)) }),
      map { '': $scope?segments ! segment:texts(.) },
      map { QName('urn:glossbase:gb', 'scope'): $scope }[$asked?library]
    ))
    let $items := xquery:eval($asked?query, $bindings, map { 'pass': true() })
    let $page := subsequence($items, $asked?offset + 1, ($asked?limit, count($items))[1])
    return (count($items), $page ! evaluate:item(., $asked?sentences))
  } catch * {
    <error code="{ $err:code }" line="{ $err:line-number }" column="{ $err:column-number }" module="{ $err:module }">{
      $err:description
    }</error>
  }
};

declare %private function evaluate:item($item as item(), $sentences as xs:boolean) as element(item) {
  typeswitch ($item)
    case node() return
      let $text := root($item)/TEXT
      let $sentence := $item/ancestor-or-self::S[$text]
      let $kind :=
        typeswitch ($item)
          case element() return name($item)
          case attribute() return 'attribute'
          case document-node() return 'document'
          default return 'text'
      return <item kind="{ $kind }">{
        $text/@corpus, $text/@id ! attribute text { . }, $sentence/@id ! attribute sentence { . },
        if ($kind = ('attribute', 'text')) then string($item) else serialize($item, map { 'indent': false() }),
        $sentence[$sentences]
      }</item>
    case function(*) return <item kind="value">{ serialize($item, map { 'method': 'adaptive', 'indent': false() }) }</item>
    default return <item kind="value">{ string($item) }</item>
};
