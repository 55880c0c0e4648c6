/** Typing: symbols, completion, mistakes and the keyboard. */

import { expect, test } from "./fixtures";

test("LaTeX's commands and the palette give symbols", async ({ app, page }) => {
  await app.open({ ontology: "" });
  await app.append("Penguin \\sqsubseteq \\exists eats.Fish");
  await app.button(/^and:/).click();
  await page.keyboard.type('Bird\nd(a, "\\\\top ")');
  expect(await app.text()).toBe('Penguin ⊑ ∃eats.Fish ⊓ Bird\nd(a, "\\\\top ")');
  await app.says("consistent");
});

test("Tab completes a name, and Enter keeps a new one", async ({ app, page }) => {
  await app.open({ ontology: "Pinguïn ⊑ Bird\n" });
  await expect(page.locator("#axiom-count")).toHaveText("1 axiom");
  await app.append("Pinguï", "Question");
  await expect(page.getByRole("option", { name: "Pinguïn" })).toBeVisible();
  await page.keyboard.press("Tab");
  expect(await app.text("Question")).toBe("Pinguïn");
  await app.append("Bird ⊑ Pin");
  await expect(page.getByRole("option", { name: "Pinguïn" })).toBeVisible();
  await page.keyboard.press("Enter");
  expect(await app.text()).toBe("Pinguïn ⊑ Bird\nBird ⊑ Pin\n");
});

test("mistakes and notes stand under their characters", async ({ app, page }) => {
  const underlined = (editor, kind) => page.locator(`#${editor}-editor .cm-lintRange-${kind}`);
  await app.open({ ontology: "'🐧🐧' ⊑ Bird ⊓ ⊔ Fish" });
  await expect(underlined("ontology", "error")).toHaveText("⊔");
  await expect(app.answer).toContainText("The axioms cannot be read");
  await expect(app.answer).not.toHaveAttribute("data-verdict");
  await app.open({ ontology: "Bird ⊑ Animal\nTerm ⊑ ∃r.T", goal: "Bird ⊑ Animl" });
  await expect(underlined("ontology", "info")).toHaveText("T");
  await expect(underlined("goal", "warning")).toHaveText("Animl");
  await expect(app.answer).toContainText("did you mean Animal?");
  await app.append(" ⊓", "Question");
  await expect(app.answer).toContainText("The question cannot be read");
});

test("the keyboard alone mends the penguin, and shares the result", async ({ app, page }) => {
  await app.open();
  const reach = async (target) => {
    await expect(target).toBeVisible();
    for (let presses = 0; !(await target.evaluate((it) => it === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(80);
      await page.keyboard.press("Tab");
    }
  };
  await reach(app.button(/^Add /).first());
  await page.keyboard.press("Enter");
  await app.says("entailed");
  await reach(page.getByRole("tab", { name: "Answer" }));
  await page.keyboard.press("ArrowRight");
  await expect(app.panel.locator(".katex").first()).toBeVisible();
  await reach(app.button("Share link"));
  await page.keyboard.press("Enter");
  await expect(app.notice).toContainText("The link is copied");
});
