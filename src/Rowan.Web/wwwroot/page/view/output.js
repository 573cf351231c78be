// The output: its buttons, counts and three views.
import { copy, copyCommand, download } from "../delivery.js";
import { ticksNothing } from "../picks.js";
import { hasInput, hasSheets } from "../requests.js";
import { state, update } from "../state.js";
import { count, megabytes } from "../text.js";
import { html, nothing } from "../vendor/lit-html.js";
import { stop } from "../work.js";
import { choices } from "./choices.js";
import { columnPicker } from "./columns.js";
import { errorBox, notes } from "./notes.js";
import { button, hint } from "./parts.js";
import { tables } from "./table.js";

/** @typedef {"table" | "text" | "columns"} Tab */

export function outputPane() {
  const tabs = tabsOnOffer();
  const [tab] = tabs.find(([name]) => name === state.tab) ?? tabs[0];
  return html`
    <section id="output-pane" class="pane" aria-labelledby="output-title">
      <div class="bar actions">
        <h2 id="output-title">${state.from === "json" ? "Table" : "JSON"}</h2>
        ${actions()}
      </div>
      ${progress()}
      <p id="message" aria-live="polite">${state.message}</p>
      ${errorBox()}${choices()}${notes()}
      <div class="bar tabs">
        <div role="tablist" aria-label="View">${tabs.map(([name, label]) => tabButton(name, label, name === tab))}</div>
        <span id="status" role="status">${status()}</span>
      </div>
      <div id="view" role="tabpanel" aria-labelledby="${tab}-tab" tabindex="0">${view(tab)}</div>
    </section>`;
}

/** The first is the one that opens. @returns {[Tab, string][]} */
function tabsOnOffer() {
  if (state.from === "csv") return [["text", "JSON"], ["table", "Table"], ["columns", "Columns"]];
  if (hasSheets()) return [["table", "Sheets"], ["columns", "Columns"]];
  return [["table", "Table"], ["text", "CSV"], ["columns", "Columns"]];
}

function actions() {
  const isOff = !state.shown || state.error !== null || ticksNothing();
  /** @param {string} id @param {string} label @param {() => void} act @param {boolean} isOffered */
  const action = (id, label, act, isOffered) => html`
    <button id=${id} type="button" ?disabled=${isOff} ?hidden=${!isOffered} @click=${act}>${label}</button>`;
  return html`
    ${action("copy-command", "Copy as command", copyCommand, true)}
    ${action("copy", "Copy", copy, !hasSheets())}
    ${action("workbook", "Excel file", () => download(true), state.from === "json")}
    ${action("download", `Download ${state.from === "json" ? "CSV" : "JSON"}`, () => download(false), !hasSheets())}`;
}

function progress() {
  if (!state.progress) return nothing;
  const { pass, bytesRead, totalBytes } = state.progress;
  const doing = state.isDelivering ? "Converting" : "Reading all of it";
  const cancel = () => {
    stop("Cancelled.");
    document.getElementById("view")?.focus();
  };
  return html`
    <div id="work">
      <progress aria-label=${doing} max=${totalBytes} .value=${bytesRead}></progress>
      <span>${doing}${pass > 2 ? " again" : ""}: ${megabytes(bytesRead)} of ${megabytes(totalBytes)}</span>
      ${button("Cancel", cancel)}
    </div>`;
}

function status() {
  const { shown, unpicked } = state;
  if (!state.isReady) return state.error ? "" : "Loading the converter…";
  if (!shown) return "";
  const columns = shown.tables.reduce((sum, table) => sum + table.columns.length, 0);
  const width = hasSheets() ? count(shown.tables.length, "sheet") : count(columns, "column");
  const scope = shown.isWhole && unpicked?.isWhole ? "" : " so far";
  return `${count(shown.records, "record")} · ${count(shown.rows, "row")} · ${width}${scope}`;
}

/** @param {Tab} name @param {string} label @param {boolean} isChosen */
const tabButton = (name, label, isChosen) => html`
  <button id="${name}-tab" type="button" role="tab" aria-controls="view" aria-selected=${isChosen}
    tabindex=${isChosen ? 0 : -1} @click=${() => update({ tab: name })}
    @keydown=${(/** @type {KeyboardEvent} */ { key }) => step(name, key)}>${label}</button>`;

/** @param {Tab} from @param {string} key */
function step(from, key) {
  const names = tabsOnOffer().map(([name]) => name);
  const index = names.indexOf(from);
  const next = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 }[key];
  if (next === undefined) return;
  update({ tab: names.at(next % names.length) });
  document.getElementById(`${state.tab}-tab`)?.focus();
}

/** @param {Tab} tab */
function view(tab) {
  const { shown } = state;
  if (!hasInput()) return hint("Paste JSON, CSV or cells from a spreadsheet, drop files, or try the example.");
  if (tab === "columns" && state.unpicked) return columnPicker();
  if (!shown && state.error) return hint("There is nothing to show until the error above is mended.");
  if (ticksNothing()) return hint("No column is ticked. Tick some in the Columns tab.");
  if (!shown) return hint(state.message ? "Nothing has been read yet." : "Reading…");
  if (tab === "table") return tables(shown);
  const rest = shown.isTextCut || !shown.isWhole ? hint("This is the start. The download has everything.") : nothing;
  return html`<pre id="raw" class=${state.from === "csv" ? "json" : ""}>${shown.text}</pre>${rest}`;
}
