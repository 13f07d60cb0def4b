// The mutants of the fast example: Stryker's, and the deletion of each statement, which is how a flush is forgotten.
import { join } from "node:path";
import { checkoutFile, ROOT } from "../../e2e/testing.ts";

// Kept out of the import map and the lock file, so that only this task fetches them.
const INSTRUMENTER = "npm:@stryker-mutator/instrumenter@10.1.1";
const PARSER = "npm:@babel/parser@7.28.4";

export const SUBJECT = "examples/fast_gpr";

interface Span {
  file: string;
  start: number;
  end: number;
}

export interface Mutant extends Span {
  replacement: string;
  isDeletion: boolean;
  line: number;
  /** The file, the line's text and the change: the same wherever the line moves to. */
  name: string;
}

/** A statement, or the body of an arrow function. A mutant can show only in a rule that reaches the one that it is in. */
export interface Site extends Span {
  kind: "statement" | "expression";
  isDeletable: boolean;
}

type Node = { type: string; start: number; end: number } & Record<string, unknown>;
type Place = { line: number; column: number };
type Found = { fileName: string; replacement: string; location: { start: Place; end: Place } };

export function sourcesIn(folder: string): string[] {
  return [...Deno.readDirSync(join(ROOT, folder))].flatMap(({ name, isDirectory }) =>
    isDirectory ? sourcesIn(`${folder}/${name}`) : [`${folder}/${name}`]
  ).sort();
}

function* sitesIn(file: string, node: Node, isInFunction: boolean): Generator<Site> {
  const { type, start, end } = node;
  if (isInFunction && /^(Expression|Return|If|For|ForOf|While|Throw|Continue|Break)Statement$/.test(type)) {
    const isSuperCall = checkoutFile(file).startsWith("super(", start);
    if (!isSuperCall) yield { file, start, end, kind: "statement", isDeletable: type === "ExpressionStatement" };
  }
  const body = node.body as Node;
  if (type === "BlockStatement" && isInFunction) yield { file, start, end, kind: "statement", isDeletable: false };
  if (type === "ArrowFunctionExpression" && body.type !== "BlockStatement") {
    yield { file, start: body.start, end: body.end, kind: "expression", isDeletable: false };
  }
  for (const [field, value] of Object.entries(node)) {
    for (const child of field.endsWith("Comments") ? [] : [value].flat() as Node[]) {
      if (child?.type) yield* sitesIn(file, child, isInFunction || /Function|Method/.test(type));
    }
  }
}

export async function allSites(): Promise<Site[]> {
  const { parse } = await import(PARSER);
  const options = { sourceType: "module", plugins: ["typescript"] };
  return sourcesIn(SUBJECT).flatMap((file) => [...sitesIn(file, parse(checkoutFile(file), options).program, false)]);
}

/** The file, with a count kept of each time that a site is reached. */
export function counting(file: string, sites: Site[]): string {
  const text = checkoutFile(file);
  const insertions = sites.flatMap(({ file: own, start, end, kind }, index): [number, number, string][] => {
    const count = `globalThis.reached[${index}]++`;
    if (own !== file) return [];
    if (kind === "expression") return [[start, index, `(${count}, `], [end, -index, ")"]];
    if (text[start] === "{") return [[start + 1, index, `${count};`]];
    return [[start, index, `{${count};`], [end, -index, "}"]];
  }).sort((a, b) => b[0] - a[0] || b[1] - a[1]);
  return insertions.reduce((source, [at, , code]) => source.slice(0, at) + code + source.slice(at), text);
}

function mutantOf(span: Span, replacement: string, isDeletion: boolean): Mutant {
  const { file, start, end } = span;
  const text = checkoutFile(file);
  const line = text.slice(0, start).split("\n").length;
  const lines = text.split("\n");
  const brief = (code: string): string => code.trim().replace(/\s+/g, " ").slice(0, 90);
  // One statement, such as a flush, may stand in many places. The line before tells them apart.
  const change = isDeletion
    ? `after ${brief(lines[line - 2])} | ${brief(text.slice(start, end))} is deleted`
    : `${brief(lines[line - 1])} | ${brief(text.slice(start, end))} => ${brief(replacement)}`;
  return { file, start, end, replacement, isDeletion, line, name: `${file.slice(SUBJECT.length + 1)} | ${change}` };
}

function fromStryker({ fileName: file, replacement, location }: Found): Mutant {
  const lines = checkoutFile(file).split("\n");
  const offset = ({ line, column }: Place): number =>
    lines.slice(0, line).reduce((sum, { length }) => sum + length + 1, column);
  // Stryker replaces a node of the syntax tree, so an operator of another rank needs brackets here.
  const spliced = /^(?!case |default:|\{)[^]* (&&|\|\|) /.test(replacement) ? `(${replacement})` : replacement;
  return mutantOf({ file, start: offset(location.start), end: offset(location.end) }, spliced, false);
}

export async function allMutants(sites: Site[]): Promise<Mutant[]> {
  const { Instrumenter } = await import(INSTRUMENTER);
  const silentLog = new Proxy({}, { get: () => () => false });
  const files = sourcesIn(SUBJECT).map((name) => ({ name, content: checkoutFile(name), mutate: true }));
  const options = { plugins: null, excludedMutations: [], ignorers: [] };
  const { mutants } = await new Instrumenter(silentLog).instrument(files, options);
  const deletions = sites.filter(({ isDeletable }) => isDeletable).map((site) => mutantOf(site, ";", true));
  const changes = (mutants as Found[]).filter(({ replacement }) => replacement !== ";").map(fromStryker);
  return [...Map.groupBy([...changes, ...deletions], ({ name }) => name).values()].flatMap((namesakes) =>
    namesakes.map((mutant, index) => index === 0 ? mutant : { ...mutant, name: `${mutant.name} (${index + 1})` })
  );
}

export function sourceOf({ file, start, end, replacement }: Mutant): string {
  const text = checkoutFile(file);
  return text.slice(0, start) + replacement + text.slice(end);
}
