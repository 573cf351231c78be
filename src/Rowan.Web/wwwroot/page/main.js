// Joins the panes to the converter.
import { createConverter, RowanError } from "../rowan.js";
import { columnOptions, connectColumns, forgetColumns, offerColumns } from "./columns.js";
import { commandFor } from "./command.js";
import { byId, connectTabs, make, megabytes } from "./dom.js";
import { connectInput, currentInput } from "./input.js";
import { chosenDirection, connectOptions, currentOptions, forgetPaths, offerChoices, readSize, showDirection } from "./options.js";
import { showCounts, showError, showNothing, showPreview, showProgress, showStatus, showTooLarge } from "./output.js";

const PREVIEW_BYTES = 2_000_000;
const LARGEST_PREVIEWED_RECORD = "16MB";
const PREVIEW_ROWS = 100;
const RAW_BYTES = 100_000;
const LARGEST_COPY = 50_000_000;
const TYPING_PAUSE_MS = 150;
const EMPTY_HINT = "Paste JSON or CSV, drop a file, or try the example.";

const converter = createConverter();

/** @type {"json" | "csv"} */ let from = "json";
/** @type {string[]} */ let recordsPaths = [];
let work = new AbortController();
let timer = 0;
let wasPasted = false;

/** Runs one piece of work, in place of any that is under way. @param {(control: import("../rowan.js").Control) => Promise<void>} task @param {(error: unknown) => void} onError */
async function start(task, onError) {
  work.abort();
  const { signal } = (work = new AbortController());
  const isLong = currentInput().size > PREVIEW_BYTES;
  try {
    await task({ signal, readSize: readSize(), onProgress: isLong ? showProgress : undefined });
  } catch (error) {
    if (!signal.aborted) onError(error);
  }

  if (signal === work.signal) showProgress(null);
}

/** @param {import("../rowan.js").Control} base */
async function preview(base) {
  const input = currentInput();
  const rowan = await converter;
  if (input.size === 0) {
    offerChoices(null);
    return showNothing(EMPTY_HINT);
  }

  const control = { ...base, limit: PREVIEW_BYTES, previewRows: PREVIEW_ROWS };
  showDirection((from = chosenDirection() || (await rowan.detect(input))));
  const options = { ...currentOptions(from), maxRecordSize: LARGEST_PREVIEWED_RECORD };

  // The columns on offer are those before any is left out or renamed.
  const whole = from === "json" ? await rowan.inspect(input, options, control) : null;
  offerColumns(whole?.columns.map((column) => column.name) ?? (await rowan.toJson(input, options, control)).columns);
  offerChoices(whole);
  recordsPaths = whole?.recordsPaths ?? [];

  const chosen = { ...options, ...columnOptions() };
  const result = await (whole ? rowan.toCsv : rowan.toJson)(input, chosen, control);
  const table = await (whole ? rowan.inspect(input, chosen, control) : rowan.inspect(result.blob, {}, control));
  const text = await result.blob.slice(0, RAW_BYTES).text();
  base.signal?.throwIfAborted();
  showPreview(table, result.blob.size > RAW_BYTES ? `${text}\n…` : text);
  showCounts(result, input.size > PREVIEW_BYTES ? `First ${megabytes(PREVIEW_BYTES)}: ` : "", recordsPaths);
}

function refresh() {
  work.abort();
  clearTimeout(timer);
  const movesCursor = wasPasted;
  wasPasted = false;
  timer = setTimeout(() => start(preview, (error) => {
    if (error instanceof RowanError && error.message.endsWith("--max-record-size.")) return showTooLarge(error.path);
    showNothing("There is no table until the error above is mended.");
    return showError(error, movesCursor);
  }), TYPING_PAUSE_MS);
}

const allOptions = () => ({ ...currentOptions(from), ...columnOptions() });

/** The names of the input and of its output. @param {string} [ending] */
function fileNames(ending = from === "json" ? (allOptions().delimiter === "tab" ? "tsv" : "csv") : allOptions().ndjson ? "ndjson" : "json") {
  const input = currentInput();
  const name = input instanceof File ? input.name : `data.${from}`;
  const output = `${name.replace(/\.gz$/i, "").replace(/\.[^.]*$/, "")}.${ending}`;
  return [name, output === name ? `converted.${ending}` : output];
}

/** Converts all of the input. @param {boolean} isWorkbook @param {(blob: Blob) => void | Promise<void>} deliver */
function convertAll(isWorkbook, deliver) {
  clearTimeout(timer);
  start(async (control) => {
    const rowan = await converter;
    const result = await (from === "csv" ? rowan.toJson : isWorkbook ? rowan.toXlsx : rowan.toCsv)(currentInput(), allOptions(), control);
    showCounts(result, "", recordsPaths);
    await deliver(result.blob);
  }, (error) => showError(error, true));
}

/** @param {Blob} blob @param {string} name */
function save(blob, name) {
  const href = URL.createObjectURL(blob);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} text @param {string} id The button, which says that it worked. */
async function copy(text, id) {
  const button = byId(id, HTMLButtonElement);
  if (!navigator.clipboard) throw new Error("The browser allows copying only on a secure page. Use Download, or the Text tab.");
  await navigator.clipboard.writeText(text);
  const label = (button.dataset.label ??= button.textContent ?? "");
  button.textContent = "Copied";
  setTimeout(() => (button.textContent = label), 1500);
}

connectInput((isNew) => {
  if (isNew) {
    forgetPaths();
    forgetColumns();
  }

  refresh();
});
connectOptions(refresh);
connectColumns(refresh);
connectTabs(["table-tab", "raw-tab", "columns-tab"].map((id) => byId(id, HTMLElement)));
byId("text", HTMLElement).addEventListener("paste", () => (wasPasted = true));
byId("download", HTMLElement).onclick = () => convertAll(false, (blob) => save(blob, fileNames()[1]));
byId("workbook", HTMLElement).onclick = () => convertAll(true, (blob) => save(blob, fileNames("xlsx")[1]));
byId("copy", HTMLElement).onclick = () => convertAll(false, async (blob) => {
  if (blob.size > LARGEST_COPY) throw new Error(`${megabytes(blob.size)} is too much for the clipboard. Use Download.`);
  await copy(await blob.text(), "copy");
});
byId("copy-command", HTMLElement).onclick = () => {
  const [input, output] = fileNames();
  copy(commandFor(from, input, output, allOptions()), "copy-command").catch((error) => showError(error, false));
};
byId("cancel", HTMLElement).onclick = () => {
  work.abort();
  showStatus("Cancelled");
  byId("download", HTMLElement).focus();
};

showDirection(from);
start(preview, (error) => showError(error, false));
