// The form, read as the command's options. A control's name is its flag's.
import { byId, make } from "./dom.js";

const MOST_ARRAYS = 60;
const MODES = ["rows", "columns", "join", "json"];

const form = byId("options", HTMLFormElement);
const arrayModes = byId("array-modes", HTMLElement);
const records = /** @type {HTMLInputElement} */ (form.elements.namedItem("records"));

/** @type {Map<string, string>} */
const modeByPath = new Map();

/** @param {() => void} onChange */
export function connectOptions(onChange) {
  form.oninput = onChange;
  form.onsubmit = (event) => event.preventDefault();
}

export const chosenDirection = () => /** @type {"json" | "csv" | ""} */ (byId("direction", HTMLSelectElement).value);

export const readSize = () => Number(byId("read-size", HTMLSelectElement).value);

/** Shows the controls of one direction. @param {"json" | "csv"} from */
export function showDirection(from) {
  byId("direction", HTMLSelectElement).options[0].text = from === "json" ? "Auto: to CSV" : "Auto: to JSON";
  byId("output-title", HTMLElement).textContent = from === "json" ? "CSV" : "JSON";
  for (const control of document.querySelectorAll("[data-from]")) control.classList.toggle("elsewhere", control.getAttribute("data-from") !== from);
}

/** Forgets the options that name paths of the last input. */
export function forgetPaths() {
  modeByPath.clear();
  records.value = "";
}

/** @param {string} path */
export function chooseRecords(path) {
  records.value = path;
  byId("more", HTMLDetailsElement).open = true;
  records.dispatchEvent(new Event("input", { bubbles: true }));
}

/** @param {"json" | "csv"} from @returns {import("../rowan.js").Options} */
export function currentOptions(from) {
  /** @type {import("../rowan.js").Options} */
  const options = {};
  for (const control of /** @type {NodeListOf<HTMLInputElement>} */ (form.querySelectorAll("[name]"))) {
    const value = control.type === "checkbox" ? control.checked : control.value;
    if (value && (control.closest("[data-from]")?.getAttribute("data-from") ?? from) === from) options[control.name] = value;
  }

  if (from === "csv") return options;
  const nesting = byId("nesting", HTMLSelectElement).value;
  const byPath = [...modeByPath].filter(([, mode]) => mode).map(([path, mode]) => `${path.replaceAll("*", "\\*")}=${mode}`);
  return { ...options, arrays: [...(options.arrays ? [String(options.arrays)] : []), ...byPath], brackets: nesting === "brackets" || undefined, depth: nesting === "text" ? 1 : undefined };
}

/** Offers what the input has: its records paths, and a mode for each array. @param {import("../rowan.js").Inspection | null} inspection */
export function offerChoices(inspection) {
  byId("paths", HTMLElement).replaceChildren(...(inspection?.recordsPaths ?? []).map((value) => make("option", { value })));
  const focused = document.activeElement instanceof HTMLElement && arrayModes.contains(document.activeElement) ? document.activeElement.title : null;
  const arrays = inspection?.arrays.slice(0, MOST_ARRAYS) ?? [];
  arrayModes.hidden = arrays.length === 0;
  arrayModes.lastElementChild?.replaceChildren(...arrays.map(({ path, modes }) => {
    const choices = [make("option", { value: "" }, modeByPath.get(path) ? "as the rest" : `auto: ${modes.join(", ")}`), ...MODES.map((mode) => make("option", {}, mode))];
    const select = make("select", { title: path, oninput: () => modeByPath.set(path, select.value) }, ...choices);
    select.value = modeByPath.get(path) ?? "";
    return make("label", {}, path, select);
  }));
  [...arrayModes.querySelectorAll("select")].find((select) => select.title === focused)?.focus();
}
