/** The library in a worker, behind a queue of requests that can be cancelled. */

import type { FromWorker, Mistake, Progress, Request, Requests, ToWorker } from "./protocol";
import { isSameSource, MAX_CHARACTERS, sizeOf, type Source, TOO_LARGE } from "./work";

/** How long a cancelled request may go on. Most end sooner than a new worker would start. */
const GRACE_MILLISECONDS = 30;

/** The library has refused the input. */
export class Mistakes extends Error {
  constructor(readonly mistakes: Mistake[]) {
    super(mistakes.map(({ cause, remedy }) => (remedy === null ? cause : `${cause}; ${remedy}`)).join("\n"));
  }
}

/** The work was ended without a result, for a reason that the command would not have. */
export class Unfinished extends Error {}

interface Job {
  source: Source;
  request: Request;
  signal: AbortSignal;
  resolve: (value: unknown) => void;
  reject: (reason: unknown) => void;
}

export interface Activity {
  kind: Request["kind"];
  since: number;
  progress?: Progress;
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** All workers share it, and with it the code that the browser has optimised. */
function module(): Promise<WebAssembly.Module> {
  compiled ??= fetch("dlfol.wasm").then(async (response) => WebAssembly.compile(await response.arrayBuffer()));
  return compiled;
}

function describeCrash(crash: string): string {
  if (/stack|recursion|out of bounds/i.test(crash)) return "This is nested too deeply for a browser.";
  if (/unreachable|memory|alloc/i.test(crash)) return "The browser has run out of memory.";
  return `dlfol has failed, which is a bug: ${crash}`;
}

export class Library {
  activity: Activity | undefined;
  private worker: Worker | undefined;
  private source: Source | undefined;
  private queue: Job[] = [];
  private running: Job | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** A request that takes longer than `seconds` is ended, if they are given. */
  constructor(private readonly seconds?: number) {}

  /** Starts the worker before it is needed. */
  async start(): Promise<void> {
    const shared = await module();
    if (this.worker !== undefined) return;
    this.worker = new Worker("worker.js");
    this.worker.onmessage = (event: MessageEvent<FromWorker>) => this.receive(event.data);
    this.worker.onerror = () => this.end(new Unfinished("The browser could not run the reasoner. Reload the page."));
    this.worker.postMessage({ module: shared } satisfies ToWorker);
  }

  async ask<Kind extends keyof Requests>(
    source: Source,
    kind: Kind,
    fields: Requests[Kind][0],
    signal: AbortSignal,
  ): Promise<Requests[Kind][1]> {
    if (sizeOf(source) > MAX_CHARACTERS) throw new Unfinished(`This is ${TOO_LARGE}.`);
    await module();
    const value = await new Promise((resolve, reject) => {
      const job = { source, request: { kind, ...fields } as Request, signal, resolve, reject };
      signal.addEventListener("abort", () => this.cancel(job), { once: true });
      this.queue.push(job);
      void this.next();
    });
    signal.throwIfAborted();
    return value as Requests[Kind][1];
  }

  /** Ends the running request, and those that wait. */
  stop(): void {
    const stopped = new Unfinished("You have stopped this.");
    for (const job of this.queue.splice(0)) job.reject(stopped);
    if (this.running !== undefined) this.end(stopped);
  }

  private cancel(job: Job): void {
    job.reject(job.signal.reason);
    if (job !== this.running) return;
    clearTimeout(this.timer);
    const running = performance.now() - (this.activity?.since ?? 0);
    this.timer = setTimeout(() => this.end(job.signal.reason), GRACE_MILLISECONDS - running);
  }

  private async next(): Promise<void> {
    if (this.queue.length > 0) await this.start();
    if (this.running !== undefined) return;
    const job = this.queue.shift();
    if (job === undefined) return;
    if (job.signal.aborted) {
      job.reject(job.signal.reason);
      return this.next();
    }
    const isKnown = this.source !== undefined && isSameSource(this.source, job.source);
    this.worker?.postMessage({ source: isKnown ? undefined : job.source, request: job.request } satisfies ToWorker);
    [this.running, this.source] = [job, job.source];
    this.activity = { kind: job.request.kind, since: performance.now() };
    if (this.seconds === undefined) return;
    const late = new Unfinished(`This has not ended within the page's limit of ${this.seconds} s.`);
    this.timer = setTimeout(() => this.end(late), 1000 * this.seconds);
  }

  private receive(message: FromWorker): void {
    if ("progress" in message) {
      if (this.activity !== undefined) this.activity.progress = message.progress;
      return;
    }
    if ("crash" in message) {
      this.end(new Unfinished(describeCrash(message.crash)));
      return;
    }
    if ("value" in message) this.running?.resolve(message.value);
    else this.running?.reject(new Mistakes(message.mistakes));
    // Memory is never given back, so the worker would be at its limit for every later request.
    if (message.isLarge) this.end(undefined);
    else this.finish();
  }

  /** Ends the worker, and with it the running request. */
  private end(reason: unknown): void {
    this.running?.reject(reason);
    this.worker?.terminate();
    this.worker = this.source = undefined;
    this.finish();
  }

  private finish(): void {
    clearTimeout(this.timer);
    this.running = this.activity = undefined;
    void this.next();
  }
}
