// `deno task mutate [SEED] [COUNT]`: changes the reference mechanically, and sees how often the rules alone notice.
// Stryker makes the mutants. Its runner cannot draw a sample, so they are run from here.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { seedFor } from "../../conformance/runner/rule_run.ts";
import { checkoutFile, Folder, ROOT } from "../testing.ts";

// Kept out of the import map and the lock file, so that only this task fetches it.
const INSTRUMENTER = "npm:@stryker-mutator/instrumenter@10.1.1";
const LIMIT_IN_SECONDS = 300;

interface Mutant {
  file: string;
  line: number;
  /** The file, the line's text and the change: the same wherever the line moves to. */
  name: string;
  source: string;
}

type Place = { line: number; column: number };
type Found = { fileName: string; replacement: string; location: { start: Place; end: Place } };

function sourcesIn(folder: string): string[] {
  return [...Deno.readDirSync(join(ROOT, folder))].flatMap(({ name, isDirectory }) => {
    if (isDirectory) return name === "later" ? [] : sourcesIn(`${folder}/${name}`);
    return /(?<!_test|_e2e|testing|folder)\.ts$/.test(name) ? [`${folder}/${name}`] : [];
  }).sort();
}

function mutantOf({ fileName: file, replacement, location: { start, end } }: Found): Mutant {
  const text = checkoutFile(file);
  const lines = text.split("\n");
  const offset = ({ line, column }: Place): number =>
    lines.slice(0, line).reduce((sum, { length }) => sum + length + 1, column);
  const original = text.slice(offset(start), offset(end));
  // Stryker replaces a node of the syntax tree, so an operator of another rank needs brackets here.
  const spliced = /^(?!case |default:|\{)[^]* (&&|\|\|) /.test(replacement) ? `(${replacement})` : replacement;
  const brief = (code: string): string => code.trim().replace(/\s+/g, " ").slice(0, 110);
  return {
    file,
    line: start.line + 1,
    name: `${file} | ${brief(lines[start.line])} | ${brief(original)} => ${brief(replacement)}`,
    source: text.slice(0, offset(start)) + spliced + text.slice(offset(end)),
  };
}

async function allMutants(): Promise<Mutant[]> {
  const { Instrumenter } = await import(INSTRUMENTER);
  const silentLog = new Proxy({}, { get: () => () => false });
  const files = sourcesIn("reference").map((name) => ({ name, content: checkoutFile(name), mutate: true }));
  const { mutants } = await new Instrumenter(silentLog).instrument(files, {
    plugins: null,
    excludedMutations: [],
    ignorers: [],
  });
  return mutants.map(mutantOf);
}

function copyOfCheckout(): Folder {
  const folder = new Folder();
  for (const name of ["cli", "conformance", "check.ts", "reference", "deno.json", "deno.lock"]) {
    cpSync(join(ROOT, name), join(folder.path, name), { recursive: true });
  }
  return folder;
}

const hung: string[] = [];

/** A mutant that hangs, or cannot start a workstation, is caught too. One that does not parse is this script's fault. */
async function survives(folder: Folder, { file, source, name }: Mutant): Promise<boolean> {
  const original = folder.text(file);
  folder.write(file, source);
  const check = [Deno.execPath(), "run", "-A", "cli/main.ts", "check", "--strict", "--bail", "--timeout", "2"];
  const { code, stderr } = await folder.run(["timeout", "-s", "KILL", `${LIMIT_IN_SECONDS}`, ...check]);
  folder.write(file, original);
  if (/^error: SyntaxError/.test(stderr)) throw new Error(`${name}\n${stderr}`);
  if (code === 137) hung.push(name);
  return code === 0;
}

async function survivorsAmong(queue: Mutant[]): Promise<Mutant[]> {
  const survivors: Mutant[] = [];
  await Promise.all(Array.from({ length: navigator.hardwareConcurrency }, async () => {
    using folder = copyOfCheckout();
    const unchanged = { ...queue[0], source: checkoutFile(queue[0].file) };
    if (!await survives(folder, unchanged)) throw new Error("the reference does not pass as it is");
    for (let mutant; (mutant = queue.shift());) {
      if (!await survives(folder, mutant)) continue;
      survivors.push(mutant);
      console.error(`${queue.length} to go; survived at line ${mutant.line}: ${mutant.name}`);
    }
  }));
  return survivors;
}

const [seed = 1, count = 300] = Deno.args.map(Number);
if (![seed, count].every(Number.isInteger) || count < 2) {
  throw new Error(`give a whole seed and count, not ${Deno.args}`);
}
const all = await allMutants();
const rank = new Map(all.map((mutant) => [mutant, seedFor(mutant.name, seed, "and some more to mix the bits")]));
const sample = all.toSorted((a, b) => rank.get(a)! - rank.get(b)!).slice(0, count);
const survivors = await survivorsAmong([...sample]);

const labels: { kind: string; mutants: string[] }[] = JSON.parse(checkoutFile("cli/measure/survivors.json"));
const kindOf = ({ name }: Mutant): string => labels.find(({ mutants }) => mutants.includes(name))?.kind ?? "specified";
const { equivalent = [], open = [], specified = [] } = Object.groupBy(survivors, kindOf);
const caught = sample.length - survivors.length;
const share = (total: number): string => `${caught} of ${total} (${(100 * caught / total).toFixed(1)}%)`;
for (const { name, line } of specified) console.log(`Not explained, at line ${line}: ${name}`);
console.log(
  `Seed ${seed}, ${sample.length} of ${all.length} mutants. Caught: ${
    share(sample.length)
  }, ${hung.length} by hanging.`,
);
console.log(`Less ${equivalent.length} equivalent and ${open.length} open: ${share(caught + specified.length)}.`);
