// Playing sentences from one uncut recording, and following them with a highlight.
import { element, isTyping, MILLISECONDS_PER_SECOND, toast, togglePlaying } from "./helpers.js";

const FOLLOW_MILLISECONDS = 40;
// With no more seconds than this to go, a unit counts as played to its end.
const NEARLY_OVER = 0.004;
// The highlight looks this many seconds ahead, since a seek can land just before its target.
const LOOK_AHEAD = 0.002;
// A seek to more than this many seconds before the sounding unit has left it.
const SEEK_SLACK = 0.1;

const player = document.querySelector(".player :is(audio, video)");
const media = player ?? document.body.appendChild(element("audio"));
const speed = document.getElementById("page:speed");
const loop = document.getElementById("page:loop");
const sentences = timed(document, ".text .sentence");
const spans = sentences.map(spanOf);

let sounding = null; // The one unit that is being played to its end, if any.
let latest = null; // The unit that was heard last, from which J and K step.
let lit = new Set();
let timer;

function timed(root, selector) {
  return [...root.querySelectorAll(`${selector}[data-start]`)];
}

function spanOf(unit) {
  return { start: Number(unit.dataset.start), end: Number(unit.dataset.end ?? Infinity) };
}

/** Plays a unit to its end, or with `onward` from its start to the end of the recording. */
function play(unit, { onward = false } = {}) {
  const { recording } = unit.closest("[data-recording]").dataset;
  if (media.getAttribute("src") !== recording) media.src = recording;
  choose(onward ? null : unit);
  latest = unit;
  media.currentTime = spanOf(unit).start;
  media.play().catch((error) => {
    if (error.name !== "AbortError") toast("The recording can't be played");
  });
}

function stop() {
  media.pause();
  choose(null);
}

function choose(unit) {
  sounding?.classList.remove("sounding");
  sounding = unit;
  sounding?.classList.add("sounding");
}

// This uses a timer, since `timeupdate` comes only four times a second, and animation frames stop
// in a hidden tab.
function follow() {
  clearTimeout(timer);
  let wait = FOLLOW_MILLISECONDS;
  if (sounding && !media.paused && !media.seeking) {
    const { start, end } = spanOf(sounding);
    const secondsLeft = (end - media.currentTime) / media.playbackRate;
    if (secondsLeft > NEARLY_OVER) wait = Math.min(wait, secondsLeft * MILLISECONDS_PER_SECOND);
    else if (loop?.checked) media.currentTime = start;
    else stop();
  }
  highlight();
  if (!media.paused) timer = setTimeout(follow, wait);
}

function holds({ start, end }, time) {
  return start <= time && time < end;
}

/** The sentences that are heard at a time. Speakers can overlap, so there may be several. */
function heardAt(time) {
  if (media.paused) return [];
  const heard = sentences.filter((_, place) => holds(spans[place], time));
  if (sounding && !heard.includes(sounding)) heard.push(sounding);
  return heard;
}

function highlight() {
  const now = media.currentTime + LOOK_AHEAD;
  const heard = heardAt(now);
  const words = heard.flatMap((unit) => timed(unit, ":is(.word, .spoken)"));
  const heardWords = words.filter((word) => holds(spanOf(word), now));
  const next = new Set([...heard, ...heardWords]);
  for (const unit of lit) {
    if (!next.has(unit)) unit.classList.remove("current");
  }
  for (const unit of next) unit.classList.add("current");
  const entering = heard.find((unit) => !lit.has(unit));
  if (entering && !sounding) {
    latest = entering;
    entering.scrollIntoView({ block: "nearest" });
  }
  lit = next;
}

for (const event of ["playing", "pause", "seeked"]) media.addEventListener(event, follow);
media.addEventListener("seeking", () => {
  if (!sounding) return;
  const { start, end } = spanOf(sounding);
  if (media.currentTime < start - SEEK_SLACK || media.currentTime > end) choose(null);
});
media.addEventListener("ended", () => {
  if (sounding && loop?.checked) play(sounding);
  else choose(null);
});
speed?.addEventListener("change", () => {
  const rate = Number(speed.value);
  media.playbackRate = rate;
  media.defaultPlaybackRate = rate;
});

/** A click anywhere on a unit plays it, unless it is on another control or ends a selection. */
function asksToPlay(target) {
  if (target.closest(".play, .play-on")) return true;
  return !target.closest("a, button, summary") && getSelection().isCollapsed;
}

document.addEventListener("click", ({ target }) => {
  const unit = target.closest(":is(.sentence, .hit, .example)[data-start]");
  if (!unit || !asksToPlay(target)) return;
  const onward = target.matches(".play-on");
  if (unit === sounding && !media.paused && !onward) stop();
  else play(unit, { onward });
});

function step(by) {
  const place = latest ? sentences.indexOf(latest) + by : 0;
  const unit = sentences[place];
  if (!unit) return;
  unit.scrollIntoView({ block: "nearest" });
  play(unit);
}

const keys = {
  " ": () => togglePlaying(media),
  j: () => step(1),
  k: () => step(-1),
  r: () => step(0),
  l: () => loop.click(),
};

function isTaken({ target, key, ctrlKey, metaKey, altKey }) {
  if (ctrlKey || metaKey || altKey || isTyping(target)) return true;
  return key === " " && target.matches("button, summary, input");
}

document.addEventListener("keydown", (event) => {
  // The keys work only on a page that shows the player, which has the loop box.
  if (!loop || isTaken(event)) return;
  const work = keys[event.key.toLowerCase()];
  if (!work) return;
  event.preventDefault();
  work();
});
