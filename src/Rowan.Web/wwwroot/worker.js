// Runs the library off the page's thread, and gives it the slices of a Blob.

/** @typedef {{ byteLength: number, set(source: Uint8Array): void, copyTo(target: Uint8Array): void }} MemoryView */
/** @typedef {{ request: { action: string }, blobs: Blob[], lease: string, readSize: number }} Job */

const REPORT_EVERY_MS = 50;
// A check waits for the browser's own process. The page does not wait for it, only the next request does.
const CHECK_EVERY_MS = 250;
const FIRST_READ = 1_000_000;
const BYTES_PER_PART = 8_000_000;

/** @type {Record<string, string>} */
const TYPES = {
  toCsv: "text/csv",
  toHtml: "text/html",
  toJson: "application/json",
  toXlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

/** @type {{ readAsArrayBuffer(blob: Blob): ArrayBuffer }} */
const reader = new (/** @type {any} */ (globalThis).FileReaderSync)();

/** One request's input and output. */
class Exchange {
  slice = new Uint8Array();
  sliceStart = 0;
  sliceInput = 0;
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

  /** @param {number} input @param {number} position @param {MemoryView} target */
  read(input, position, target) {
    this.checkLease();
    if (input !== this.sliceInput || position < this.sliceStart || position >= this.sliceStart + this.slice.length) {
      // Each read waits for the browser, so long ones are quicker. They start short, since a preview needs little.
      const size = Math.min(this.job.readSize, FIRST_READ + 4 * position);
      this.slice = new Uint8Array(reader.readAsArrayBuffer(this.job.blobs[input].slice(position, position + size)));
      this.sliceStart = position;
      this.sliceInput = input;
    }

    const bytes = this.slice.subarray(position - this.sliceStart, position - this.sliceStart + target.byteLength);
    target.set(bytes);
    return bytes.length;
  }

  /**
   * Writes are gathered in one buffer, since a new one for each costs more than converting it.
   * @param {MemoryView} bytes
   */
  write(bytes) {
    this.checkLease();
    if (this.pendingLength + bytes.byteLength > this.pending.length) this.flush();
    if (bytes.byteLength > this.pending.length) {
      this.pending = new Uint8Array(Math.max(bytes.byteLength, BYTES_PER_PART));
    }

    bytes.copyTo(this.pending.subarray(this.pendingLength));
    this.pendingLength += bytes.byteLength;
  }

  /** Moves what is pending into a Blob, which the browser may keep on disk. Returns all the output so far. */
  flush() {
    if (this.pendingLength > 0) this.parts.push(new Blob([this.pending.subarray(0, this.pendingLength)]));
    this.pendingLength = 0;
    return this.parts;
  }

  restart() {
    this.parts = [];
    this.pendingLength = 0;
  }

  /** @param {number} pass @param {number} bytesRead @param {number} totalBytes */
  progress(pass, bytesRead, totalBytes) {
    if (performance.now() - this.reportedAt < REPORT_EVERY_MS) return;
    this.reportedAt = performance.now();
    this.port.postMessage({ progress: { pass, bytesRead, totalBytes } });
  }
}

/**
 * Gives each piece of advice its arguments as options too. A value that starts with a dash is tied to its name by `=`.
 * @param {string} key @param {any} value
 */
function withOptions(key, value) {
  if (key !== "advice") return value;
  return value.map((/** @type {{ arguments: string[] }} */ advice) => {
    /** @type {Record<string, true | string | string[]>} */
    const options = {};
    advice.arguments.forEach((word, index) => {
      const [, flag, tied] = /^--([a-z-]+)(?:=(.*))?$/s.exec(word) ?? [];
      if (!flag) return;
      const name = flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
      const next = advice.arguments[index + 1];
      const text = tied ?? (next?.startsWith("--") ? undefined : next);
      if (text === undefined) options[name] = true;
      else if (name in options) options[name] = [options[name], text].flat().map(String);
      else options[name] = text;
    });
    return { ...advice, options };
  });
}

/** @type {Exchange} */
let current;

try {
  const { dotnet } = await import(new URL("_framework/dotnet.js", import.meta.url).href);
  const runtime = await dotnet.create();
  runtime.setModuleImports("host", {
    read: (/** @type {Parameters<Exchange["read"]>} */ ...values) => current.read(...values),
    write: (/** @type {MemoryView} */ bytes) => current.write(bytes),
    restart: () => current.restart(),
    progress: (/** @type {Parameters<Exchange["progress"]>} */ ...values) => current.progress(...values),
  });
  const { Answer, MarkLoaded } = (await runtime.getAssemblyExports("Rowan.Web")).Rowan.Web.Requests;

  /** Asks again once the code that an answer says it needs has been fetched. @param {Job["request"]} request */
  const answerTo = async (request) => {
    let answer = JSON.parse(Answer(JSON.stringify(request)), withOptions);
    while (answer.needs) {
      for (const assembly of answer.needs) {
        await runtime.INTERNAL.loadLazyAssembly(`${assembly}.wasm`).catch(() => {
          throw new Error("The code that reads this kind of file could not be fetched. Go online, and reload.");
        });
        MarkLoaded(assembly);
      }

      answer = JSON.parse(Answer(JSON.stringify(request)), withOptions);
    }

    return answer;
  };

  /** @param {Job} job @param {MessagePort} port */
  const work = async (job, port) => {
    current = new Exchange(job, port);
    try {
      const answer = await answerTo(job.request);
      const type = TYPES[job.request.action];
      port.postMessage({ ...answer, blob: type && new Blob(current.flush(), { type }) });
    } catch (error) {
      port.postMessage({ error: { message: error instanceof Error ? error.message : String(error) } });
    }

    // Lets go of the buffers and of the input.
    current = new Exchange({ ...job, blobs: [] }, port);
  };

  // Setting onmessage before the runtime has started would hang it.
  let queue = Promise.resolve();
  addEventListener("message", (/** @type {MessageEvent<Job>} */ { data: job, ports: [port] }) => {
    queue = queue.then(() => work(job, port));
  });
  postMessage({});
} catch (error) {
  postMessage({ error: String(error) });
}

export {};
