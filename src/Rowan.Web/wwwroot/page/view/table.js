// The first rows, with each record's rows as one band.
import { state, update } from "../state.js";
import { count, grouped, percent } from "../text.js";
import { html, nothing, render } from "../vendor/lit-html.js";
import { hint } from "./parts.js";
/** @import { ColumnSummary, PreviewTable } from "../../rowan.js" */
/** @import { Look } from "../state.js" */

/** @type {Record<string, string>} */
const TYPE_NAMES = { string: "text", boolean: "true/false", array: "list" };

/** A table has thousands of cells and never changes, so it is drawn once. @type {WeakMap<PreviewTable, Element>} */
const drawn = new WeakMap();

/** @param {Look} look */
export function tables({ tables }) {
  const chosen = tables[state.sheet] ?? tables[0];
  const sheets = tables.map((table, sheet) => html`
    <button type="button" aria-pressed=${table === chosen} @click=${() => update({ sheet })}>
      ${table.name} (${grouped(table.rows)})
    </button>`);
  return html`
    ${tables.length > 1 ? html`<div id="sheets" role="group" aria-label="Sheets">${sheets}</div>` : nothing}
    ${chosen?.columns.length ? drawnOnce(chosen) : hint("This input gives no columns.")}`;
}

/** What a column holds, and how much of it is filled. @param {ColumnSummary} column @param {number} rows */
export const contentsOf = ({ types, filled }, rows) =>
  `${types.map((type) => TYPE_NAMES[type] ?? type).join(", ") || "empty"} · ${percent(filled, rows)}`;

/** @param {PreviewTable} table */
function drawnOnce(table) {
  if (!drawn.has(table)) {
    const holder = document.createElement("div");
    render(draw(table), holder);
    drawn.set(table, holder);
  }

  return drawn.get(table);
}

/** @param {PreviewTable} table */
function draw({ columns, preview, rows }) {
  const shown = columns.slice(0, preview[0]?.cells.length);
  const classes = shown.map(({ types, mixed }) => (types.includes("number") && !mixed ? "number" : ""));
  const head = shown.map((column, index) => html`
    <th scope="col" title=${column.header} class=${classes[index]}>${column.header}<small
      class=${column.mixed ? "mixed" : ""}>${contentsOf(column, rows)}</small></th>`);

  /** @param {string} text @param {number} index */
  const cell = (text, index) => html`<td class=${classes[index]} title=${text}>${text}</td>`;
  const bands = [...new Set(preview.map(({ record }) => record))].map((record) => {
    const own = preview.filter((row) => row.record === record);
    const number = html`<th scope="rowgroup" rowspan=${own.length}>${record}</th>`;
    const lines = own.map(({ cells }, index) => html`<tr>${index === 0 ? number : nothing}${cells.map(cell)}</tr>`);
    return html`<tbody>${lines}</tbody>`;
  });

  const isCut = preview.length < rows || shown.length < columns.length;
  const extent = `${count(preview.length, "row")} and ${count(shown.length, "column")}`;
  return html`
    <table><thead><tr><th scope="col" aria-label="Record">#</th>${head}</tr></thead>${bands}</table>
    ${isCut ? hint(`Showing the first ${extent}. The download has the rest too.`) : nothing}`;
}
