// The right pane: the table, the text, notes, errors and progress.
import { RowanError } from "../rowan.js";
import { byId, count, make, megabytes } from "./dom.js";
import { canShowPlace, isTyping, showPlace } from "./input.js";
import { chooseRecords } from "./options.js";

const MOST_COLUMNS = 120;

const view = byId("table-view", HTMLElement);
const errorBox = byId("error", HTMLElement);

/** @param {string} text */
export function showStatus(text) {
  byId("status", HTMLElement).textContent = text;
}

/** @param {import("../rowan.js").Result} result @param {string} scope @param {string[]} recordsPaths */
export function showCounts(result, scope, recordsPaths) {
  showStatus(`${scope}${count(result.records, "record")} · ${count(result.rows, "row")} · ${count(result.columns.length, "column")}`);
  byId("notes", HTMLElement).replaceChildren(...result.notes.map(({ option, message }) => {
    const path = option === "--records" ? recordsPaths.find((candidate) => message.includes(`"${candidate}"`)) : undefined;
    return note(message, path);
  }));
}

/** A record that is too large to preview can still be downloaded. @param {string | null} path The records path that would stream it. */
export function showTooLarge(path) {
  showNothing("There is no preview, but Download works.");
  byId("notes", HTMLElement).append(note("One record is too large to preview. If it is a list of records, choose that list.", path ?? undefined));
  enableActions(true);
}

/** @param {string} message @param {string | undefined} recordsPath */
function note(message, recordsPath) {
  const offer = recordsPath === undefined ? [] : [make("button", { type: "button", onclick: () => chooseRecords(recordsPath) }, `Use ${recordsPath}`)];
  const words = sentence(message).split(/(--[a-z-]+)/).map((part, index) => (index % 2 ? make("code", {}, part) : part));
  return make("li", {}, make("span", {}, ...words), ...offer);
}

/** @param {string} hint */
export function showNothing(hint) {
  view.replaceChildren(make("p", { className: "hint" }, hint));
  byId("raw", HTMLElement).textContent = "";
  byId("notes", HTMLElement).replaceChildren();
  errorBox.hidden = true;
  enableActions(false);
  showStatus("");
}

/** Each record's rows are one band. @param {import("../rowan.js").Inspection} inspection @param {string} text */
export function showPreview({ columns, preview, rows }, text) {
  const shown = columns.slice(0, MOST_COLUMNS);
  const classes = shown.map(({ types }) => (types.filter((type) => type !== "null").join() === "number" ? "number" : ""));
  const head = shown.map(({ header, types, mixed, filled }, index) => {
    const fill = filled === rows ? "100" : filled > 0 && filled * 100 < rows ? "<1" : Math.floor((filled * 100) / rows);
    const about = make("small", { className: mixed ? "mixed" : "" }, `${types.join(", ") || "empty"} · ${fill}%`);
    return make("th", { scope: "col", title: header, className: classes[index] }, header, about);
  });

  const bands = [...new Set(preview.map((row) => row.record))].map((record) => {
    const own = preview.filter((row) => row.record === record);
    const lines = own.map((row) => make("tr", {}, ...shown.map((_, index) => make("td", { className: classes[index], title: row.cells[index] }, row.cells[index]))));
    lines[0].prepend(make("th", { scope: "rowgroup", rowSpan: own.length }, String(record)));
    return make("tbody", {}, ...lines);
  });
  view.replaceChildren(make("table", {}, make("thead", {}, make("tr", {}, make("th", { scope: "col", ariaLabel: "Record" }, "#"), ...head)), ...bands));
  if (preview.length < rows || shown.length < columns.length) {
    view.append(make("p", { className: "hint" }, `Showing the first ${count(preview.length, "row")} and ${count(shown.length, "column")}. The download has everything.`));
  }

  byId("raw", HTMLElement).textContent = text;
  errorBox.hidden = true;
  enableActions(true);
}

/** @param {unknown} error @param {boolean} movesCursor */
export function showError(error, movesCursor) {
  const message = sentence(error instanceof Error ? error.message : String(error));
  const [line, column] = error instanceof RowanError ? [error.line, error.column] : [];
  errorBox.replaceChildren(make("span", {}, make("strong", {}, line ? `Line ${line}, column ${column}. ` : ""), message));
  errorBox.hidden = false;
  if (!line || !column || !canShowPlace()) return;
  errorBox.append(make("button", { type: "button", onclick: () => showPlace(line, column) }, "Go there"));

  // Moving the cursor of someone who is typing would spoil their next key.
  if (movesCursor || !(isTyping() || document.activeElement?.closest("form"))) showPlace(line, column);
}

/** @param {import("../rowan.js").Progress | null} progress */
export function showProgress(progress) {
  byId("work", HTMLElement).hidden = progress === null;
  if (!progress) return;
  Object.assign(byId("progress", HTMLProgressElement), { max: progress.totalBytes, value: progress.bytesRead });
  byId("work-text", HTMLElement).textContent = `Pass ${progress.pass}: ${megabytes(progress.bytesRead)} of ${megabytes(progress.totalBytes)}`;
}

/** @param {boolean} enabled */
function enableActions(enabled) {
  for (const id of ["download", "workbook", "copy", "copy-command"]) byId(id, HTMLButtonElement).disabled = !enabled;
}

/** @param {string} message */
const sentence = (message) => message.charAt(0).toUpperCase() + message.slice(1);
