// Help with typing a search: the corpus's own letters, completion, and the pattern that the form
// builds.
import { element, json } from "./helpers.js";

const PAUSE_MILLISECONDS = 150;
// A pattern that ends inside the quotes of a test, such as: [gloss="PS
const OPEN_TEST = /^(?<before>.*\b(?<unit>word|morph|gloss|class)=")(?<prefix>[^"]*)$/;
const LAST_WORD = /^(?<before>.*?)(?<prefix>\S+)$/;
const SIGN_OF_A_PATTERN = /["[]/;
const SPECIAL_IN_QUOTES = /[\\.^$*+?()[\]{}|"]/g;

const form = document.querySelector(".searching");
const scope = form?.dataset.scope;
let field = form?.elements.q; // Where the palette types.

function type(letter) {
  field.setRangeText(letter, field.selectionStart, field.selectionEnd, "end");
  field.focus();
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

function palette(letters) {
  document.addEventListener("focusin", ({ target }) => {
    if (target.matches("[data-complete]")) field = target;
  });
  for (const letter of letters) {
    const button = element("button", { type: "button", onclick: () => type(letter) }, letter);
    form.querySelector(".palette").append(button);
  }
}

/** A failure only means that there is no help. */
function ignoreFailure() {}

/** Runs `work` once typing has paused. */
function afterTyping(target, work) {
  let timer;
  target.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => work().catch(ignoreFailure), PAUSE_MILLISECONDS);
  });
}

/**
 * What is being typed at the end of a field, or null if nothing there can be completed.
 * `prefix` is the start of a value of `unit`, and `before` is the text before it.
 */
function lastValue(input) {
  if (input.name !== "q") {
    return { before: "", unit: input.dataset.complete, prefix: input.value, inQuotes: false };
  }
  const test = input.value.match(OPEN_TEST);
  if (test) return { ...test.groups, inQuotes: true };
  if (SIGN_OF_A_PATTERN.test(input.value)) return null;
  const word = input.value.match(LAST_WORD);
  if (word) return { ...word.groups, unit: "word", inQuotes: false };
  return null;
}

/** The field's whole text, for each way in which its last value can go on. */
async function completions(input) {
  const typed = lastValue(input);
  if (!typed?.prefix) return [];
  const { before, unit, prefix, inQuotes } = typed;
  const asked = new URLSearchParams({ unit, prefix });
  const values = await json(`/complete.json?${asked}&${scope}`);
  return values.map((value) => {
    if (!inQuotes) return before + value;
    const escaped = value.replace(SPECIAL_IN_QUOTES, "\\$&");
    return `${before}${escaped}"`;
  });
}

function complete(input, number) {
  const list = element("datalist", { id: `page:list-${number}` });
  document.body.append(list);
  input.setAttribute("list", list.id);
  afterTyping(input, async () => {
    const values = await completions(input);
    list.replaceChildren(...values.map((value) => element("option", { value })));
  });
}

async function showPattern(builder) {
  const asked = new URLSearchParams(new FormData(builder));
  const { pattern } = await json(`/pattern.json?${asked}`);
  builder.querySelector("output").value = pattern;
}

if (form) {
  json(`/letters.json?${scope}`).then(palette, ignoreFailure);
  document.querySelectorAll("[data-complete]").forEach(complete);
}
for (const builder of document.querySelectorAll(".builder form")) {
  afterTyping(builder, () => showPattern(builder));
}
