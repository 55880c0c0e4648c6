/** What a view may do with the page. */

import type { Edit, Requests } from "./protocol";
import type { Work } from "./work";

/** Each has a worker of its own, so that none waits for the long work of another. */
export type Queue = "reading" | "question" | "background";

export interface Page {
  readonly work: Work;
  /** Changes the work, and with it all that is shown. */
  update(changes: Partial<Work>): void;
  /** Asks the library about the ontology as it is now. */
  ask<Kind extends keyof Requests>(
    queue: Queue,
    kind: Kind,
    fields: Requests[Kind][0],
    signal: AbortSignal,
  ): Promise<Requests[Kind][1]>;
  /** Changes the axioms in their own text, in one step that can be undone. `done` says what has happened. */
  edit(edit: Partial<Edit>, done: string): Promise<void>;
  /** Selects a line of the main file. */
  showLine(line: number): void;
  /** Does once more the work that was stopped. */
  retry(): void;
}

/** Shows something in its panel, until the signal ends that. */
export type View = (page: Page, panel: HTMLElement, signal: AbortSignal) => Promise<void>;

/** The line of `FILE:LINE`, if that is in the main file. */
export function lineOf(work: Work, source: string): number | undefined {
  const line = source.startsWith(`${work.name}:`) ? /^\d+/.exec(source.slice(work.name.length + 1)) : null;
  return line === null ? undefined : Number(line[0]);
}
