// The converter as an ES module. rowan.d.ts documents it.

export class RowanError extends Error {
  /** @param {string} message @param {number | null} line @param {number | null} column @param {string | null} path */
  constructor(message, line, column, path) {
    super(message);
    this.name = "RowanError";
    this.line = line;
    this.column = column;
    this.path = path;
  }
}

/** @type {typeof import("./rowan.js").toFlags} */
export const toFlags = (options) =>
  Object.entries(options).flatMap(([key, value]) => {
    const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    return value === undefined ? [] : [value].flat().map((item) => /** @type {[string, string]} */ ([name, String(item)]));
  });

/** @type {typeof import("./rowan.js").createConverter} */
export async function createConverter() {
  // A worker made from a Blob inherits the page's Content-Security-Policy. One made from a URL would have none.
  const script = `import ${JSON.stringify(new URL("worker.js", import.meta.url).href)};`;
  const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), { type: "module" });
  await new Promise((resolve, reject) => {
    worker.addEventListener("message", ({ data }) => (data.error ? reject(new Error(data.error)) : resolve(data)), { once: true });
    worker.addEventListener("error", () => reject(new Error("The converter could not be loaded.")), { once: true });
  });

  /**
   * @param {string} action
   * @returns {(input: import("./rowan.js").Input, options?: import("./rowan.js").Options, control?: import("./rowan.js").Control) => Promise<any>}
   */
  const call = (action) => (input, options = {}, control = {}) => new Promise((resolve, reject) => {
    const { signal, onProgress, readSize = 16_000_000, limit = 0, previewRows = 10 } = control;
    signal?.throwIfAborted();
    const blob = typeof input === "string" ? new Blob([input]) : input;

    // A busy worker hears no message, but it can tell that a URL has been revoked.
    const lease = URL.createObjectURL(new Blob());
    const abort = () => {
      URL.revokeObjectURL(lease);
      reject(signal?.reason);
    };
    signal?.addEventListener("abort", abort, { once: true });

    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => {
      if (data.progress) return signal?.aborted || onProgress?.({ ...data.progress, totalBytes: blob.size });
      port1.close();
      URL.revokeObjectURL(lease);
      signal?.removeEventListener("abort", abort);
      if (data.error) return reject(new RowanError(data.error.message, data.error.line, data.error.column, data.error.path));
      return resolve(data.blob ? { ...data.result, blob: data.blob } : data.result);
    };
    const request = { action, flags: toFlags(options), name: blob instanceof File ? blob.name : null, size: blob.size, limit, previewRows };
    worker.postMessage({ request, blob, lease, readSize }, [port2]);
  });

  return { toCsv: call("toCsv"), toXlsx: call("toXlsx"), toJson: call("toJson"), inspect: call("inspect"), detect: call("detect"), close: () => worker.terminate() };
}
