// The rowan command line that does what the page does, for a POSIX shell.
import { toFlags } from "../rowan.js";

/** @param {string} word */
const quoted = (word) => (/^[\w.,:=/+@%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** A name that starts with a dash would be read as an option. @param {string} name */
const asPath = (name) => (name.startsWith("-") ? `./${name}` : name);

/** @param {"json" | "csv"} from @param {string} input @param {string} output @param {import("../rowan.js").Options} options */
export function commandFor(from, input, output, options) {
  const switches = new Set(toFlags(Object.fromEntries(Object.entries(options).filter(([, value]) => value === true))).map(([name]) => name));
  const flags = toFlags(options).flatMap(([name, value]) => (switches.has(name) ? [`--${name}`] : value.startsWith("-") ? [`--${name}=${value}`] : [`--${name}`, value]));
  return ["rowan", from === "json" ? "to-csv" : "to-json", asPath(input), ...flags, "-o", asPath(output)].map(quoted).join(" ");
}
