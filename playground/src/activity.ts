/** The progress of long work, and the button that stops it. */

import { counted, fill, part } from "./dom";
import type { Activity, Library } from "./library";

/** Shorter work would only make the bar flicker. */
const MILLISECONDS_UNSEEN = 400;
const MILLISECONDS_BETWEEN_UPDATES = 200;

const DOING: Partial<Record<Activity["kind"], string>> = {
  decide: "Deciding",
  explain: "Working out the evidence",
  suggest: "Looking for suggestions",
  classify: "Classifying",
  diagnose: "Looking for repairs",
  translate: "Translating",
  read: "Reading",
  decode: "Opening",
  count: "Opening",
};

function describe({ kind, since, progress }: Activity): string {
  const { stage, done = 0, total = 0 } = progress ?? {};
  const detail =
    stage &&
    {
      deciding: `round ${done + 1}`,
      searching: `models of ${counted(done, "element")}`,
      justifying: `${done} of ${counted(total, "axiom")} needed`,
      classifying: `${done} of ${total} settled`,
      diagnosing: `${done} of ${counted(total, "search", "searches")}`,
    }[stage];
  return `${DOING[kind] ?? "Working"}${detail ? `: ${detail}` : ""} (${Math.floor((performance.now() - since) / 1000)} s)`;
}

export function watch(libraries: Library[]): void {
  part("stop").addEventListener("click", () => libraries.forEach((library) => library.stop()));
  setInterval(() => {
    const isLong = (activity?: Activity) => activity && performance.now() - activity.since > MILLISECONDS_UNSEEN;
    const activity = libraries.map((library) => library.activity).find(isLong);
    part("activity").hidden = activity === undefined;
    if (activity !== undefined) fill(part("progress"), describe(activity));
  }, MILLISECONDS_BETWEEN_UPDATES);
}
