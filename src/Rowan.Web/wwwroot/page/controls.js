// The options that have a control, by the names of the command's flags.
/** @import { From } from "./state.js" */

/**
 * @typedef {object} Control
 * @property {string} flag
 * @property {string} label
 * @property {string} help
 * @property {string} [blank] Makes it a text field, and says what leaving it empty means.
 * @property {[value: string, label: string][]} [choices] Makes it a list. With neither, it is a tick box.
 * @property {boolean} [isMain] It stands outside "More options".
 * @property {boolean} [isPreference] It describes the output, so it outlives an input and a reload.
 * @property {string} [excludes] The flag that cannot be used with it.
 */

/** @type {[string, string][]} */
const DELIMITERS = [[",", "Comma"], [";", "Semicolon"], ["tab", "Tab"], ["|", "Bar"]];

/** @type {[string, string][]} */
export const ARRAY_MODES = [
  ["", "Automatic"],
  ["rows", "A row for each item"],
  ["columns", "A column for each item"],
  ["gather", "Gathered by field"],
  ["join", "Joined in a cell"],
  ["json", "JSON text"],
];

/** @type {Control[]} */
const SHARED = [
  { flag: "brackets", label: "Names with brackets", help: "user[name] in place of user.name." },
  { flag: "encoding", label: "Encoding", blank: "Detect", help: "Name it if letters look wrong: shift_jis, cp1251." },
  { flag: "trim", label: "Trim spaces", help: "Removes spaces around names and text." },
  { flag: "lossless", label: "Lossless", help: "The form of CSV that turns back into exactly the same JSON." },
];

/** @type {Record<From, Control[]>} */
export const CONTROLS = {
  json: [
    { flag: "delimiter", label: "Delimiter", isMain: true, isPreference: true,
      choices: [["", "Comma"], ...DELIMITERS.slice(1)], help: "What stands between the cells of the CSV." },
    { flag: "excel", label: "Excel-safe CSV", isMain: true, isPreference: true,
      help: "Makes accents show in Excel, and guards formulas strictly." },
    { flag: "decimal-comma", label: "Decimal comma", isMain: true, isPreference: true,
      help: "Writes 1,5 for 1.5. An Excel file follows your system." },
    { flag: "records", label: "Path to the rows", blank: "Automatic", help: "For a list not offered: data.items." },
    { flag: "keep", label: "Outer values", blank: "None", help: "From around the list, on every row: store,page." },
    { flag: "arrays", label: "Lists", choices: ARRAY_MODES, help: "How a list inside a record is laid out." },
    { flag: "join", label: "Join text", blank: ";", isPreference: true, help: "Stands between items in one cell." },
    { flag: "parents", label: "Parent's values", isPreference: true,
      choices: [["", "On every row"], ["once", "Once"]], help: "Whether a record's values repeat beside its items." },
    { flag: "siblings", label: "Several lists",
      choices: [["", "Stacked"], ["zip", "Side by side"], ["cross", "All combinations"]],
      help: "How two lists of one record share its rows." },
    { flag: "depth", label: "Levels of nesting", blank: "All", help: "What lies deeper stays JSON text." },
    { flag: "formulas", label: "Formula guard", isPreference: true,
      choices: [["", "Usual"], ["strict", "Strict"], ["keep", "Off"]],
      help: "Puts ' before text that a spreadsheet would run." },
    { flag: "null", label: "Text for null", blank: "Empty", isPreference: true, help: "Where the JSON says null." },
    { flag: "missing", label: "Text for missing keys", blank: "Empty", isPreference: true,
      help: "Where a record lacks the column's key." },
    { flag: "date-format", label: "Date format", blank: "As written", isPreference: true,
      help: "Rewrites dates as text, such as DD/MM/YYYY HH:mm." },
    { flag: "eol", label: "Line end", isPreference: true, choices: [["", "Usual"], ["lf", "LF"], ["crlf", "CRLF"]],
      help: "Some Windows programs want CRLF." },
    { flag: "quote-all", label: "Quote all", isPreference: true, help: "Puts quotes around every cell." },
    { flag: "coerce-numbers", label: "Numbers in text", help: 'Takes text such as "12" for a number.' },
    { flag: "file-column", label: "Column of file names", help: "Says which file each row came from." },
    { flag: "repair", label: "Repair", help: "Reads single quotes, True, None and the like." },
    ...SHARED,
  ],
  csv: [
    { flag: "delimiter", label: "Delimiter", isMain: true, choices: [["", "Detect"], ...DELIMITERS],
      help: "What stands between the cells of the input." },
    { flag: "pretty", label: "Indent", isMain: true, isPreference: true, excludes: "ndjson",
      help: "Spreads the JSON over lines, for reading." },
    { flag: "ndjson", label: "JSON Lines", isMain: true, isPreference: true, excludes: "pretty",
      help: "One record on each line, with no list around them." },
    { flag: "sheet", label: "Sheet", blank: "The first", help: "A workbook's sheet, by name or number." },
    { flag: "types", label: "Types", choices: [["", "By column"], ["text", "All text"]],
      help: "Whether numbers and true or false are recognised." },
    { flag: "empty", label: "Empty cells", isPreference: true,
      choices: [["", "null"], ["omit", "No key"], ["text", "Empty text"]], help: "What an empty cell becomes." },
    { flag: "null", label: "Cells that mean null", blank: "None", help: "With commas between them: NULL,NA." },
    { flag: "group", label: "Fold rows into", blank: "Nothing", help: "Makes a list, such as lines, of rows." },
    { flag: "split", label: "Split cells of", blank: "No column", help: "Makes a list of each cell of a column." },
    { flag: "join", label: "Join text", blank: ";", help: "Where such cells are split." },
    { flag: "key", label: "Key by column", blank: "None", help: "Gives one object, with a member for each row." },
    { flag: "wrap", label: "Wrap in", blank: "Nothing", help: "Puts the result under a name, such as data." },
    { flag: "skip", label: "Lines to skip", blank: "Detect", help: "The lines of a title above the header." },
    { flag: "skip-footer", label: "Last rows to skip", blank: "Detect", help: "Totals or remarks below the table." },
    { flag: "header", label: "Column names", blank: "From the header", help: "For a table that has none: id,name." },
    { flag: "thousands", label: "Thousands mark", blank: "None", help: "The comma in 1,234." },
    { flag: "date-format", label: "Date format", blank: "Detect", help: "For columns of the type Date: DD/MM/YYYY." },
    { flag: "no-header", label: "No header", help: "The first row is data." },
    { flag: "flat", label: "No nesting", help: "Keeps user.name as one key." },
    ...SHARED,
  ],
};

/** @param {From} from @param {string} flag */
export const controlOf = (from, flag) => CONTROLS[from].find((control) => control.flag === flag);
