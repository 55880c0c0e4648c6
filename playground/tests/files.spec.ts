/** Opening files, and input that is too large, malformed or endless. */

import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { dlfol, expect, test } from "./fixtures";

const MAIN = "Prefix(:=<urn:x#>)\nOntology(<urn:main>\nImport(<urn:lib>)\nSubClassOf(:A :B)\n)\n";
const LIBRARY = "Prefix(:=<urn:x#>) Ontology(<urn:lib> SubClassOf(:B :C))";
const ENDLESS =
  "∀x ∃y less(x, y)\n∀x ¬less(x, x)\n∀x ∀y ∀z ∀w (p(x, y, z) → less(x, w))\n∀x ∀y ∀z (less(x, y) ∧ less(y, z) → less(x, z))\n∀x ∀y (less(x, y) → less(f(x), f(y)))";

test("an ontology opens in each syntax", async ({ app, page }) => {
  await app.open();
  const names = readdirSync("../tests/samples").filter((name) => name.startsWith("family."));
  expect(names.length).toBeGreaterThan(4);
  for (const name of names) {
    const path = `../tests/samples/${name}`;
    await app.choose([path]);
    await expect(page.locator("#file-name")).toHaveText(name);
    await app.says(JSON.parse(dlfol(["check", path, "--json"]).stdout).verdict);
    await expect(page.locator("#axiom-count")).toHaveText(
      `${JSON.parse(dlfol(["info", path, "--json"]).stdout).axioms} axioms`,
    );
  }
});

test("a file is read as it was saved", async ({ app, page }) => {
  const xml = `<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<Ontology xmlns="http://www.w3.org/2002/07/owl#">\r\n<SubClassOf><Class IRI="urn:x#Café"/><Class IRI="urn:x#Bar"/></SubClassOf></Ontology>`;
  await app.open();
  for (const file of [
    ["latin.owx", Buffer.from(xml, "latin1")],
    ["wide.dl", Buffer.from("\ufeffCafé ⊑ Bar\r\n", "utf16le")],
    ["packed.dl.gz", gzipSync("Café ⊑ Bar")],
  ]) {
    await app.choose([file]);
    await expect(page.locator("#file-name")).toHaveText(file[0].replace(".gz", ""));
    await app.append("Café ⊑ Bar", "Question");
    await app.says("entailed");
    expect(dlfol(["entails", await app.download("Download"), "Café ⊑ Bar"]).status).toBe(0);
  }
});

test("imports are found among the files, or asked for", async ({ app, page }) => {
  await app.open();
  const transfer = await page.evaluateHandle(
    (files) => {
      const made = new DataTransfer();
      for (const [name, text] of files) made.items.add(new File([text], name));
      return made;
    },
    [
      ["a.ofn", LIBRARY],
      ["b.ofn", MAIN],
    ],
  );
  await app.editor("Axioms").dispatchEvent("drop", { dataTransfer: transfer });
  await expect(page.locator("#file-name")).toHaveText("b.ofn");
  expect(await app.text()).toBe(MAIN);
  await app.append("A ⊑ C", "Question");
  await expect(app.panel).toContainText("a.ofn:1");

  await app.choose([["alone.ofn", MAIN]]);
  await expect(app.answer).toContainText("the import <urn:lib> was not found");
  await app.button("Go on without them").click();
  await expect(app.panel).toContainText("Ignored: the missing import");
  await app.button("Stop ignoring").click();
  await app.choose([["lib.ofn", LIBRARY]], "Add the imported files…");
  await expect(page.locator("#axiom-count")).toHaveText("2 axioms");
});

test("a suggestion is added in the file's own syntax", async ({ app }) => {
  const ontology =
    "@prefix : <urn:x#> .\n@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n:A rdfs:subClassOf :B .\n:C rdfs:subClassOf :D .\n";
  await app.open({ name: "x.ttl", ontology, goal: "A ⊑ D" });
  await app.button("Add B ⊑ C").click();
  await app.says("entailed");
  expect(await app.text()).toContain(":B rdfs:subClassOf :C");
});

test("a file that is refused leaves the user's text", async ({ app }) => {
  await app.open({ ontology: "Mine ⊑ Precious" });
  for (const [file, message] of [
    [["huge.dl", Buffer.alloc(33 * 2 ** 20, "A ⊑ B\n")], "larger than the page's limit of 32 MB"],
    [["failed.owl", ""], "failed.owl is empty"],
    [["picture.png", Buffer.from([137, 80, 78, 71, 0, 0, 1])], "this is not text"],
    [["bomb.owl.gz", gzipSync(Buffer.alloc(2 ** 28, " "))], "unpacks to more than the limit"],
  ]) {
    await app.choose([file]);
    await expect(app.notice).toContainText(message);
    expect(await app.text()).toBe("Mine ⊑ Precious");
    await app.says("consistent");
  }
  await app.append(" ");
  await app.choose([["cut.ofn", MAIN.slice(0, -8)]]);
  await expect(app.answer).toContainText("The axioms cannot be read");
  await app.answer.page().goBack();
  await expect.poll(app.text).toBe("Mine ⊑ Precious ");
});

test("deep nesting gets an answer or a message", async ({ app }) => {
  for (const depth of [100, 990, 100_000]) {
    await app.open({ ontology: `A ⊑ ${"∃r.(".repeat(depth)}B${")".repeat(depth)}`, goal: "A ⊑ ∃r.⊤" });
    await expect(app.answer).toContainText(depth === 100 ? "Entailed" : /Entailed|nested/);
  }
  await app.open({ ontology: "A ⊑ B" });
  await app.says("consistent");
});

test("endless work shows progress, and is stopped or cancelled", async ({ app, page }) => {
  await app.open({ ontology: ENDLESS });
  await expect(page.locator("#progress")).toContainText(/Deciding: (round|models of)/);
  await app.button("Stop").click();
  await app.says("unknown");
  await expect(app.panel.locator("pre")).toHaveText("dlfol check ontology.dl --timeout 600");
  expect(await app.text()).toBe(ENDLESS);
  await app.button("Try again").click();
  await expect(app.button("Stop")).toBeVisible();
  await app.append("\n∀x less(x, x)");
  await app.says("inconsistent");
});

test("where Z3 is lacking, the page gives the command that has it", async ({ app }) => {
  await app.open({ name: "it's.dl", ontology: "∀x ∀y x = y\n∀x ∀y ∀z p(x, y, f(z))", goal: "p(a, a, f(f(a)))" });
  await expect(app.answer).toHaveAttribute("data-verdict", "unknown", { timeout: 60_000 });
  await expect(app.panel).toContainText("The page has no Z3");
  expect(await app.copied("Copy the command")).toBe(
    "dlfol entails 'it'\\''s.dl' 'p(a, a, f(f(a)))' --new-names --timeout 600",
  );
  const ontology = readFileSync(await app.download("Download it's.dl"));
  expect(dlfol(["entails", "-", "p(a, a, f(f(a)))", "--new-names"], ontology).status).toBe(0);
});
