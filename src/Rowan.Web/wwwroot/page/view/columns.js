// The Columns tab: searching, ticking, renaming and reordering, for any number of columns.
import { setAt, valueAt } from "../flags.js";
import { allColumns, isTicked, move, rename, tick, tickOnly } from "../picks.js";
import { state, update } from "../state.js";
import { count, grouped } from "../text.js";
import { html, nothing } from "../vendor/lit-html.js";
import { button, choicesOf, hint, withChecked, withValue } from "./parts.js";
import { contentsOf } from "./table.js";
/** @import { Column } from "../picks.js" */

/**
 * A line of the list: one column, or the heading of neighbours that share their first key.
 * @typedef {{ columns: Column[], group?: string, isFolded?: boolean, isMember?: boolean }} Line
 */

const LINES_PER_PAGE = 100;
const MOST_UNFOLDED = 100;
const NEAR_END_PX = 600;

/** @type {[string, string][]} */
const TYPES = [
  ["", "Any type"], ["text", "Text"], ["number", "Number"], ["boolean", "True/false"],
  ["date", "Date"], ["json", "JSON"],
];

/** @type {string | null} */
let dragged = null;

export function columnPicker() {
  const all = allColumns();
  const terms = state.search.toLowerCase().split(",").map((term) => term.trim()).filter(Boolean);
  const isSearch = terms.length > 0;
  const found = isSearch ? all.filter(({ name }) => terms.some((term) => name.toLowerCase().includes(term))) : all;
  const names = namesOf(found);
  const lines = linesOf(found, !isSearch && all.length > MOST_UNFOLDED);
  const listed = lines.slice(0, state.pagesListed * LINES_PER_PAGE);
  const stops = lines.filter(({ group, isFolded }) => group === undefined || isFolded);
  const more = () => listed.length < lines.length && update({ pagesListed: state.pagesListed + 1 });
  /** @param {{ target: HTMLElement }} event */
  const scrolled = ({ target }) => target.scrollTop + target.clientHeight > target.scrollHeight - NEAR_END_PX && more();
  const ticked = `${grouped(namesOf(all).filter(isTicked).length)} of ${grouped(all.length)} ticked`;
  return html`
    <div id="picker">
      <div class="bar">
        <input type="search" aria-label="Search columns" placeholder="Search: name, email, …" .value=${state.search}
          @input=${withValue((search) => update({ search, pagesListed: 1, toggled: new Set() }))}>
        ${button("All", () => (isSearch ? tick(names, true) : tickOnly(null)))}
        ${button("None", () => (isSearch ? tick(names, false) : tickOnly([])))}
        ${isSearch ? button("Only these", () => tickOnly(names)) : nothing}
        <span id="ticked" aria-live="polite">${ticked}${state.unpicked?.isWhole ? "" : " so far"}</span>
      </div>
      <div id="column-list" @scroll=${scrolled}>
        <ul id="columns" aria-label="Columns">
          ${listed.map((line) => (line.group === undefined ? columnLine(line, stops) : heading(line, line.group)))}
        </ul>
        ${listed.length < lines.length ? html`<p class="hint">${button("Show more", more)}</p>` : nothing}
        ${found.length === 0 ? hint("No column matches.") : nothing}
      </div>
    </div>`;
}

/** @param {Column[]} columns */
const namesOf = (columns) => columns.map(({ name }) => name);

/** @param {Column[]} columns @param {boolean} startsFolded @returns {Line[]} */
function linesOf(columns, startsFolded) {
  /** @type {{ group: string, columns: Column[] }[]} */
  const runs = [];
  for (const column of columns) {
    const group = column.name.split(/(?<!\\)\./)[0];
    if (runs.at(-1)?.group !== group) runs.push({ group, columns: [] });
    runs[runs.length - 1].columns.push(column);
  }

  return runs.flatMap(/** @returns {Line[]} */ ({ group, columns }) => {
    if (columns.length === 1) return [{ columns }];
    const isFolded = startsFolded !== state.toggled.has(group);
    const members = isFolded ? [] : columns.map((column) => ({ columns: [column], isMember: true }));
    return [{ group, columns, isFolded }, ...members];
  });
}

/** @param {Line} line @param {string} group */
function heading({ columns, isFolded }, group) {
  const names = namesOf(columns);
  const ticked = names.filter(isTicked).length;
  const fold = () => {
    const toggled = new Set(state.toggled);
    if (!toggled.delete(group)) toggled.add(group);
    update({ toggled });
  };
  return html`
    <li class="group" @dragover=${allowDrop} @drop=${() => dropOn(names[0])}>
      <input type="checkbox" aria-label="All of ${group}" .checked=${ticked === names.length}
        .indeterminate=${ticked > 0 && ticked < names.length} @change=${withChecked((isOn) => tick(names, isOn))}>
      <button type="button" aria-expanded=${!isFolded} @click=${fold}>
        ${group} <small>${grouped(ticked)} of ${count(names.length, "column")}</small>
      </button>
    </li>`;
}

/** @param {Line} line @param {Line[]} stops The lines that one step of a move passes. */
function columnLine(line, stops) {
  const [column] = line.columns;
  const { name, example } = column;
  const place = stops.indexOf(line);
  /** @param {DragEvent} event */
  const startDrag = (event) => {
    dragged = name;
    event.dataTransfer?.setData("application/x-rowan-column", name);
  };
  return html`
    <li class=${line.isMember ? "member" : ""} data-name=${name} @dragover=${allowDrop} @drop=${() => dropOn(name)}>
      <div class="column" draggable="true" @dragstart=${startDrag} @dragend=${() => (dragged = null)}>
        <span class="grip" aria-hidden="true"></span>
        <label>
          <input type="checkbox" .checked=${isTicked(name)} @change=${withChecked((isOn) => tick([name], isOn))}>${name}
        </label>
        <small title=${example ?? ""}>${contentsOf(column, column.rows)}${example ? ` · ${example}` : ""}</small>
      </div>
      <input aria-label="New name for ${name}" placeholder="Rename" .value=${state.picks.renamed.get(name) ?? ""}
        @input=${withValue((header) => rename(name, header))}>
      ${state.from === "csv" ? typeList(name) : nothing}
      ${mover(name, "to the top", "⤒", stops[0] === line && !state.search ? undefined : () => allColumns()[0].name)}
      ${mover(name, "up", "↑", stops[place - 1] && (() => namesOf(stops[place - 1].columns)[0]))}
      ${mover(name, "down", "↓", stops[place + 1] && (() => namesOf(stops[place + 1].columns).at(-1) ?? name))}
    </li>`;
}

/** @param {string} name */
const typeList = (name) => html`
  <select aria-label="Type of ${name}" @change=${withValue((type) => setAt("type", name, type))}>
    ${choicesOf(TYPES, valueAt("type", name))}
  </select>`;

/** @param {string} name @param {string} way @param {string} sign @param {(() => string) | undefined} target */
function mover(name, way, sign, target) {
  const act = () => {
    if (!target) return;
    move(name, target());

    // The focus follows the column, so that the key can be pressed again.
    const line = `#columns [data-name="${CSS.escape(name)}"]`;
    /** @type {HTMLElement | null} */ (document.querySelector(`${line} [data-way="${way}"]`))?.focus();
  };
  return html`
    <button type="button" class="mover" data-way=${way} aria-label="Move ${name} ${way}" aria-disabled=${!target}
      @click=${act}>${sign}</button>`;
}

/** @param {DragEvent} event */
function allowDrop(event) {
  if (dragged !== null) event.preventDefault();
}

/** @param {string} target */
function dropOn(target) {
  if (dragged !== null) move(dragged, target);
  dragged = null;
}
