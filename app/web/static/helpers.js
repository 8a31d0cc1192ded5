// Small things that the scripts share.

const TOAST_MILLISECONDS = 2500;
export const MILLISECONDS_PER_SECOND = 1000;

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

let fading;
export function toast(message) {
  const box = document.querySelector(".toast");
  box.textContent = message;
  clearTimeout(fading);
  fading = setTimeout(() => {
    box.textContent = "";
  }, TOAST_MILLISECONDS);
}

/** The JSON at an address. A failure is thrown with the site's own message and the status. */
export async function json(address, options) {
  const response = await fetch(address, options);
  const body = await response.json();
  if (!response.ok) throw Object.assign(new Error(body.error), { status: response.status });
  return body;
}

/** Whether an element uses the keys itself, so that the page's shortcuts must leave them alone. */
export function isTyping(target) {
  return target.matches("input:not([type=checkbox], [type=range]), textarea, select, audio, video");
}

export function togglePlaying(media) {
  return media.paused ? media.play() : media.pause();
}
