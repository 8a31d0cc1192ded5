(:~ Internal. The items of a user's query, as Python reads them. :)
module namespace items = 'urn:glossbase:items';

declare function items:item(
  $item as item(), $with-sentence as xs:boolean
) as element(item) {
  typeswitch ($item)
    case node() return items:node($item, $with-sentence)
    case function(*) return
      let $written := serialize($item, map { 'method': 'adaptive', 'indent': false() })
      return <item kind="value">{ $written }</item>
    default return <item kind="value">{ string($item) }</item>
};

(:~ A node, with the text, the sentence, the word and the morpheme that it lies in. :)
declare %private function items:node(
  $node as node(), $with-sentence as xs:boolean
) as element(item) {
  let $text := root($node)/TEXT
  let $sentence := $node/ancestor-or-self::S[$text]
  let $word := $node/ancestor-or-self::W[.. is $sentence[1]]
  let $morpheme := $node/ancestor-or-self::M[.. is $word]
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
      $word ! attribute word { count(preceding-sibling::W) },
      $morpheme ! attribute morpheme { count(preceding-sibling::M) },
      $content,
      $sentence[$with-sentence]
    }</item>
};
