// Joins the state to the view, to the converter and to what is remembered.
import { listenForInput } from "./input.js";
import { loadPreferences, savePreferences } from "./preferences.js";
import { follow, state, update } from "./state.js";
import { html, render } from "./vendor/lit-html.js";
import { inputPane, pointAt } from "./view/input.js";
import { optionsPane } from "./view/options.js";
import { outputPane } from "./view/output.js";
import { forgetInput, refresh } from "./work.js";

const INPUT = ["text", "files"];
const SETTINGS = ["direction", "auto", "flags", "picks"];

const main = /** @type {HTMLElement} */ (document.querySelector("main"));

function draw() {
  main.classList.toggle("with-files", state.files.length > 0);
  main.classList.toggle("with-text", state.text !== "");
  main.classList.toggle("dropping", state.isDropping);
  render(html`${inputPane()}${outputPane()}${optionsPane()}`, main);
}

update({ flags: loadPreferences() });
follow((changes) => {
  const isNewInput = INPUT.some((key) => key in changes);
  if (isNewInput) forgetInput();
  if (isNewInput || SETTINGS.some((key) => key in changes)) refresh();
  if (changes.flags) savePreferences(changes.flags);

  // Only now, so that keeping the files for later does not hold up their first use.
  if (changes.isReady) navigator.serviceWorker?.register("offline.js").catch(() => {});
  draw();
  pointAt(changes.error);
});
listenForInput();
draw();
