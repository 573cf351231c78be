// How an input arrives: typed, pasted, dropped or opened.
import { onlyPreferences } from "./preferences.js";
import { forNewInput, state, update } from "./state.js";
/** @import { State } from "./state.js" */

// A text box grows slow beyond this.
const LARGEST_SHOWN = 500_000;
const SPREADSHEET = /schemas-microsoft-com:office:excel|google-sheets|LibreOffice/;

/** Starts afresh, with only the preferences of the last input. @param {Partial<State>} input */
export function replaceInput(input) {
  update({ ...forNewInput(), flags: onlyPreferences(state.flags), ...input });
}

/** @param {File[]} files */
export async function openFiles(files) {
  if (files.length === 0) return;

  // A drop has no order of its own.
  const sorted = files.toSorted((one, other) => one.name.localeCompare(other.name, "en", { numeric: true }));
  replaceInput({ files: sorted });
  const editable = files.length === 1 ? await textIfSmall(files[0]) : null;
  if (state.files === sorted) update({ editable });
}

export function listenForInput() {
  document.addEventListener("paste", paste);
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      update({ isDropping: type === "dragover" });
      if (type === "drop") openFiles([...event.dataTransfer.files]);
    });
  }
}

/** Whether the next edit replaces all of the text, which makes it another input. @param {HTMLTextAreaElement} box */
export const isAllSelected = (box) => box.selectionStart === 0 && box.selectionEnd === box.value.length;

/** @param {ClipboardEvent} event */
function paste(event) {
  const { target, clipboardData: data } = event;
  const isField = target instanceof HTMLInputElement && ["text", "search"].includes(target.type);
  if (!data || isField) return;

  // A spreadsheet copies a picture of its cells too, so text comes first, unless it only names the files.
  const text = data.getData("text/plain");
  const files = [...data.files];
  const areFiles = files.length > 0 && (text === "" || !files[0].type.startsWith("image/"));
  const isEdit = target instanceof HTMLTextAreaElement && !isAllSelected(target) && text.length <= LARGEST_SHOWN;
  if (!areFiles && (isEdit || text === "")) return;
  event.preventDefault();
  if (areFiles) {
    openFiles(files);
    return;
  }

  const markup = data.getData("text/html");
  const areCells = markup.includes("<table") && (text.includes("\t") || SPREADSHEET.test(markup));
  const flags = onlyPreferences(state.flags);
  if (areCells) flags.csv = [...flags.csv, ["delimiter", "tab"]];
  if (text.length > LARGEST_SHOWN) replaceInput({ flags, files: [new File([text], "pasted")] });
  else replaceInput({ flags, text, isPasted: true });
}

/** @param {File} file */
async function textIfSmall(file) {
  if (file.size > LARGEST_SHOWN) return null;
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer());
    return text.includes("\0") ? null : text;
  } catch {
    return null;
  }
}
