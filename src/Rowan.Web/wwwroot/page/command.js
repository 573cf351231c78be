// The rowan command line that does what the page does, for a POSIX shell.
import { flagsIn } from "./flags.js";
/** @import { Options } from "../rowan.js" */
/** @import { Flag, From } from "./state.js" */

/** @param {string} word */
const quoted = (word) => (/^[\w.,:=/+@%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** A name that starts with a dash would be read as an option. @param {string} name */
const asPath = (name) => (name.startsWith("-") ? `./${name}` : name);

/** @param {Flag} flag */
function wordsOf([name, value]) {
  if (value === true) return [`--${name}`];
  return value.startsWith("-") ? [`--${name}=${value}`] : [`--${name}`, value];
}

/** @param {From} from @param {string[]} inputs @param {string} output @param {Options} options */
export function commandFor(from, inputs, output, options) {
  const verb = from === "json" ? "to-csv" : "to-json";
  const words = ["rowan", verb, ...inputs.map(asPath), ...flagsIn(options).flatMap(wordsOf), "-o", asPath(output)];
  return words.map(quoted).join(" ");
}
