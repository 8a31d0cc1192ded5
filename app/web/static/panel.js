// The side panel, with the entries of a morpheme or of a word that has none.
import { element } from "./helpers.js";

const panel = document.querySelector(".panel");
const content = panel.querySelector("div");
const corpora = JSON.parse(document.body.dataset.dictionaries);
let opener = null;

function close() {
  panel.hidden = true;
  opener?.focus({ preventScroll: true });
}

/** Where a unit is in its sentence: `3` for the third word, `3.1` for its first morpheme. */
function placeOf(unit) {
  const numberOf = (item) => [...item.parentElement.children].indexOf(item) + 1;
  const word = numberOf(unit.closest(".word"));
  return unit.matches(".word") ? word : `${word}.${numberOf(unit)}`;
}

/** The address of the page with the entries that a morpheme or a word links to. */
function lookupAddress(link, corpus) {
  const unit = link.closest(".morpheme, .word");
  const { page, sentence } = unit.closest(".words").dataset;
  const asked = new URLSearchParams({
    form: link.textContent,
    word: unit.matches(".word"),
    gloss: unit.querySelector(".gloss")?.textContent ?? "",
    language: link.closest("[data-loan]")?.dataset.loan ?? "",
    text: decodeURIComponent(page.split("/").pop()),
    sentence,
    place: placeOf(unit),
  });
  const classes = unit.dataset.class?.split("|") ?? [];
  for (const name of classes) {
    if (name) asked.append("class", name);
  }
  return `/dictionary/${encodeURIComponent(corpus)}/lookup?${asked}`;
}

/** The part of that page that the panel shows. */
async function lookedUp(address) {
  const response = await fetch(address).catch(() => null);
  const html = response ? await response.text() : "";
  const page = new DOMParser().parseFromString(html, "text/html");
  const found = page.querySelector(".looked-up");
  return found ?? element("p", {}, "The dictionary can't be reached just now.");
}

async function open(link, corpus) {
  opener = link;
  const found = await lookedUp(lookupAddress(link, corpus));
  // Another link may have been clicked meanwhile.
  if (opener !== link) return;
  const occurrences = element("a", { href: link.href }, "All its occurrences in the texts");
  found.querySelector("h2")?.after(element("p", {}, occurrences));
  content.replaceChildren(found);
  panel.hidden = false;
  panel.focus({ preventScroll: true });
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a.morph, .word:not(:has(.morph)) > a.word-form");
  const corpus = link?.closest("[data-corpus]")?.dataset.corpus;
  const wantsNewTab = event.ctrlKey || event.metaKey || event.shiftKey;
  if (!corpora.includes(corpus) || wantsNewTab) return;
  event.preventDefault();
  open(link, corpus);
});
panel.querySelector(".close").addEventListener("click", close);
document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape" && !panel.hidden) close();
});
