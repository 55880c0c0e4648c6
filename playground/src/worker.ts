/** Runs the library, one request at a time. The page ends the whole worker to cancel one. */

import start, { decode, Session } from "dlfol";

import type { FromWorker, Progress, Reply, Request, ToWorker } from "./protocol";
import type { Source } from "./work";

const MILLISECONDS_BETWEEN_REPORTS = 100;
/** With more memory than this, too little is left of the library's limit. */
const LARGE_BYTES = 800 * 2 ** 20;

let ready: Promise<{ memory: WebAssembly.Memory }> | undefined;
let source: Source | undefined;
let session: Session | undefined;
let lastReport = 0;

function send(message: FromWorker): void {
  postMessage(message);
}

/** The library calls this. */
function reportProgress(stage: Progress["stage"], done: number, total: number): void {
  if (performance.now() - lastReport < MILLISECONDS_BETWEEN_REPORTS) return;
  lastReport = performance.now();
  send({ progress: { stage, done, total } });
}
Object.assign(globalThis, { reportProgress });

/** Half of a surrogate pair is no Unicode. */
function json(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) => (typeof part === "string" ? part.toWellFormed() : part));
}

function endSession(): void {
  session?.free();
  session = undefined;
}

function reply(request: Request): string {
  if (request.kind === "decode") {
    endSession();
    return decode(request.name, request.bytes);
  }
  session ??= new Session(json(source));
  return session.handle(json(request));
}

async function receive(message: ToWorker): Promise<void> {
  if ("module" in message) {
    ready = start({ module_or_path: message.module });
    return;
  }
  try {
    const memory = (await ready)?.memory;
    if (message.source !== undefined) endSession();
    source = message.source ?? source;
    lastReport = performance.now();
    const outcome = JSON.parse(reply(message.request)) as Reply;
    send({ ...outcome, isLarge: (memory?.buffer.byteLength ?? 0) > LARGE_BYTES });
  } catch (error) {
    send({ crash: String(error) });
  }
}

onmessage = (event: MessageEvent<ToWorker>) => void receive(event.data);
