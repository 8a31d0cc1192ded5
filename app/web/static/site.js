// What every page gains from JavaScript. Reading and searching work without it.
import { toast } from "./helpers.js";
import "./panel.js";
import "./player.js";
import "./typing.js";

document.documentElement.classList.add("js");

function closeOtherMenus(clicked) {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    menu.open = menu.contains(clicked);
  }
}

async function textAt(address) {
  const response = await fetch(address);
  return response.text();
}

/** A button holds either the text to copy, or the address that has it. */
async function copyFrom(button) {
  const { copy: address, copyText } = button.dataset;
  try {
    const text = copyText ?? (await textAt(address));
    await navigator.clipboard.writeText(text);
    toast("Copied");
  } catch {
    // Browsers offer the clipboard only over HTTPS and on localhost.
    if (address) location.href = address;
    else toast("Select the text to copy it");
  }
}

document.addEventListener("click", ({ target }) => {
  closeOtherMenus(target);
  const button = target.closest("[data-copy], [data-copy-text]");
  if (button) copyFrom(button);
});
