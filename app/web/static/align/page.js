// The alignment page: choosing a unit, marking its times while listening, and saving.
import { element, isTyping, json, MILLISECONDS_PER_SECOND, togglePlaying } from "../helpers.js";
import { editorFor } from "./editor.js";
import { Edits } from "./edits.js";
import { proposals, snapped } from "./proposals.js";
import { Waveform } from "./waveform.js";

const HTTP_CONFLICT = 409;
const NUDGE_SECONDS = 0.1;
const ZOOM_FACTOR = 2;
// When the list scrolls to a row, this many pixels of the rows before it stay in view.
const ROOM_ABOVE_ROW = 60;

const root = document.querySelector(".align");
const { home } = root.dataset;
const audio = root.querySelector("audio");
const list = root.querySelector(".sentences");
const editor = root.querySelector(".editor");
const state = root.querySelector(".state");
const canvas = root.querySelector("canvas");
const slider = root.querySelector("[name=scroll]");
const edits = new Edits(home);
let chosen = {}; // The place of the sentence or word whose times are being set.
let spans = []; // Each sentence's start, end and transcription.
let stopAt = Infinity;

function button(action) {
  return root.querySelector(`[data-action=${action}]`);
}

function rounded(time) {
  if (time == null) return null;
  return Math.round(time * MILLISECONDS_PER_SECOND) / MILLISECONDS_PER_SECOND;
}

function placeOf(sentence) {
  return { sentence: sentence.id };
}

function spanOf(place) {
  const [start, end] = edits.span(place);
  return [start, end, edits.get(place, "form") ?? ""];
}

function wordSpans() {
  const { words } = edits.unit({ sentence: chosen.sentence });
  return words.map((_, word) => spanOf({ ...chosen, word }));
}

function setSpan(place, [start, end]) {
  edits.set(place, "start", rounded(start));
  edits.set(place, "end", rounded(end));
}

function seek(time) {
  audio.currentTime = time;
}

const waveform = new Waveform(canvas, slider, {
  time: () => audio.currentTime,
  chosen: () => (chosen.sentence ? edits.span(chosen) : [null, null]),
  others: () => (chosen.word == null ? spans : wordSpans()),
  seek,
  grab: () => edits.begin(),
  drag: (span) => {
    setSpan(chosen, span);
    waveform.draw();
  },
  drop: () => choose(chosen),
});

function say(message, { isProblem = false } = {}) {
  state.textContent = message;
  state.classList.toggle("problem", isProblem);
}

function timesShown(start, end) {
  if (start == null && end == null) return "no times";
  return `${start ?? "?"} – ${end ?? "?"} s`;
}

/** A long text has thousands of rows, so only those that differ are touched. */
function updateRow([start, end, form], place) {
  const [times, words] = list.children[place].firstChild.children;
  const shown = `${place + 1} · ${timesShown(start, end)}`;
  if (times.textContent !== shown) times.textContent = shown;
  if (words.textContent !== form) words.textContent = form;
}

function unsaved(count) {
  if (count === 0) return "Nothing to save";
  if (count === 1) return "1 change not saved";
  return `${count} changes not saved`;
}

function changed() {
  edits.keep();
  spans = edits.sentences.map((sentence) => spanOf(placeOf(sentence)));
  spans.forEach(updateRow);
  button("undo").disabled = !edits.history.length;
  say(unsaved(edits.changes.size));
  waveform.draw();
}

function markChosenRow() {
  list.querySelector("[aria-current]")?.removeAttribute("aria-current");
  const sentence = edits.unit({ sentence: chosen.sentence });
  const row = list.children[edits.sentences.indexOf(sentence)];
  row.firstChild.ariaCurrent = "true";
  const isAbove = row.offsetTop < list.scrollTop;
  const isBelow = row.offsetTop + row.offsetHeight > list.scrollTop + list.clientHeight;
  if (isAbove || isBelow) list.scrollTop = row.offsetTop - ROOM_ABOVE_ROW;
}

function showEditor() {
  const hadFocus = editor.contains(document.activeElement);
  editor.replaceChildren(...editorFor(edits, chosen, choose, changed));
  if (hadFocus) editor.querySelector("[aria-pressed=true]").focus();
}

function choose(place) {
  const moved = place.sentence !== chosen.sentence || place.word !== chosen.word;
  chosen = place;
  markChosenRow();
  showEditor();
  changed();
  const [start, end] = edits.span(place);
  if (moved && start != null && audio.paused) {
    seek(start);
    waveform.reveal(start, end ?? start);
  }
}

/** Goes on or back: from a word to the next word if there is one, else to the next sentence. */
function step(by) {
  if (chosen.word != null) {
    const nextWord = { ...chosen, word: chosen.word + by };
    if (edits.unit(nextWord)) {
      choose(nextWord);
      return;
    }
  }
  const place = edits.sentences.findIndex(({ id }) => id === chosen.sentence);
  const next = edits.sentences[place + by];
  choose(next ? placeOf(next) : chosen);
}

function mark(field) {
  edits.begin();
  edits.set(chosen, field, rounded(audio.currentTime));
  if (field === "end") step(1);
  else choose(chosen);
}

function rowFor(sentence) {
  const properties = { type: "button", onclick: () => choose(placeOf(sentence)) };
  const chooser = element("button", properties, element("small"), element("bdi"));
  return element("li", {}, chooser);
}

function describeClash(change) {
  const theirs = edits.saved(change) ?? "gone";
  const yours = change.value ?? "";
  return `Sentence ${change.sentence}, ${change.field}: theirs is “${theirs}”, yours “${yours}”.`;
}

async function load() {
  const text = await json(`${home}/align.json`);
  const clashes = edits.rebase(text);
  list.replaceChildren(...edits.sentences.map(rowFor));
  button("merge").hidden = true;
  if (!edits.sentences.length) {
    say("This text has no sentences.");
    return;
  }
  const isStillThere = chosen.sentence && edits.unit(chosen);
  choose(isStillThere ? chosen : placeOf(edits.sentences[0]));
  if (clashes.length) {
    const lines = [
      "Someone else changed the same things. Saving keeps yours; theirs stay in the history.",
      ...clashes.map(describeClash),
    ];
    say(lines.join("\n"), { isProblem: true });
  }
}

function send(changes) {
  return json(`${home}/edits.json`, {
    method: "POST",
    headers: { "Content-Type": "application/json", "X-CSRF-Token": document.body.dataset.csrf },
    body: JSON.stringify({ version: edits.version, edits: changes }),
  });
}

async function save() {
  // Leaving a field is what commits it.
  button("save").focus();
  const sent = [...edits.changes.values()];
  say("Saving…");
  try {
    const { findings } = await send(sent);
    edits.forget(sent);
    await load();
    const doubts = findings.map(
      ({ sentence, message }) => `Check sentence ${sentence}: ${message}.`,
    );
    say(["Saved.", ...doubts].join("\n"), { isProblem: doubts.length > 0 });
  } catch (error) {
    button("merge").hidden = error.status !== HTTP_CONFLICT;
    say(`Not saved: ${error.message}. Your changes are still here.`, { isProblem: true });
  }
}

/** Spans for the sentences without times; if there are none, a better one for the chosen unit. */
function proposedSpans(speech) {
  const found = [];
  for (const [number, span] of proposals(spans, speech)) {
    found.push({ place: placeOf(edits.sentences[number]), span });
  }
  if (found.length) return found;
  const span = snapped(edits.span(chosen), speech);
  return span ? [{ place: chosen, span }] : [];
}

async function propose() {
  const speech = await json(`${home}/speech.json`);
  const found = proposedSpans(speech);
  edits.begin();
  for (const { place, span } of found) setSpan(place, span);
  choose(chosen);
  if (found.length) {
    say(`Proposed times for ${found.length} of the units. Listen to them before you save.`);
  } else {
    say("The pauses suggest nothing here.");
  }
}

const actions = {
  play() {
    const [start, end] = edits.span(chosen);
    seek(start ?? audio.currentTime);
    stopAt = end ?? Infinity;
    return audio.play();
  },
  start: () => mark("start"),
  end: () => mark("end"),
  "zoom-in": () => waveform.zoom(1 / ZOOM_FACTOR),
  "zoom-out": () => waveform.zoom(ZOOM_FACTOR),
  undo() {
    edits.undo();
    choose(chosen);
  },
  merge: load,
  propose,
  save,
};
const keys = {
  " ": () => togglePlaying(audio),
  p: actions.play,
  s: actions.start,
  e: actions.end,
  j: () => step(1),
  k: () => step(-1),
  arrowleft: () => seek(audio.currentTime - NUDGE_SECONDS),
  arrowright: () => seek(audio.currentTime + NUDGE_SECONDS),
};

/** What a key does, or nothing if it has no meaning here or the focused element uses it. */
function workFor(event) {
  const { target } = event;
  const key = event.key.toLowerCase();
  if (event.ctrlKey || event.metaKey) {
    if (key === "s") return save;
    if (key === "z" && !isTyping(target)) return actions.undo;
    return null;
  }
  if (event.altKey || isTyping(target)) return null;
  if (key === " " && target.matches("[data-action]")) return null;
  if (key.startsWith("arrow") && target.matches("input")) return null;
  return keys[key];
}

async function attempt(work) {
  try {
    await work();
  } catch (error) {
    if (error.name !== "AbortError") say(error.message, { isProblem: true });
  }
}

function follow() {
  if (audio.currentTime >= stopAt) audio.pause();
  if (audio.paused) return;
  waveform.reveal(audio.currentTime);
  requestAnimationFrame(follow);
}

async function loadWaveform() {
  const response = await fetch(`${home}/peaks`);
  if (!response.ok) throw new Error("The recording's waveform can't be drawn.");
  waveform.peaks = new Uint8Array(await response.arrayBuffer());
  const end = chosen.sentence && edits.get(chosen, "end");
  waveform.reveal(audio.currentTime, end ?? audio.currentTime);
  canvas.ariaBusy = "false";
}

audio.addEventListener("play", follow);
audio.addEventListener("pause", () => {
  stopAt = Infinity;
});
audio.addEventListener("seeked", () => waveform.reveal(audio.currentTime));
root.addEventListener("click", ({ target }) => {
  const { action } = target.dataset;
  if (action) attempt(actions[action]);
});
document.addEventListener("keydown", (event) => {
  const work = workFor(event);
  if (!work) return;
  event.preventDefault();
  attempt(work);
});

await attempt(load);
if (audio.src) await attempt(loadWaveform);
