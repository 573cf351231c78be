// Keeps the table in step with the input and the options: a look at the start, and then at all of it.
import { createConverter, RowanError } from "../rowan.js";
import { allFlags, flagsOf, toOptions, valueOf } from "./flags.js";
import { ticksNothing } from "./picks.js";
import { hasInput, hasPicks, inputs, shownOptions, unpickedOptions } from "./requests.js";
import { state, update } from "./state.js";
/** @import { Control, Converter, Options } from "../rowan.js" */
/** @import { From, Look } from "./state.js" */

/** @typedef {(rowan: Converter, control: Control) => Promise<void>} Delivery */

const FIRST_LOOK_BYTES = 2_000_000;
const PREVIEW_ROWS = 100;
const TYPING_PAUSE_MS = 150;
const QUIET_START_MS = 300;
const MOST_REMEMBERED = 12;
const MOST_LISTS = 12;
const READING_FLAGS = ["encoding", "repair", "line-prefix", "unwrap"];

const converter = createConverter();
converter.then(() => update({ isReady: true }), (error) => update({ error }));

/** The looks at the current input, by their options, the one used last at the end. @type {Map<string, Look>} */
const remembered = new Map();
/** @type {From | null} */
let detected = null;
let current = new AbortController();
let timer = 0;

export function forgetInput() {
  remembered.clear();
  detected = null;
}

/** Starts over after a change. */
export function refresh() {
  const message = state.isDelivering ? "The download or copy was stopped by your change. Start it again." : "";
  stop(message);
  timer = setTimeout(start, TYPING_PAUSE_MS);
}

/** @param {string} message */
export function stop(message) {
  current.abort();
  clearTimeout(timer);
  update({ message, progress: null, isDelivering: false, downloadNotes: [] });
}

/** Converts all of the input, once the table shows what that will give. @param {Delivery} delivery */
export function deliver(delivery) {
  stop("");
  update({ isDelivering: true });
  return start(delivery);
}

/** @param {Delivery} [delivery] */
async function start(delivery) {
  current = new AbortController();
  const { signal } = current;
  const began = performance.now();
  /** @type {Control} */
  const control = {
    signal,
    onProgress: (progress) => performance.now() - began > QUIET_START_MS && update({ progress }),
  };
  try {
    const rowan = await converter;
    signal.throwIfAborted();
    if (!hasInput()) return update({ unpicked: null, shown: null, error: null, excerpt: null });
    await detect(rowan, signal);
    await lookAtStart(rowan, control);
    if (delivery) {
      // Only the whole input tells which unticked columns lie beneath a ticked one.
      if (hasPicks()) await lookUnpicked(rowan, control);
      await delivery(rowan, control);
      signal.throwIfAborted();
      update({ isDelivering: false, progress: null });
    }

    await look(rowan, control);
    update({ progress: null });
    await countLists(rowan, signal);
  } catch (error) {
    if (!signal.aborted) await fail(error instanceof Error ? error : new Error(String(error)), signal);
  }
}

/** @param {Converter} rowan @param {AbortSignal} signal */
async function detect(rowan, signal) {
  if (!state.direction && !detected) {
    const kinds = await Promise.all(inputs().map((input) => rowan.detect(input)));
    signal.throwIfAborted();
    detected = kinds.includes("csv") ? "csv" : "json";
  }

  update({ from: state.direction || (detected ?? "json") });
  if (state.from === "csv" && state.files.length > 1) {
    throw new Error("Only JSON files can be joined into one table. Open a CSV file or a workbook by itself.");
  }
}

/** @param {Converter} rowan @param {Control} control */
async function lookAtStart(rowan, control) {
  // A small file may be compressed, so only text that fits the box is known to be short.
  const isShort = state.files.length === 0 || state.editable !== null;
  try {
    await look(rowan, { ...control, limit: isShort ? 0 : FIRST_LOOK_BYTES });
  } catch (error) {
    control.signal?.throwIfAborted();
    update({ shown: null });

    // What the start lacks may still come, so only all of the input can be at fault.
    if (isShort) throw error;
  }
}

/** @param {Converter} rowan @param {Control} control */
async function look(rowan, control) {
  await lookUnpicked(rowan, control);
  const shown = ticksNothing() ? null : await preview(rowan, shownOptions(), control);
  control.signal?.throwIfAborted();
  update({ shown, error: null, excerpt: null });
}

/** @param {Converter} rowan @param {Control} control */
async function lookUnpicked(rowan, control) {
  const unpicked = await preview(rowan, unpickedOptions(), control);
  control.signal?.throwIfAborted();
  const advised = unpicked.notes.flatMap((note) => note.advice.map((advice) => valueOf("records", flagsOf(advice))));
  const paths = [...new Set([...state.lists.keys(), ...advised, ...unpicked.recordsPaths])].filter(Boolean);
  const lists = new Map(paths.slice(0, MOST_LISTS).map((path) => [path, state.lists.get(path) ?? null]));
  update({ unpicked, lists });
}

/** @param {Converter} rowan @param {Options} options @param {Control} control @returns {Promise<Look>} */
async function preview(rowan, options, control) {
  const key = JSON.stringify([state.from, options]);
  let found = remembered.get(key);
  if (!found || !(found.isWhole || control.limit)) {
    const withRows = { ...control, previewRows: PREVIEW_ROWS };
    const result = await (state.from === "json"
      ? rowan.previewCsv(inputs(), options, withRows)
      : rowan.previewJson(inputs()[0], options, withRows));
    control.signal?.throwIfAborted();
    found = { ...result, isWhole: !control.limit };
  }

  remembered.delete(key);
  remembered.set(key, found);
  for (const old of [...remembered.keys()].slice(0, -MOST_REMEMBERED)) remembered.delete(old);
  return found;
}

/** Counts the other lists that rows could come from. One that gives none is not offered. */
async function countLists(/** @type {Converter} */ rowan, /** @type {AbortSignal} */ signal) {
  if (state.from !== "json") return;
  const reading = toOptions(allFlags().filter(([name]) => READING_FLAGS.includes(name)));
  for (const [path, known] of state.lists) {
    if (known !== null) continue;
    const counted = path === valueOf("records", allFlags())
      ? state.unpicked
      : await rowan.toCsv(inputs(), { ...reading, records: path, exclude: "*" }, { signal }).catch(() => null);
    signal.throwIfAborted();
    update({ lists: new Map(state.lists).set(path, counted?.records ?? 0) });
  }
}

/** @param {Error} error @param {AbortSignal} signal */
async function fail(error, signal) {
  update({ error, excerpt: null, progress: null, isDelivering: false });
  if (!(error instanceof RowanError)) return;
  const rowan = await converter;
  const excerpt = await rowan.excerpt(inputs(), error, unpickedOptions(), { signal }).catch(() => null);
  if (!signal.aborted) update({ excerpt });
}
