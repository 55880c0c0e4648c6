/** Links, drafts, and text that has to stay text. */

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { expect, playground, test } from "./fixtures";

test("a link holds the whole state", async ({ app, page, browser, site }) => {
  const long = Array.from({ length: 400 }, (_, i) => `C${i} ⊑ C${i + 1}`).join("\n");
  for (const rest of ["# 100% + 'a&b=c' #d.", long]) {
    const fields = {
      ontology: `r(a, b); r(a, c)\n${rest}`,
      goal: "a : ≥2 r",
      interpretation: "Δ = {u}",
      name: "mine.dl",
    };
    await app.open({ ...fields, una: 1, style: "tau", steps: 1, view: "translation" });
    await app.says("entailed");
    const link = await app.copied("Share link");
    expect(link).toMatch(rest === long ? /#z=[\w-]+$/ : /#[\w%&=.-]+\w$/);
    const other = await (await browser.newContext()).newPage();
    const theirs = playground(other, site);
    await other.goto(link.replace("/#", "/index.html#"));
    await theirs.says("entailed");
    await expect(theirs.button(/^τ/)).toHaveAttribute("aria-pressed", "true");
    await expect(other.getByLabel("Steps")).toBeChecked();
    expect(readFileSync(await theirs.download("Download"), "utf8")).toBe(fields.ontology);
    await theirs.tab("Interpretation");
    expect(await theirs.text("Interpretation")).toBe(fields.interpretation);
    await other.close();
  }
  await expect.poll(() => page.url()).toContain("#z=");
  await page.goto(page.url().slice(0, -20));
  await expect(app.notice).toContainText("The link is cut short");
});

test("an exercise hides its answer until that is asked for", async ({ app, page }) => {
  await app.open({ ontology: "A ⊑ B", goal: "B ⊑ A" });
  await app.button("Share link").click();
  await page.goto(await app.copied("Copy as an exercise"));
  await expect(app.button("Show the answer")).toBeVisible();
  await app.says("not-entailed");
  await expect(page.locator("#answer, .picture").filter({ visible: true })).toHaveCount(0);
  await app.button("Show the answer").click();
  await expect(page.locator("#answer, .picture").filter({ visible: true })).toHaveCount(2);
});

test("the links of version 1 open", async ({ app, page, site }) => {
  const rows = readFileSync("tests/links.tsv", "utf8").trim().split("\n");
  expect(rows.length).toBeGreaterThan(1);
  for (const [verdict, fragment] of rows.map((row) => row.split("\t"))) {
    await page.goto(`${site}index.html#${fragment}`);
    await app.says(verdict);
  }
});

test("work survives a reload, a link and a second tab", async ({ app, page, context, site }) => {
  await app.open({ ontology: "A ⊑ B", goal: "A ⊑ C" });
  await app.append("\nB ⊑ C # mine");
  await app.says("entailed");
  await page.reload();
  await app.says("entailed");

  const second = playground(await context.newPage(), site);
  await second.open();
  await expect.poll(second.text).toContain("# mine");
  await second.append(", second tab");
  await second.says("entailed");
  await app.append(", first tab");
  await app.says("entailed");

  await app.open({ ontology: "X ⊑ Y", goal: "Y ⊑ X" });
  await app.says("not-entailed");
  await app.append(" # theirs");
  await page.goBack();
  await expect.poll(app.text).toContain("# mine, first tab");
  const ends = [];
  for (let position = 0; position < 3; position++) {
    await app.button("Your work").click();
    await page.locator("#drafts li > button:first-child:has(small)").nth(position).click();
    ends.push((await app.text()).split("# ")[1]);
  }
  expect(ends.sort()).toEqual(["mine, first tab", "mine, second tab", "theirs"]);
});

test("markup in a link stays text in every view", async ({ app, page }) => {
  const markup = '</text></svg><img src=x onerror=alert(1)><b class="planted">$\\\\href{x}{y}';
  const name = `'${markup}'`;
  const ontology = `${name} ⊑ ∃r.B ⊓ C\nD ⊑ ${name} ⊓ ¬C\nd(a, "<b class=planted>")`;
  const fields = {
    name: "<b class=planted>.dl",
    ontology,
    goal: `${name} ⊑ B`,
    interpretation: `Δ = {u}\na = u\n${name} = {u}`,
  };
  for (const view of ["answer", "translation", "interpretation", "hierarchy", "repairs"]) {
    await app.open({ ...fields, view });
    await expect(page.getByRole("tab", { selected: true })).toHaveText(new RegExp(view, "i"));
    await expect(app.panel.locator(`#${view}-view`)).toContainText("<img src=x onerror=alert(1)>");
    await expect(page.locator(".planted, main img, main a")).toHaveCount(0);
  }
});

test("the first load is at most 3 MB compressed, and names no folder of the build", async ({
  app,
  page,
  context,
  site,
}) => {
  const paths = new Set();
  context.on("request", (request) => paths.add(request.url().slice(site.length).split("#")[0]));
  await app.open();
  await app.button(/^Add /).first().waitFor();
  await app.tab("Translation");
  await page.locator(".katex").first().waitFor();
  await page.evaluate(() => document.fonts.ready);
  expect([...paths]).toContain("dlfol.wasm");
  const contents = [...paths].map((path) => readFileSync(`../target/playground/${path}`));
  const size = contents.reduce((sum, content) => sum + gzipSync(content).length, 0);
  console.log(`${(size / 1e6).toFixed(2)} MB with gzip`);
  expect(size).toBeLessThan(3e6);
  for (const content of contents) expect(content.includes("/.cargo/")).toBe(false);
});
