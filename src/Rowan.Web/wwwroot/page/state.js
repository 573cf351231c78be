// The page's one state. The view is drawn from it, and only update() changes it.
/** @import { Excerpt, Note, Preview, Progress } from "../rowan.js" */

/** @typedef {"json" | "csv"} From What the input is. A workbook counts as CSV. */
/** @typedef {[name: string, value: string | true]} Flag One of the command's options. */
/** @typedef {Preview & { isWhole: boolean }} Look A preview of the input's start, or of all of it. */

/**
 * @typedef {object} Picks
 * @property {ReadonlySet<string> | null} ticked Null until someone picks, which stands for all columns.
 * @property {readonly string[]} order Empty until someone moves a column.
 * @property {ReadonlyMap<string, string>} renamed
 */

/** @type {Picks} */
export const NO_PICKS = { ticked: null, order: [], renamed: new Map() };

/** All that belongs to one input, and so must not reach the next. */
export const forNewInput = () => ({
  text: "",
  files: /** @type {File[]} */ ([]),
  /** The text of a file that is small and plain enough to edit. */
  editable: /** @type {string | null} */ (null),
  /** The text is as it was pasted, so nobody is in the middle of typing. */
  isPasted: false,
  direction: /** @type {From | ""} */ (""),
  auto: true,
  picks: NO_PICKS,
  hasOtherDelimiter: false,

  /** The table before any column is picked. */
  unpicked: /** @type {Look | null} */ (null),
  /** The table that a download gives. */
  shown: /** @type {Look | null} */ (null),
  /** The lists that rows could come from, with their lengths once those are known. */
  lists: /** @type {ReadonlyMap<string, number | null>} */ (new Map()),
  error: /** @type {Error | null} */ (null),
  excerpt: /** @type {Excerpt | null} */ (null),
  /** What only the last download had to say. */
  downloadNotes: /** @type {Note[]} */ ([]),

  /** Null for the one that suits the direction. */
  tab: /** @type {"table" | "text" | "columns" | null} */ (null),
  sheet: 0,
  search: "",
  /** The groups of columns that were folded or unfolded. */
  toggled: /** @type {ReadonlySet<string>} */ (new Set()),
  pagesListed: 1,
});

const values = {
  ...forNewInput(),
  from: /** @type {From} */ ("json"),
  flags: /** @type {Record<From, readonly Flag[]>} */ ({ json: [], csv: [] }),
  isReady: false,
  isDropping: false,
  isDelivering: false,
  progress: /** @type {Progress | null} */ (null),
  /** What became of the last download or copy. */
  message: "",
};

/** @typedef {typeof values} State */

/** @type {Readonly<State>} */
export const state = values;

/** @type {((changes: Partial<State>) => void)[]} */
const listeners = [];

/** @param {(changes: Partial<State>) => void} listener */
export function follow(listener) {
  listeners.push(listener);
}

/** @param {Partial<State>} changes */
export function update(changes) {
  Object.assign(values, changes);
  for (const listener of listeners) listener(changes);
}
