// Which columns are ticked, in what order and under what names.
import { pattern } from "./flags.js";
import { state, update } from "./state.js";
/** @import { ColumnSummary } from "../rowan.js" */
/** @import { Flag } from "./state.js" */

/** @typedef {ColumnSummary & { rows: number }} Column */

/** The input's columns. Those found since the order was changed come last. @returns {Column[]} */
export function allColumns() {
  const found = (state.unpicked?.tables ?? []).flatMap(({ columns, links, rows }) =>
    columns.slice(links).map((column) => ({ ...column, rows })));
  const places = new Map(state.picks.order.map((name, place) => [name, place]));
  return found.sort((one, other) => (places.get(one.name) ?? places.size) - (places.get(other.name) ?? places.size));
}

const allNames = () => allColumns().map(({ name }) => name);

/** @param {string} name */
export const isTicked = (name) => state.picks.ticked?.has(name) ?? true;

export const ticksNothing = () => state.picks.ticked !== null && !allNames().some(isTicked);

/** @param {string[]} names @param {boolean} isOn */
export function tick(names, isOn) {
  const ticked = new Set(state.picks.ticked ?? allNames());
  for (const name of names) ticked[isOn ? "add" : "delete"](name);
  update({ picks: { ...state.picks, ticked } });
}

/** @param {string[] | null} names Null for all, including those that are still to be found. */
export function tickOnly(names) {
  update({ picks: { ...state.picks, ticked: names && new Set(names) } });
}

/** @param {string} name @param {string} header */
export function rename(name, header) {
  update({ picks: { ...state.picks, renamed: new Map(state.picks.renamed).set(name, header) } });
}

/** Puts a column in another's place: before one that is above it, and after one below. */
export function move(/** @type {string} */ name, /** @type {string} */ target) {
  const order = allNames();
  const place = order.indexOf(target);
  order.splice(order.indexOf(name), 1);
  order.splice(place, 0, name);
  update({ picks: { ...state.picks, order } });
}

/** @returns {Flag[]} */
export function pickFlags() {
  const { ticked, order, renamed } = state.picks;
  const kept = allNames().filter(isTicked);
  const stuck = new Set(stuckColumns());
  const rest = ticked ? [] : ["*"];
  const listed = ticked || order.length > 0 ? [...kept.map(inList), ...rest] : [];

  // A new name would also be the start of the columns beneath it, so those are told to keep their own.
  const named = new Set(kept.filter((name) => renamed.get(name)));
  const renames = kept.filter((name) => [name, ...pathsAbove(name)].some((path) => named.has(path)));
  return [
    ...listFlags("columns", listed),
    ...listFlags("exclude", coveredButUnticked().filter((name) => !stuck.has(name)).map(inList)),
    ...renames.map((name) => /** @type {Flag} */ (["rename", `${inPair(name)}=${renamed.get(name) || name}`])),
  ];
}

/** Unticked columns between a ticked one above and a ticked one beneath, which no options can leave out. */
export function stuckColumns() {
  const covered = coveredButUnticked();
  const aboveTicked = new Set(covered.length > 0 ? allNames().filter(isTicked).flatMap(pathsAbove) : []);
  return covered.filter((name) => aboveTicked.has(name));
}

/** An option's name covers all beneath it, so these have to be left out by name. */
function coveredButUnticked() {
  const { ticked } = state.picks;
  if (!ticked) return [];
  const names = allNames();
  const listed = new Set(names.filter(isTicked));
  return names.filter((name) => !listed.has(name) && pathsAbove(name).some((path) => listed.has(path)));
}

/** @param {string} name */
const pathsAbove = (name) => [...name.matchAll(/\./g)].map(({ index }) => name.slice(0, index));

/** @param {string} name */
const inList = (name) => pattern(name).replaceAll(",", "\\,");

/** @param {string} name */
const inPair = (name) => pattern(name).replaceAll("=", "\\=");

/** A backslash at a name's end would escape the comma after it. @returns {Flag[]} */
function listFlags(/** @type {string} */ flag, /** @type {string[]} */ names) {
  const joins = names.length > 0 && !names.some((name) => name.endsWith("\\"));
  return (joins ? [names.join(",")] : names).map((list) => [flag, list]);
}
