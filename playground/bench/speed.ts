/** The figures of `docs/playground.md`. Times are taken in the page, up to the change of the element that shows the result. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

import { test } from "../tests/fixtures";

function summary(times) {
  const sorted = times.toSorted((a, b) => a - b).map((time) => time.toFixed(0));
  return `median ${sorted[sorted.length >> 1]} ms, most ${sorted.at(-1)} ms, of ${times.length}`;
}

/** From the next event of this type until the selector matches anew. */
async function timed(page, type, selector, action) {
  await page.evaluate(
    ([type, selector]) => {
      window.elapsed = new Promise((resolve) => {
        const watch = (event) => {
          const old = document.querySelector(selector)?.firstChild;
          const observer = new MutationObserver(() => {
            if ([undefined, old].includes(document.querySelector(selector)?.firstChild)) return;
            observer.disconnect();
            resolve(performance.now() - event.timeStamp);
          });
          observer.observe(document.body, { subtree: true, childList: true, attributes: true });
        };
        addEventListener(type, watch, { once: true, capture: true });
      });
    },
    [type, selector],
  );
  await action();
  return page.evaluate(() => window.elapsed);
}

test("textbook questions", async ({ app, page }) => {
  const times = { verdict: [], evidence: [] };
  const rows = readFileSync("../tests/cases/questions.tsv", "utf8").trim().split("\n").slice(1);
  for (const [name, axioms, options, goal, verdict] of rows.map((row) => row.split("\t"))) {
    for (const [what, selector] of [
      ["verdict", "#answer[data-verdict]"],
      ["evidence", "#answer-view:not([aria-busy])"],
    ]) {
      // The last character is left to be typed, so the page has not seen this question.
      const field = goal === "-" ? "ontology" : "goal";
      const fields = {
        ontology: axioms === "-" ? "" : axioms,
        goal: goal === "-" ? "" : goal,
        una: Number(options === "--una"),
      };
      const last = fields[field].at(-1);
      await app.open({ ...fields, [field]: fields[field].slice(0, -1) });
      await app.editor(goal === "-" ? "Axioms" : "Question").press("ControlOrMeta+End");
      await page.waitForTimeout(150);
      const time = await timed(page, "beforeinput", selector, () => page.keyboard.insertText(last));
      await app.says(verdict);
      times[what].push(time);
      if (time > 100) console.log(`  ${name}: ${what} after ${time.toFixed(0)} ms`);
    }
  }
  console.log(
    `From the last keystroke to the verdict: ${summary(times.verdict)}; to its evidence: ${summary(times.evidence)}`,
  );
});

test("pizza.owl", async ({ app, page }) => {
  test.skip(process.env.DLFOL_CORPUS === undefined, "needs the corpus");
  const [file, shown] = [
    `${process.env.DLFOL_CORPUS}/ontologies/pizza.owl`,
    "#hierarchy-view:not([aria-busy]):has(.tree)",
  ];
  // Node takes half as long to start a process as the command does to run, so one shell starts them all.
  const start = performance.now();
  execFileSync("sh", ["-ec", 'for i in $(seq 50); do "$DLFOL" classify "$0" >/dev/null 2>&1; done', file]);
  const command = (performance.now() - start) / 50;
  await app.open();
  await app.choose([file]);
  await app.says("consistent");
  await page.waitForTimeout(1000);
  const first = await timed(page, "click", shown, () => app.tab("Hierarchy"));
  const again = [];
  await app.editor("Axioms").press("ControlOrMeta+End");
  for (let run = 0; run < 11; run++) {
    await page.waitForTimeout(500);
    again.push(await timed(page, "beforeinput", shown, () => page.keyboard.insertText(" ")));
  }
  console.log(
    `pizza.owl: the command ${command.toFixed(0)} ms; the page ${first.toFixed(0)} ms at first, and after a keystroke ${summary(again)}`,
  );
});
