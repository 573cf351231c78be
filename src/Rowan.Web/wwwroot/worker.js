// Runs the library off the page's thread, and gives it the slices of a Blob.

/** @typedef {{ byteLength: number, set(source: Uint8Array): void, copyTo(target: Uint8Array): void }} MemoryView */
/** @typedef {{ request: { action: string }, blob: Blob, lease: string, readSize: number }} Job */

const REPORT_EVERY_MS = 50;
// A check waits for the browser's own process. The page does not wait for it, only the next request does.
const CHECK_EVERY_MS = 250;
const FIRST_READ = 1_000_000;
const BYTES_PER_PART = 8_000_000;

/** @type {Record<string, string>} */
const TYPES = { toCsv: "text/csv", toJson: "application/json", toXlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" };

/** @type {{ readAsArrayBuffer(blob: Blob): ArrayBuffer }} */
const reader = new (/** @type {any} */ (globalThis).FileReaderSync)();

/** One request's input and output. */
class Exchange {
  slice = new Uint8Array();
  sliceStart = 0;
  checkedAt = performance.now();
  reportedAt = 0;
  /** @type {Blob[]} */ parts = [];
  pending = new Uint8Array();
  pendingLength = 0;

  /** @param {Job} job @param {MessagePort} port */
  constructor(job, port) {
    this.job = job;
    this.port = port;
  }

  /** Throws once the page has revoked the lease. */
  checkLease() {
    if (performance.now() - this.checkedAt < CHECK_EVERY_MS) return;
    const request = new XMLHttpRequest();
    request.open("GET", this.job.lease, false);
    request.send();
    this.checkedAt = performance.now();
  }

  /** @param {number} position @param {MemoryView} target */
  read(position, target) {
    this.checkLease();
    if (position < this.sliceStart || position >= this.sliceStart + this.slice.length) {
      // Each read waits for the browser, so long ones are quicker. They start short, since a preview needs only the start.
      const size = Math.min(this.job.readSize, FIRST_READ + 4 * position);
      this.slice = new Uint8Array(reader.readAsArrayBuffer(this.job.blob.slice(position, position + size)));
      this.sliceStart = position;
    }

    const bytes = this.slice.subarray(position - this.sliceStart, position - this.sliceStart + target.byteLength);
    target.set(bytes);
    return bytes.length;
  }

  /** Writes are gathered in one buffer, since a new one for each costs more than converting it. @param {MemoryView} bytes */
  write(bytes) {
    this.checkLease();
    if (this.pendingLength + bytes.byteLength > this.pending.length) this.flush();
    if (bytes.byteLength > this.pending.length) this.pending = new Uint8Array(Math.max(bytes.byteLength, BYTES_PER_PART));
    bytes.copyTo(this.pending.subarray(this.pendingLength));
    this.pendingLength += bytes.byteLength;
  }

  /** Moves what is pending into a Blob, which the browser may keep on disk. Returns all the output so far. */
  flush() {
    if (this.pendingLength > 0) this.parts.push(new Blob([this.pending.subarray(0, this.pendingLength)]));
    this.pendingLength = 0;
    return this.parts;
  }

  /** @param {number} pass @param {number} bytesRead */
  progress(pass, bytesRead) {
    if (performance.now() - this.reportedAt < REPORT_EVERY_MS) return;
    this.reportedAt = performance.now();
    this.port.postMessage({ progress: { pass, bytesRead } });
  }
}

/** @type {Exchange | undefined} */
let current;

try {
  const { dotnet } = await import(new URL("_framework/dotnet.js", import.meta.url).href);
  const runtime = await dotnet.create();
  runtime.setModuleImports("host", {
    read: (/** @type {number} */ position, /** @type {MemoryView} */ target) => current?.read(position, target),
    write: (/** @type {MemoryView} */ bytes) => current?.write(bytes),
    restart: () => current && Object.assign(current, { parts: [], pendingLength: 0 }),
    progress: (/** @type {number} */ pass, /** @type {number} */ bytesRead) => current?.progress(pass, bytesRead),
  });
  const { Answer } = (await runtime.getAssemblyExports("Rowan.Web")).Rowan.Web.Requests;

  // Setting onmessage before the runtime has started would hang it.
  addEventListener("message", (/** @type {MessageEvent<Job>} */ { data: job, ports: [port] }) => {
    current = new Exchange(job, port);
    try {
      const answer = JSON.parse(Answer(JSON.stringify(job.request)));
      const type = TYPES[job.request.action];
      port.postMessage({ ...answer, blob: type && new Blob(current.flush(), { type }) });
    } catch (error) {
      port.postMessage({ error: { message: String(error), line: null, column: null, path: null } });
    }

    current = undefined;
  });
  postMessage({});
} catch (error) {
  postMessage({ error: String(error) });
}

export {};
