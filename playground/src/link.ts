/** A work as the fragment of a link, which a browser sends to no server. `docs/playground.md` has the format. */

import { BLANK, MAX_CHARACTERS, TOO_LARGE, VIEWS, type Work } from "./work";

/** A longer fragment is compressed. */
const MAX_PLAIN = 4000;
const MAX_MODEL = 1000;

const TEXTS = ["name", "goal", "interpretation", "ontology"] as const;
const FLAGS = {
  una: "una",
  steps: "steps",
  exercise: "exercise",
  ignoreImports: "ignore-imports",
  ignoreUnsupported: "ignore-unsupported",
};
const flags = Object.entries(FLAGS) as [keyof typeof FLAGS, string][];

function plain(work: Work): string {
  const fields = new URLSearchParams();
  for (const key of ["view", "style", "model", ...TEXTS] as const) {
    if (work[key] !== BLANK[key] || key === "ontology") fields.set(key, String(work[key]));
  }
  for (const [key, field] of flags) if (work[key]) fields.set(field, "1");
  for (const file of work.imports) fields.append("import", `${file.name}\n${file.text}`);
  // A chat program takes a `.` or a `*` at the end for punctuation.
  return fields.toString().replace(/[+*]|\.$/g, (sign) => ({ "+": "%20", "*": "%2A" })[sign] ?? "%2E");
}

export async function toFragment(work: Work): Promise<string> {
  const text = plain(work);
  if (text.length <= MAX_PLAIN) return text;
  const packed = await new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"))).bytes();
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return `z=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function unpacked(base64: string): Promise<string> {
  let length = 0;
  const limited = new TransformStream<string, string>({
    transform(text, output) {
      length += text.length;
      if (length > 3 * MAX_CHARACTERS) throw new RangeError();
      output.enqueue(text);
    },
  });
  try {
    const bytes = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (it) => it.charCodeAt(0));
    const texts = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const stream = texts.pipeThrough(new TextDecoderStream()).pipeThrough(limited).pipeThrough(new TextEncoderStream());
    return await new Response(stream).text();
  } catch (cause) {
    const isLarge = length > 3 * MAX_CHARACTERS;
    throw new Error(isLarge ? `The link is ${TOO_LARGE}.` : "The link is cut short or damaged. Ask for it again.", {
      cause,
    });
  }
}

/** A name that stands for a file, and reads the same in a message. */
export function fileName(name: string): string {
  const parts = name.replace(/\p{C}/gu, "").split("/");
  const path = parts.filter((part) => !["", ".", "..", "-"].includes(part)).join("/");
  return path.slice(-200) || BLANK.name;
}

/** The work of a fragment, if it has one. Fields that are not known are passed over. */
export async function fromFragment(fragment: string): Promise<Work | undefined> {
  const packed = new URLSearchParams(fragment).get("z");
  const fields = new URLSearchParams(packed === null ? fragment : await unpacked(packed));
  if (!TEXTS.some((key) => fields.has(key))) return undefined;
  const work = { ...BLANK };
  for (const key of TEXTS) work[key] = fields.get(key)?.replace(/\r\n?/g, "\n") ?? BLANK[key];
  for (const [key, field] of flags) work[key] = fields.get(field) === "1";
  work.name = fileName(work.name);
  work.view = VIEWS.find((view) => view === fields.get("view")) ?? BLANK.view;
  work.style = fields.get("style") === "tau" ? "tau" : "pi";
  work.model = Math.min(Math.max(Math.trunc(Number(fields.get("model"))) || 0, 0), MAX_MODEL);
  work.imports = fields.getAll("import").map((file) => {
    const end = `${file}\n`.indexOf("\n");
    return { name: fileName(file.slice(0, end)), text: file.slice(end + 1) };
  });
  return work;
}
