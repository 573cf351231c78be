// Numbers in words.

/** @param {number} number */
export const grouped = (number) => number.toLocaleString("en");

/** @param {number} number @param {string} noun */
export const count = (number, noun) => `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;

/** @param {number} bytes */
export function megabytes(bytes) {
  return bytes < 1e5 ? count(bytes, "byte") : `${(bytes / 1e6).toLocaleString("en", { maximumFractionDigits: 1 })} MB`;
}

/** A share that says 0% and 100% only when it is exactly that. @param {number} part @param {number} whole */
export function percent(part, whole) {
  if (part === 0) return "0%";
  return part * 100 < whole ? "<1%" : `${Math.floor((part * 100) / whole)}%`;
}
