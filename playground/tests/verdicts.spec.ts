/** The page gives the verdicts of the command. */

import { readFileSync } from "node:fs";

import { dlfol, expect, test } from "./fixtures";
import { randomQuestion } from "./random";

/** The evidence is waited for too, since working it out must not fail. */
async function verdictOf(app, fields) {
  await app.open(fields);
  const verdict = await app.answer
    .and(app.answer.page().locator("[data-verdict]"))
    .getAttribute("data-verdict", { timeout: 100_000 });
  await expect(app.panel.locator("[aria-busy]")).toHaveCount(0, { timeout: 60_000 });
  await expect(app.panel.locator(".unfinished, .mistakes"), JSON.stringify(fields)).toHaveCount(0);
  return verdict;
}

test("each textbook question gets its verdict", async ({ app }) => {
  const rows = readFileSync("../tests/cases/questions.tsv", "utf8").trim().split("\n").slice(1);
  expect(rows.length).toBeGreaterThan(60);
  for (const [name, axioms, options, goal, verdict] of rows.map((row) => row.split("\t"))) {
    const text = (cell) => (cell === "-" ? "" : cell);
    const fields = { ontology: text(axioms), goal: text(goal), una: Number(options === "--una") };
    expect(await verdictOf(app, fields), name).toBe(verdict);
  }
});

test("no verdict on a random ontology differs from the command's", async ({ app }) => {
  const [cases, counts] = [Number(process.env.DLFOL_CASES ?? 120), {}];
  test.setTimeout(cases * 3000);
  for (let seed = 0; seed < cases; seed++) {
    const { ontology, goal } = randomQuestion(seed);
    const question = goal === "" ? ["check", "-"] : ["entails", "-", goal];
    const expected = JSON.parse(dlfol([...question, "--json"], ontology).stdout).verdict;
    const found = await verdictOf(app, { ontology, goal });
    if (![found, expected].includes("unknown")) expect(found, `${ontology}\n⊨ ${goal}`).toBe(expected);
    const outcome = found === expected ? found : `page ${found}, command ${expected}`;
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
  console.log(counts);
  const decided = ["entailed", "not-entailed", "consistent", "inconsistent"].map((verdict) => counts[verdict] ?? 0);
  expect(Math.min(...decided)).toBeGreaterThan(0);
  expect(decided.reduce((sum, count) => sum + count)).toBeGreaterThan(0.97 * cases);
});

test("numbers that do not fit into 32 bits are counted right", async ({ app }) => {
  for (const n of [2n ** 32n - 1n, 2n ** 32n, 2n ** 32n + 1n, 10n ** 18n - 1n]) {
    for (const [ontology, goal, verdict] of [
      [`A ⊑ ≥${n + 1n} r.B`, `A ⊑ ≥${n} r.⊤`, "entailed"],
      [`A ⊑ ≤${n} r.⊤ ⊓ ≥3 r.B; A(a)`, "", "consistent"],
      [`A ⊑ ≤${n} d.xsd:integer; A(a); d(a, 1); d(a, 2); d(a, 3)`, "", "consistent"],
      [`A ⊑ ≥2 r.B; C ≡ ≥${n} r.B`, "A ⊑ C", "not-entailed"],
      [`A ⊑ ≥${n} d.xsd:byte`, "A", "unsatisfiable"],
    ]) {
      expect(await verdictOf(app, { ontology, goal }), ontology).toBe(verdict);
    }
  }
});

test("each example has a verdict, and the last an infinite model", async ({ app, page }) => {
  await app.open();
  const verdicts =
    "satisfiable consistent not-entailed entailed entailed not-entailed not-entailed entailed not-entailed consistent";
  await expect(page.locator("#examples button")).toHaveCount(verdicts.split(" ").length);
  for (const [position, verdict] of verdicts.split(" ").entries()) {
    await app.button("Examples").click();
    await page.locator("#examples button").nth(position).click();
    await app.says(verdict);
    await expect(page.locator("#remarks li, #answer .note")).toHaveCount(0);
  }
  await expect(app.panel).toContainText("infinite");
});
