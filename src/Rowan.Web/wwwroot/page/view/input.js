// The input: a text box, or a line that names the open files.
import { RowanError } from "../../rowan.js";
import { EXAMPLE } from "../example.js";
import { isAllSelected, openFiles, replaceInput } from "../input.js";
import { state, update } from "../state.js";
import { count, megabytes } from "../text.js";
import { html, nothing } from "../vendor/lit-html.js";
import { button, withValue } from "./parts.js";

const MOST_NAMES = 3;

const textBox = () => /** @type {HTMLTextAreaElement} */ (document.getElementById("text"));
const filePicker = () => /** @type {HTMLInputElement} */ (document.getElementById("file"));

let replacesAll = false;

export const inputPane = () => html`
  <section id="input-pane" class="pane" aria-labelledby="input-title">
    <div class="bar">
      <h2 id="input-title">Input</h2>
      ${button("Open files", () => filePicker().click())}
      ${button("Example", () => replaceInput({ text: EXAMPLE }))}
      ${button("Clear", clear)}
      <input id="file" type="file" aria-label="Files to convert" multiple hidden @change=${openPicked}>
    </div>
    <textarea id="text" aria-label="JSON or CSV to convert" spellcheck="false" autocapitalize="off" autocomplete="off"
      wrap="off" placeholder="Paste here, or drop files" ?hidden=${state.files.length > 0}
      .value=${state.text} @beforeinput=${beforeEdit} @input=${withValue(edit)}></textarea>
    ${state.files.length > 0 ? fileCard() : nothing}
  </section>`;

/** Selects the character at a line and a column, which counts characters and not UTF-16 units. */
export function showPlace(/** @type {number} */ line, /** @type {number} */ column) {
  const box = textBox();
  const lines = box.value.split("\n");
  const before = lines.slice(0, line - 1).reduce((sum, earlier) => sum + earlier.length + 1, 0);
  const at = before + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;

  // A box scrolls to its cursor only as it gains the focus.
  box.blur();
  box.setSelectionRange(at, at);
  box.focus();
  box.setSelectionRange(at, at + 1);
}

/** Takes the cursor to an error in what was just pasted into the box. @param {unknown} error */
export function pointAt(error) {
  if (!(error instanceof RowanError) || !state.isPasted || document.activeElement !== textBox()) return;
  if (error.line && error.column) showPlace(error.line, error.column);
}

function fileCard() {
  const { files, editable } = state;
  const more = files.length > MOST_NAMES ? ` and ${files.length - MOST_NAMES} more` : "";
  const size = megabytes(files.reduce((sum, file) => sum + file.size, 0));
  return html`
    <div id="file-card">
      <p>
        <strong>${files.slice(0, MOST_NAMES).map(({ name }) => name).join(", ")}${more}</strong>
        <small>${files.length > 1 ? `${count(files.length, "file")} as one table, ${size}` : size}</small>
      </p>
      ${editable === null ? nothing : button("Edit", () => update({ files: [], editable: null, text: editable }))}
    </div>`;
}

function beforeEdit() {
  replacesAll = isAllSelected(textBox());
}

/** @param {string} text */
function edit(text) {
  if (replacesAll || text === "") replaceInput({ text });
  else update({ text, isPasted: false, lists: new Map() });
}

function clear() {
  replaceInput({});
  textBox().focus();
}

function openPicked() {
  openFiles([...(filePicker().files ?? [])]);
  filePicker().value = "";
}
