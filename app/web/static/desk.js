// Uploading a recording with a progress bar, and the list of languages.
import { element, json } from "./helpers.js";

const HTTP_OK = 200;

function disableButtons(disabled) {
  for (const button of document.querySelectorAll("main button")) button.disabled = disabled;
}

function upload(box, file) {
  const progress = box.querySelector("progress");
  // `fetch` doesn't report an upload's progress.
  const request = new XMLHttpRequest();
  request.open("PUT", `${box.dataset.upload}?name=${encodeURIComponent(file.name)}`);
  request.setRequestHeader("X-CSRF-Token", document.body.dataset.csrf);
  request.responseType = "json";
  request.upload.onprogress = ({ loaded, total }) => {
    progress.value = loaded / total;
  };
  request.onloadend = () => {
    if (request.status === HTTP_OK) location.reload();
    else showFailure(box, request.response?.error);
  };
  progress.hidden = false;
  disableButtons(true);
  request.send(file);
}

function showFailure(box, message) {
  const alert = box.querySelector("[role=alert]");
  alert.className = "problem";
  alert.textContent = message ?? "The upload failed. Choose the file again.";
  box.querySelector("progress").hidden = true;
  box.querySelector("input").value = "";
  disableButtons(false);
}

for (const box of document.querySelectorAll("[data-upload]")) {
  const input = box.querySelector("input");
  input.addEventListener("change", () => {
    const [file] = input.files;
    if (file) upload(box, file);
  });
}

const list = document.getElementById("page:languages");
if (list) {
  const languages = await json("/desk/languages.json");
  const options = languages.map(([value, label]) => element("option", { value, label }));
  list.replaceChildren(...options);
}
