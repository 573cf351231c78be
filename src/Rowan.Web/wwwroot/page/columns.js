// The Columns tab: ticking, reordering and renaming.
import { byId, make } from "./dom.js";

const MOST_LISTED = 500;

const list = byId("columns", HTMLElement);

/** @type {string[]} */ let found = [];
/** @type {string[]} */ let order = [];
/** @type {Set<string>} */ const unticked = new Set();
/** @type {Map<string, string>} */ const renamed = new Map();
let onChange = () => {};

/** @param {() => void} listener */
export function connectColumns(listener) {
  onChange = listener;
}

export function forgetColumns() {
  found = order = [];
  unticked.clear();
  renamed.clear();
  list.replaceChildren();
}

/** Lists the columns that the input has before any is left out. @param {string[]} names */
export function offerColumns(names) {
  if (names.length === found.length && names.every((name, index) => name === found[index])) return;
  const isReordered = movedCount() > 0;
  const [now, before] = [new Set(names), new Set(order)];
  order = isReordered ? [...order.filter((name) => now.has(name)), ...names.filter((name) => !before.has(name))] : [...names];
  found = names;
  draw();
}

/** @returns {import("../rowan.js").Options} */
export function columnOptions() {
  /** @param {string} name */
  const inList = (name) => name.replace(/[*,]/g, "\\$&");
  const first = order.slice(0, movedCount()).filter((name) => !unticked.has(name));
  const left = order.filter((name) => unticked.has(name));
  return {
    columns: first.length ? [...first.map(inList), "*"].join(",") : undefined,
    exclude: left.length ? left.map(inList).join(",") : undefined,
    rename: order.filter((name) => renamed.get(name) && !unticked.has(name)).map((name) => `${name.replace(/[*=]/g, "\\$&")}=${renamed.get(name)}`),
  };
}

/** How many columns at the front have to be named, for the rest to follow in their own order. */
const movedCount = () => order.findLastIndex((name, index) => name !== found[index]) + 1;

function draw() {
  list.replaceChildren(...order.slice(0, MOST_LISTED).map((name, index) => {
    const tick = make("input", { type: "checkbox", checked: !unticked.has(name) });
    tick.onchange = () => {
      unticked[tick.checked ? "delete" : "add"](name);
      onChange();
    };
    const title = make("input", { value: renamed.get(name) ?? "", placeholder: "Rename", ariaLabel: `New name for ${name}` });
    title.oninput = () => {
      renamed.set(name, title.value);
      onChange();
    };
    return make("li", {}, make("label", {}, tick, name), title, mover(index, -1), mover(index, 1));
  }));
  if (order.length > MOST_LISTED) list.append(make("li", { className: "hint" }, `The first ${MOST_LISTED} are listed. The rest are kept as they are.`));
}

/** @param {number} index @param {1 | -1} step */
function mover(index, step) {
  const onclick = () => {
    [order[index], order[index + step]] = [order[index + step], order[index]];
    draw();
    const buttons = [...(list.children[index + step]?.querySelectorAll("button") ?? [])].filter((button) => !button.disabled);
    buttons.at(step < 0 ? 0 : -1)?.focus();
    onChange();
  };
  const ariaLabel = `Move ${order[index]} ${step < 0 ? "up" : "down"}`;
  return make("button", { type: "button", ariaLabel, onclick, disabled: order[index + step] === undefined }, step < 0 ? "↑" : "↓");
}
