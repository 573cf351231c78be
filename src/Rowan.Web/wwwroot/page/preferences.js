// Remembers how the output is formatted. Nothing that comes from an input, not even a path, is stored.
import { controlOf } from "./controls.js";
/** @import { From, State } from "./state.js" */

const KEY = "rowan.preferences.1";

/** @param {State["flags"]} flags @returns {State["flags"]} */
export function onlyPreferences(flags) {
  /** @param {From} from */
  const of = (from) => flags[from].filter(([name]) => controlOf(from, name)?.isPreference);
  return { json: of("json"), csv: of("csv") };
}

/** @returns {State["flags"]} */
export function loadPreferences() {
  try {
    return onlyPreferences(JSON.parse(localStorage.getItem(KEY) ?? ""));
  } catch {
    return { json: [], csv: [] };
  }
}

/** @param {State["flags"]} flags */
export function savePreferences(flags) {
  try {
    localStorage.setItem(KEY, JSON.stringify(onlyPreferences(flags)));
  } catch {
    // A browser that stores nothing still converts.
  }
}
