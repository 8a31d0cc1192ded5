// Times for sentences, from the stretches of sound between pauses.
// A span or a stretch is [start, end], in seconds. A time that a span lacks is null.

/** Joins stretches across their shortest pauses until `count` are left. */
function joined(stretches, count) {
  const pauses = [];
  for (let place = 1; place < stretches.length; place++) {
    const [, previousEnd] = stretches[place - 1];
    const [start] = stretches[place];
    pauses.push({ place, seconds: start - previousEnd });
  }
  pauses.sort((a, b) => b.seconds - a.seconds);
  const longest = pauses.slice(0, count - 1);
  const cuts = new Set(longest.map(({ place }) => place));

  const spans = [];
  stretches.forEach(([start, end], place) => {
    if (place === 0 || cuts.has(place)) {
      spans.push([start, end]);
    } else {
      const [earlierStart] = spans.pop();
      spans.push([earlierStart, end]);
    }
  });
  return spans;
}

/** The stretches whose middle lies between two times. */
function mostlyBetween(speech, since, until) {
  return speech.filter(([start, end]) => {
    const middle = (start + end) / 2;
    return since < middle && middle < until;
  });
}

/** Each run of sentences with no start, as the places of its first and its last. */
function untimedRuns(spans) {
  const runs = [];
  spans.forEach(([start], place) => {
    if (start != null) return;
    const run = runs.at(-1);
    if (run?.last === place - 1) run.last = place;
    else runs.push({ first: place, last: place });
  });
  return runs;
}

/** Spans for sentences without times, by place, from the sound between their timed neighbours. */
export function proposals(spans, speech) {
  const found = new Map();
  for (const { first, last } of untimedRuns(spans)) {
    const [previousStart, previousEnd] = spans[first - 1] ?? [];
    const [nextStart] = spans[last + 1] ?? [];
    const since = previousEnd ?? previousStart ?? 0;
    const until = nextStart ?? Infinity;
    const between = mostlyBetween(speech, since, until);
    const clipped = between.map(([start, end]) => [Math.max(start, since), Math.min(end, until)]);
    const proposed = joined(clipped, last - first + 1);
    proposed.forEach((span, offset) => found.set(first + offset, span));
  }
  return found;
}

/** A span with its edges moved to those of the sound that mostly lies in it. */
export function snapped([start, end], speech) {
  const inside = mostlyBetween(speech, start, end);
  if (!inside.length) return null;
  const [soundStart] = inside[0];
  const [, soundEnd] = inside.at(-1);
  return [soundStart, soundEnd];
}
