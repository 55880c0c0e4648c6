/** Each view, as a user works with it. */

import { readFileSync } from "node:fs";

import { dlfol, expect, test } from "./fixtures";

const MENU =
  "Disjoint(Dessert, Pizza)\n∃topping.⊤ ⊑ Pizza  # too strong\nSorbet ⊑ Dessert ⊓ ∃topping.Fruit\nLemon ⊑ Sorbet\n";

test("a countermodel is explored, and a suggestion mends it", async ({ app, page }) => {
  await app.open();
  await app.says("not-entailed");
  await expect(app.panel).toContainText("e1 has an eats-successor outside Animal");
  await app.button("Penguin").click();
  const penguins = await app.marked();
  expect(penguins).toContain("e1");
  await app.button("Fish ⊑ Animal").click();
  expect((await app.marked()).filter((it) => penguins.includes(it))).toEqual([]);
  await page.locator("#marking").fill("eats some not Animal");
  await expect.poll(app.marked).toEqual(["e1"]);

  const pictures = new Set([await page.locator(".picture").textContent()]);
  for (let number = 2; number <= 11; number++) {
    await app.button("Next model").click();
    await expect(app.panel).toContainText(`No. ${number}.`);
    pictures.add(await page.locator(".picture").textContent());
  }
  expect(pictures.size).toBe(11);

  const before = await app.text();
  await app.button(/^Add /).first().click();
  await app.says("entailed");
  expect((await app.text()).startsWith(before)).toBe(true);
  await app.button("Undo").click();
  await app.says("not-entailed");
  expect(await app.text()).toBe(before);
});

test("in an infinite model each copy is marked with its node", async ({ app, page }) => {
  await app.open({ ontology: "Even ⊑ ∃r.Odd; Odd ⊑ ∃r.Even; Disjoint(Even, Odd); InvFunc(r); (Even ⊓ ¬∃r⁻.⊤)(zero)" });
  await app.button("Odd").click();
  const odd = await page.locator(".picture g[class]", { hasText: "Odd" }).allTextContents();
  expect(odd.length).toBeGreaterThan(1);
  expect(await page.locator(".picture .marked").allTextContents()).toEqual(odd);
});

test("the models come to an end", async ({ app }) => {
  await app.open({ ontology: "⊤ ⊑ {a}; A ⊑ B", goal: "B ⊑ A" });
  await app.button("Next model").click();
  await expect(app.notice).toContainText("No further model");
  await expect(app.button("Previous")).toHaveCount(0);
});

test("a proof folds, and its leaves point at their lines", async ({ app, page }) => {
  await app.open({ ontology: MENU, goal: "Lemon ⊑ ⊥" });
  await expect(app.answer).toContainText("Entailed (certified)");
  await app.button("line 2").click();
  expect(await page.evaluate(() => getSelection().toString())).toBe("∃topping.⊤ ⊑ Pizza  # too strong");
  await app.panel.locator("summary").first().click();
  await expect(app.button("line 2")).toBeHidden();
  await app.open({ ontology: "", goal: "∃r.A ⊓ ∀r.B ⊑ ∃r.(A ⊓ B)" });
  await expect(app.panel).toContainText("a counterexample, in negation normal form");
});

test("the command accepts the evidence that is downloaded", async ({ app }) => {
  for (const [goal, said] of [
    ["Lemon ⊑ ⊥", "entails"],
    ["Pizza ⊑ Fruit", "does not entail"],
  ]) {
    await app.open({ ontology: MENU, goal });
    await expect(app.answer).toContainText(goal);
    await expect(app.panel.locator("[aria-busy]")).toHaveCount(0);
    expect(dlfol(["verify", await app.download("Certificate"), "-"], MENU).stdout).toContain(`${said} ${goal}`);
    expect(readFileSync(await app.download("LaTeX"), "utf8")).toContain("\\begin{document}");
  }
  expect(dlfol(["eval", await app.download("JSON"), "--ontology", "-"], MENU).status).toBe(0);
  expect(readFileSync(await app.download("Picture"), "utf8")).toMatch(/^<svg/);
});

test("the translation is the command's", async ({ app, page }) => {
  const ontology = "A ⊑ ∃r.∃r.≥2 s.B\n\nКот ⊑ F_1 ⊓ ∃d.xsd:string[length 2] ⊓ 'a#b$c%{}\\\\^~`₁'";
  await app.open({ ontology, view: "translation" });
  const rows = page.locator(".translation li");
  await expect(rows.locator(".place")).toHaveText(["line 1", "line 3"]);
  await expect(rows.locator(".katex-html")).toHaveText([/∀x.*∃y.*∃x.*≥2/, /Кот.*a#b\$c%\{\}\\+\^~/]);
  await app.button(/^τ/).click();
  await page.getByLabel("Steps").check();
  await expect(rows.first().locator(".katex-html").nth(1)).toContainText("τ");
  await expect(rows.locator("code")).toHaveCount(0);
  const printed = (format) => dlfol(["translate", "-", "--to", format, "--style", "tau"], ontology).stdout;
  expect(await app.copied("Copy LaTeX")).toBe(printed("latex"));
  expect(await app.copied("Copy TPTP")).toBe(printed("tptp").replaceAll("standard input", "ontology.dl"));
});

test("an interpretation is changed by hand", async ({ app, page }) => {
  await app.open({ ontology: "A ⊑ ∃r.B\nDisjoint(A, B)", goal: "A ⊑ ∀r.B", view: "interpretation" });
  await app.button("Start with two elements").click();
  await expect(app.panel).toContainText("This is a model");
  await page.getByLabel("A(e2)").click();
  await expect(app.panel).toContainText("it breaks 1 axiom");
  await expect(app.button("A ⊑ ∃r.B at e2")).toBeVisible();
  expect(await app.marked()).toEqual(["e2"]);
  await app.append("B = {e1}  # mine\nr = {(e2, e1)}", "Interpretation");
  await expect(app.panel).toContainText("This is a model: it satisfies every axiom. The question is true");
  await app.button("Add an element").click();
  await page.getByLabel("r(e2, e3)").click();
  await expect(app.panel).toContainText("false in it at e2, so it is a countermodel");
  await page.getByLabel("B(e3)").click();
  await expect.poll(() => app.text("Interpretation")).toContain("B = {e1, e3}  # mine");
  await app.editor("Interpretation").press("ControlOrMeta+Home");
  await page.keyboard.type("# at the top\n");
  expect(await app.text("Interpretation")).toMatch(/^# at the top\nΔ/);
  await app.append("C = {nobody}", "Interpretation");
  await expect(page.locator("#interpretation-editor .cm-lintRange-error")).toHaveText("nobody");

  await app.tab("Answer");
  await app.button("Change by hand").click();
  await expect(app.panel).toContainText("so it is a countermodel");
  await app.button("Undo").click();
  expect(await app.text("Interpretation")).toContain("# mine");
});

test("quick ticks all count, and a misspelt name is pointed out", async ({ app, page }) => {
  await app.open({ ontology: "Cat ⊑ Pet", interpretation: "Δ = {u, v}\nCta = {u}", view: "interpretation" });
  await expect(app.panel).toContainText("perhaps misspelt: Cta");
  await page.getByLabel(/^(Cat|Pet)\(/).evaluateAll((all) => all.forEach((it) => it.click()));
  expect(await app.text("Interpretation")).toBe("Δ = {u, v}\nCta = {u}\nCat = {u, v}\nPet = {u, v}\n");
});

test("the verdict says what it is about", async ({ app }) => {
  await app.open({ ontology: "A ⊑ B; C ⊑ C", goal: "A ⊑ B ⊑ C" });
  await expect(app.answer).toContainText("one of the question's 2 axioms");
  await app.open({ ontology: "A ⊑ ¬A; A(a)", goal: "B ⊑ C" });
  await expect(app.answer).toContainText("only because the axioms have no model");
});

test("the hierarchy gives the reason for an edge", async ({ app }) => {
  await app.open({ ontology: `${MENU}Tart ⊑ ∃topping.Fruit\nPie ≡ Tart`, view: "hierarchy" });
  await expect(app.panel).toContainText("2 unsatisfiable classes");
  await app.button(/^Why (Pie|Tart) ⊑ Pizza/).click();
  await expect(app.panel.locator(".why:visible .place")).toContainText(["line 5", "line 2"]);
  await app.button("Pizza").click();
  await expect(app.panel).not.toContainText("Tart");
});

test("a repair is applied, and the other lines stay", async ({ app }) => {
  await app.open({ ontology: `${MENU}Lemon(x1)\n` });
  await app.says("inconsistent");
  await app.button("Find repairs").click();
  await app.button("Apply the repair of Disjoint(Dessert, Pizza)").click();
  await app.says("consistent");
  await expect(app.panel).toContainText("Nothing needs a repair");
  expect(await app.text()).toBe(`${MENU.replace(/.*\n/, "")}Lemon(x1)\n`);
});

test("no view is wider than a phone", async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const view of ["answer", "translation", "interpretation", "hierarchy", "repairs"]) {
    await app.open({
      ontology: `${MENU}${"Long".repeat(30)} ⊑ Pizza`,
      goal: "Pizza ⊑ Fruit",
      interpretation: "Δ = {u}",
      view,
    });
    await app.says("not-entailed");
    await expect(app.panel.locator("[aria-busy]")).toHaveCount(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(360);
  }
});
