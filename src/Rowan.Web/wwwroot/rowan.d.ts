/** Text, or a file in any encoding that the command reads. A big file is read in slices. */
export type Input = Blob | string;

/**
 * The command's options by name, such as `{ records: "data", quoteAll: true, arrays: ["rows", "tags=json"] }`.
 * A list repeats the option.
 */
export type Options = Record<string, string | number | boolean | string[] | undefined>;

export interface Control {
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** The most bytes of the input that are read at a time. The default is 16 MB. */
  readSize?: number;
  /** Stops at a record's end after about this many bytes, for a quick look at a big input. */
  limit?: number;
  /** How many rows `inspect` gives. The default is 10. */
  previewRows?: number;
}

export interface Progress { pass: number; bytesRead: number; totalBytes: number }

/** Something that was guessed or altered, and the option that changes it. */
export interface Note { option: string | null; message: string }

export interface Result { blob: Blob; records: number; rows: number; columns: string[]; notes: Note[] }

export interface ColumnSummary { name: string; header: string; types: string[]; mixed: boolean; filled: number; example: string | null }

/** The same as `rowan inspect --json`. */
export interface Inspection {
  records: number;
  rows: number;
  columns: ColumnSummary[];
  arrays: { path: string; modes: string[]; longest: number }[];
  recordsPaths: string[];
  preview: { record: number; cells: string[] }[];
  notes: Note[];
}

/** Bad input or a bad option. Lines and columns count from 1, and a column counts characters. */
export class RowanError extends Error {
  constructor(message: string, line: number | null, column: number | null, path: string | null);
  line: number | null;
  column: number | null;
  /** The dotted name of the column or array at fault. */
  path: string | null;
}

export interface Converter {
  toCsv(json: Input, options?: Options, control?: Control): Promise<Result>;
  toXlsx(json: Input, options?: Options, control?: Control): Promise<Result>;
  toJson(csv: Input, options?: Options, control?: Control): Promise<Result>;
  inspect(json: Input, options?: Options, control?: Control): Promise<Inspection>;
  /** What the input is, by a file's ending or else by its first bytes. */
  detect(input: Input): Promise<"json" | "csv">;
  /** Ends the worker. */
  close(): void;
}

/** Starts the engine in a worker of its own. Its calls run one after another. */
export function createConverter(): Promise<Converter>;

/** Options as the command's flags: pairs of a name without dashes and a value. */
export function toFlags(options: Options): [string, string][];
