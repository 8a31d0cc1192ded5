// The fields of the chosen sentence: its times, transcriptions and translations, and its words with
// their glosses.
import { element } from "../helpers.js";

// A field is this many letters wider than its value.
const SPARE_LETTERS = 2;
const TIME_STEP_SECONDS = 0.001;

/** `choose(place)` picks the unit whose times are being set; `changed()` follows every change. */
export function editorFor(edits, chosen, choose, changed) {
  const sentence = { sentence: chosen.sentence };

  function set(place, field, value, index) {
    edits.begin();
    edits.set(place, field, value, index);
    changed();
  }

  function textInput(place, field, index, label) {
    const value = edits.get(place, field, index) ?? "";
    return element("input", {
      value,
      onchange: ({ target }) => set(place, field, target.value.trim() || null, index),
      ariaLabel: index ? `${label} ${index + 1}` : label,
      dir: "auto",
      size: value.length + SPARE_LETTERS,
      spellcheck: false,
    });
  }

  /** An input for each value of a field, or an empty one if it has none. */
  function textInputs(place, field, label) {
    const values = edits.unit(place).values.filter(({ kind }) => kind === field);
    const length = Math.max(values.length, 1);
    return Array.from({ length }, (_, index) => textInput(place, field, index, label));
  }

  function timeInput(field, label) {
    const onchange = ({ target }) => {
      const time = target.value === "" ? null : Number(target.value);
      set(chosen, field, time);
    };
    const input = element("input", {
      type: "number",
      name: field,
      min: 0,
      step: TIME_STEP_SECONDS,
      value: edits.get(chosen, field) ?? "",
      onchange,
    });
    return element("label", {}, label, input);
  }

  /** The button that chooses a unit, to set its times. */
  function picker(place, label, ariaLabel = null) {
    const properties = {
      type: "button",
      className: "quiet",
      ariaPressed: String(place.word === chosen.word),
      ariaLabel,
      onclick: () => choose(place),
    };
    return element("button", properties, label);
  }

  function morphemeBox(place, wordName) {
    const name = `morpheme ${place.morpheme + 1} of ${wordName}`;
    const forms = textInputs(place, "form", name);
    const glosses = textInputs(place, "translation", `Gloss of ${name}`);
    return element("div", { className: "morpheme" }, ...forms, ...glosses);
  }

  function wordBox(unit, word) {
    const place = { ...sentence, word };
    const name = `word ${word + 1}`;
    const morphemes = unit.morphemes.map((_, morpheme) =>
      morphemeBox({ ...place, morpheme }, name),
    );
    const box = element("div", { className: "word" });
    box.append(...textInputs(place, "form", `Form of ${name}`));
    box.append(element("div", { className: "morphemes" }, ...morphemes));
    const hasOwnGloss = unit.values.some(({ kind }) => kind === "translation");
    if (hasOwnGloss || !morphemes.length) {
      box.append(...textInputs(place, "translation", `Gloss of ${name}`));
    }
    box.append(picker(place, "Time", `Time ${name}`));
    return box;
  }

  const times = [
    picker(sentence, "Time the sentence"),
    timeInput("start", "Start"),
    timeInput("end", "End"),
  ];
  const words = edits.unit(sentence).words.map(wordBox);
  return [
    element("div", { className: "fields" }, ...times),
    ...textInputs(sentence, "form", "Transcription"),
    ...textInputs(sentence, "translation", "Translation"),
    element("div", { className: "words" }, ...words),
  ];
}
