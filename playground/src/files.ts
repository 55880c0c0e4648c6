/** Files that the user opens, and those that the page hands out. */

import { element } from "./dom";
import { type Library, Mistakes } from "./library";
import { fileName } from "./link";
import { BLANK, MAX_CHARACTERS, sourceOf, type TextFile, TOO_LARGE } from "./work";

const MAX_FILES = 500;
/** Of more files, only the first are tried as the main one, since each try reads its imports. */
const MAX_CANDIDATES = 30;

export type Chosen = [path: string, file: File];

async function below(entry: FileSystemEntry, found: Chosen[]): Promise<void> {
  if (entry.name.startsWith(".") || found.length > MAX_FILES) return;
  if (entry.isFile) {
    found.push([entry.fullPath, await new Promise((...settle) => (entry as FileSystemFileEntry).file(...settle))]);
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const portion = () => new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
  for (let entries = await portion(); entries.length > 0; entries = await portion()) {
    for (const inner of entries) await below(inner, found);
  }
}

/** The files of a drop, with those in its folders. */
export async function dropped(transfer: DataTransfer): Promise<Chosen[]> {
  const items = Array.from(transfer.items, (item) => [item.webkitGetAsEntry(), item.getAsFile()] as const);
  const found: Chosen[] = [];
  for (const [entry, file] of items) {
    if (entry?.isDirectory) await below(entry, found);
    else if (file !== null) found.push([file.name, file]);
  }
  return found;
}

/** Opens the browser's dialogue. */
export function choose(action: (files: Chosen[]) => void): void {
  const input = element("input", { type: "file", multiple: "" });
  input.addEventListener("change", () => action(Array.from(input.files ?? [], (file) => [file.name, file])));
  input.click();
}

/** The texts of the files, and why each of the others has none. It fails if none has. */
export async function decoded(files: Chosen[], library: Library): Promise<[TextFile[], string[]]> {
  const title = files.length === 1 ? files[0]?.[1].name : "That";
  const tooLarge = new Error(`${title ?? ""} is ${TOO_LARGE}.`);
  if (files.length > MAX_FILES) throw new Error(`Those are more than the limit of ${MAX_FILES} files. Choose fewer.`);
  if (files.reduce((size, [, file]) => size + file.size, 0) > MAX_CHARACTERS) throw tooLarge;
  const texts: TextFile[] = [];
  const refusals: string[] = [];
  for (const [path, file] of files) {
    const fields = { name: fileName(path), bytes: await file.bytes() };
    try {
      const text = await library.ask(sourceOf(BLANK), "decode", fields, new AbortController().signal);
      if (text.trim() === "") refusals.push(`${fields.name} is empty. Did its export or its download fail?`);
      else texts.push({ name: fields.name.replace(/\.gz$/, ""), text });
    } catch (error) {
      if (!(error instanceof Mistakes)) throw error;
      refusals.push(`${fields.name} is not opened: ${error.message}.`);
    }
    if (texts.reduce((size, { text }) => size + text.length, 0) > MAX_CHARACTERS) throw tooLarge;
  }
  if (texts.length === 0) throw new Error(refusals[0] ?? "There is no file to open.");
  return [texts, refusals];
}

/** The file that imports most of the others. */
export async function mainFile(files: TextFile[], library: Library): Promise<TextFile | undefined> {
  let [main, most] = [files.find((file) => !file.name.endsWith(".xml")) ?? files[0], 0];
  for (const file of files.length > 1 ? files.slice(0, MAX_CANDIDATES) : []) {
    const imports = files.filter((other) => other !== file);
    const source = { ...sourceOf(BLANK), name: file.name, ontology: file.text, imports, ignoreImports: true };
    const count = await library.ask(source, "count", {}, new AbortController().signal).catch(() => 0);
    if (count > most) [main, most] = [file, count];
    if (most === files.length) break;
  }
  return main;
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function download(name: string, text: string): void {
  // The mark overrules a declaration of the encoding that the file had before it was opened.
  const mark = text.startsWith("<?xml") ? "\ufeff" : "";
  const href = URL.createObjectURL(new Blob([mark, text], { type: "application/octet-stream" }));
  element("a", { href, download: baseName(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
