// A `document` (see layout.py) as pages.
#let root = xml(bytes(sys.inputs.document)).first()
#let title = root.attrs.title
#let dictionary = root.attrs.at("kind", default: "") == "dictionary"

#let small-size = 9pt
#let body-size = if dictionary { small-size } else { 10.5pt }
#let transcription-colour = rgb("#16365c")
#let number-column = 3.4em
// A short example stays on one page; a long one may be longer than a page. Length is guessed in
// words: a run of plain text counts by its bytes.
#let longest-unbroken-example = 45
#let bytes-per-word = 10

// Without a date, the same text gives the same bytes. PDF/A needs one.
#set document(title: title, date: if sys.inputs.dated == "True" { auto } else { none })
// Other scripts fall back to the system's fonts. Ligatures would hide the dot of an i.
#set text(
  font: ("Charis SIL", "Charis", "Noto Sans"),
  size: body-size,
  hyphenate: false,
  ligatures: false,
  top-edge: 0.9em,
  bottom-edge: -0.25em,
)
#set par(leading: 0.2em, spacing: 0.35em)
#set page(
  paper: "a4",
  margin: if dictionary { 2cm } else { 2.5cm },
  numbering: "1",
  columns: if dictionary { 2 } else { 1 },
)

#let runs(node) = for child in node.children {
  if type(child) == str { child } else {
    let content = child.children.join()
    // Noto Sans has small capitals for Latin only.
    if child.tag == "sc" and content.contains(regex("[^A-Z]")) { text(size: 0.8em, content) }
    else if child.tag == "sc" { smallcaps(all: true, content) }
    else if child.tag == "b" { strong(content) }
    else if child.tag == "i" { emph(content) }
    else { sub(content) }
  }
}

#let paragraph(node) = {
  let style = node.attrs.style
  let content = [#runs(node)]
  if style == "title" {
    // A text with no title has its id, which can be one long word.
    show "_": "_" + sym.zws
    place(top, float: true, scope: "parent", clearance: 0.8em, heading(text(size: 17pt, content)))
  }
  else if style == "subtitle" { block(text(size: 13pt, content)) }
  else if style == "letter" {
    block(above: 1.4em, below: 0.6em, sticky: true, heading(level: 2, content))
  }
  else if style == "entry" { par(hanging-indent: 1em, content) }
  else if style == "subentry" { pad(left: 1em, par(hanging-indent: 1em, content)) }
  else if style == "transcription" { par(text(fill: transcription-colour, content)) }
  else if style == "translation" { par(content) }
  else { par(text(size: small-size, content)) }
}

// An empty cell keeps the height of its row.
#let cell(node) = if node.children == () { hide[x] } else { runs(node) }

// A word and its glosses are one box, so a line breaks only between words.
#let words(node) = {
  let boxes = for word in node.children {
    let rows = word.children.map(cell).join(linebreak())
    box(inset: (right: 0.7em), par(leading: 0.2em, rows))
    " "
  }
  block(above: 0.5em, below: 0.5em, par(leading: 0.85em, boxes))
}

#let length-in-words(part) = {
  let length = 0
  for child in part.children {
    length += if type(child) == str { child.len() / bytes-per-word } else { 1 }
  }
  length
}

#let example(node) = {
  let number = "(" + node.attrs.number + ")"
  let body = for part in node.children {
    if part.tag == "p" { paragraph(part) } else { words(part) }
  }
  let length = node.children.map(length-in-words).sum(default: 0)
  block(
    above: 1.3em,
    breakable: length > longest-unbroken-example,
    grid(columns: (number-column, 1fr), number, body),
  )
}

#for node in root.children {
  if node.tag == "p" { paragraph(node) } else { example(node) }
}
