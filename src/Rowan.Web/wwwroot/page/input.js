// The left pane: typed text or a file.
import { byId, megabytes } from "./dom.js";

// A text box grows slow beyond this.
const LARGEST_SHOWN = 500_000;

const EXAMPLE = `[
  {
    "id": 1001,
    "customer": { "name": "Ada", "zip": "00815" },
    "tags": ["gift", "rush"],
    "lines": [
      { "sku": "kettle", "price": 24.50 },
      { "sku": "mug", "price": 6.00 },
      { "sku": "tray", "price": 12.00 }
    ]
  },
  {
    "id": 1002,
    "customer": { "name": "Bruno", "zip": "10117" },
    "lines": [{ "sku": "teapot", "price": 31.90 }]
  },
  {
    "id": 1003,
    "customer": { "name": "Chiyo", "zip": "04109" },
    "tags": ["trade"],
    "lines": [
      { "sku": "whisk", "price": 9.75 },
      { "sku": "bowl", "price": 18.00 }
    ]
  }
]
`;

const text = byId("text", HTMLTextAreaElement);
const card = byId("file-card", HTMLElement);
const picker = byId("file", HTMLInputElement);

/** A file stays the input, byte for byte, until its text is edited. @type {File | null} */
let file = null;

export const currentInput = () => file ?? new Blob([text.value]);

/** @param {(isNew: boolean) => void} onChange Told whether the input is another one altogether. */
export function connectInput(onChange) {
  /** @param {File | string} input */
  const replace = async (input) => {
    const chosen = (file = typeof input === "string" ? null : input);
    const shown = typeof input === "string" ? input : await textIfSmall(input);
    if (file !== chosen) return;
    text.value = shown ?? "";
    text.hidden = shown === null;
    card.hidden = shown !== null;
    byId("file-name", HTMLElement).textContent = file?.name ?? "";
    byId("file-size", HTMLElement).textContent = `${megabytes(file?.size ?? 0)}, read in slices`;
    onChange(true);
  };

  text.oninput = () => {
    file = null;
    onChange(text.value === "");
  };
  text.onpaste = (event) => {
    const pasted = event.clipboardData?.getData("text") ?? "";
    const given = event.clipboardData?.files[0];
    if (pasted.length <= LARGEST_SHOWN && (pasted || !given)) return;
    event.preventDefault();
    replace(pasted || !given ? new File([pasted], "pasted") : given);
  };
  picker.onchange = () => {
    if (picker.files?.[0]) replace(picker.files[0]);
    picker.value = "";
  };
  byId("pick", HTMLElement).onclick = () => picker.click();
  byId("example", HTMLElement).onclick = () => replace(EXAMPLE);
  byId("clear", HTMLElement).onclick = () => replace("").then(() => text.focus());

  const pane = byId("input-pane", HTMLElement);
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      pane.classList.toggle("dropping", type === "dragover");
      if (type === "drop" && event.dataTransfer.files[0]) replace(event.dataTransfer.files[0]);
    });
  }
}

export const canShowPlace = () => !text.hidden;

export const isTyping = () => document.activeElement === text;

/** Puts the cursor at a line and a column, which counts characters and not UTF-16 units. @param {number} line @param {number} column */
export function showPlace(line, column) {
  const lines = text.value.split("\n");
  const before = lines.slice(0, line - 1).reduce((sum, earlier) => sum + earlier.length + 1, 0);
  const at = before + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
  text.blur();
  text.setSelectionRange(at, at);
  text.focus();
  text.setSelectionRange(at, at + 1);
}

/** @param {File} chosen */
async function textIfSmall(chosen) {
  try {
    const shown = chosen.size > LARGEST_SHOWN ? null : new TextDecoder("utf-8", { fatal: true }).decode(await chosen.arrayBuffer());
    return shown?.includes("\0") ? null : shown;
  } catch {
    return null;
  }
}
