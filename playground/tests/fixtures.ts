/** The built page on a server of its own, and the command to hold it against. */

import { spawnSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

import { test as base, expect } from "@playwright/test";

export { expect };

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
/** As on GitHub Pages, the page is not at the root. */
const FOLDER = "/course/";

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const server = createServer((request, response) => {
        const path = request.url.startsWith(FOLDER) ? request.url.slice(FOLDER.length) : "missing";
        readFile(`../target/playground/${path}`).then(
          (body) =>
            response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" }).end(body),
          () => response.writeHead(404).end(),
        );
      });
      await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
      await use(`http://127.0.0.1:${server.address().port}${FOLDER}`);
      server.close();
    },
    { scope: "worker" },
  ],

  /** In every test, the page may only fetch its own files, and may throw nothing. */
  app: async ({ page, context, site }, use) => {
    const faults = [];
    context.on("request", (request) => {
      const isOwn = request.url().startsWith(site) && !request.url().includes("?") && request.method() === "GET";
      if (!isOwn && !/^(blob|data):/.test(request.url())) faults.push(request.url());
    });
    context.on("response", (response) => response.ok() || faults.push(`${response.status()} ${response.url()}`));
    context.on("weberror", (error) => faults.push(error.error().stack));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await use(playground(page, site));
    expect(faults).toEqual([]);
  },
});

export function playground(page, site) {
  const editor = (name) => page.getByRole("textbox", { name, exact: true });
  const button = (name) => page.getByRole("button", { name, exact: typeof name === "string" });
  return {
    editor,
    button,
    answer: page.locator("#answer"),
    panel: page.getByRole("tabpanel"),
    notice: page.locator("#notice"),
    open(fields = {}) {
      const fragment = Object.entries(fields).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
      return page.goto(`${site}index.html${fragment.length > 0 ? "#" : ""}${fragment.join("&")}`);
    },
    says: (verdict) => expect(page.locator("#answer")).toHaveAttribute("data-verdict", verdict),
    text: async (name = "Axioms") => (await editor(name).locator(".cm-line").allTextContents()).join("\n"),
    tab: (name) => page.getByRole("tab", { name }).click(),
    marked: () =>
      page.locator("[role=tabpanel]:visible .marked").evaluateAll((all) => all.map((it) => it.classList[0])),
    async append(text, name = "Axioms") {
      await editor(name).press("ControlOrMeta+End");
      await page.keyboard.type(text);
    },
    async choose(files, name = "Open…") {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(name).click()]);
      const made = (file) => ({ name: file[0], mimeType: "text/plain", buffer: Buffer.from(file[1]) });
      await chooser.setFiles(files.map((file) => (Array.isArray(file) ? made(file) : file)));
    },
    async download(name) {
      const [download] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
      return download.path();
    },
    async copied(name) {
      await page.evaluate(() => navigator.clipboard.writeText(""));
      await button(name).click();
      const read = () => page.evaluate(() => navigator.clipboard.readText());
      await expect.poll(read).not.toBe("");
      return read();
    },
  };
}

export function dlfol(words, input = "") {
  const run = spawnSync(process.env.DLFOL ?? "../target/debug/dlfol", words, {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (run.error) throw run.error;
  return run;
}
