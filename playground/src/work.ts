/** All that the page shows follows from one `Work`. A link and a draft each hold one. */

export const VIEWS = ["answer", "translation", "interpretation", "hierarchy", "repairs"] as const;
export type ViewName = (typeof VIEWS)[number];

export interface TextFile {
  /** Its path, with `/` between folders. */
  name: string;
  text: string;
}

/** What the ontology is read from. */
export interface Source {
  name: string;
  ontology: string;
  /** The files that lie beside it, in which its imports are looked for. */
  imports: TextFile[];
  una: boolean;
  ignoreImports: boolean;
  ignoreUnsupported: boolean;
}

export interface Work extends Source {
  goal: string;
  interpretation: string;
  view: ViewName;
  style: "pi" | "tau";
  steps: boolean;
  /** Which model of the answer is shown, counted from 0. */
  model: number;
  /** Whether the verdict and its evidence are hidden until the user asks for them. */
  exercise: boolean;
}

export const BLANK: Work = {
  name: "ontology.dl",
  ontology: "",
  imports: [],
  una: false,
  ignoreImports: false,
  ignoreUnsupported: false,
  goal: "",
  interpretation: "",
  view: "answer",
  style: "pi",
  steps: false,
  model: 0,
  exercise: false,
};

/** The most text, in all files together. The editor and three workers each have a copy. */
export const MAX_CHARACTERS = 32 * 2 ** 20;
export const TOO_LARGE = "larger than the page's limit of 32 MB. The command `dlfol` reads files of up to 2 GB";

export function sourceOf({ name, ontology, imports, una, ignoreImports, ignoreUnsupported }: Work): Source {
  return { name, ontology, imports, una, ignoreImports, ignoreUnsupported };
}

export function sizeOf(source: Source): number {
  return source.imports.reduce((size, file) => size + file.text.length, source.ontology.length);
}

export function isSameSource(first: Source, second: Source): boolean {
  return (Object.keys(sourceOf(BLANK)) as (keyof Source)[]).every((key) => first[key] === second[key]);
}
