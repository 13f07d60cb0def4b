import { assert, assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { CC } from "../../../cli/e2e/library/small_library.ts";
import { assertEnded, Folder, needing } from "../../../cli/e2e/testing.ts";
import { check, reference } from "../../../mod.ts";
import { asCProgram } from "../../adapters/c/program.ts";
import { idPattern } from "../../calibration/faults/fault.ts";
import { faults } from "../../calibration/faults/mod.ts";
import { tryManyFaults } from "../../calibration/many_faults.ts";
import { allRules } from "../../rules/mod.ts";
import { runCase } from "../run_case.ts";
import { settingsFor, someInputs } from "../run_rule.ts";
import { checksumOf, saveCalls } from "../saved_calls.ts";
import { isPlayable, playing } from "./experiments.ts";

/** Every so many faults of the catalogue are tried. */
const STRIDE = 8;
const AsyncFunction = (async () => {}).constructor;

async function findAll() {
  const found = [];
  for (const fault of faults.filter((_fault, index) => index % STRIDE === 0)) {
    const { id } = allRules.find(({ id }) => idPattern(fault.about[0]).test(id));
    const faulty = fault.apply(reference);
    const { findings: [finding] } = await check(faulty, { rules: [id], timeout: 100 });
    found.push({ name: fault.name, faulty, example: finding.example });
  }
  return found;
}

let finding;
const examples = async () => await (finding ??= findAll());

async function throwsOn(implementation, code) {
  let timer;
  const hang = new Promise((resolve) => timer = setTimeout(resolve, 3000, true));
  const run = new AsyncFunction("implementation", "console", code)(implementation, { log() {} });
  return await Promise.race([run.then(() => false, () => true), hang]).finally(() => clearTimeout(timer));
}

it("a finding's TypeScript throws on the faulty implementation, and not on the reference", async () => {
  const proved = (await examples()).filter(({ example }) => !example.unproved);
  const wrong = [];
  for (const { name, faulty, example: { code } } of proved) {
    if (!await throwsOn(faulty, code)) wrong.push(`${name} passes`);
    if (await throwsOn(reference, code)) wrong.push(`${name} fails the reference`);
  }
  assertEquals(wrong, []);
  const unproved = (await examples()).filter(({ example }) => example.unproved);
  assert(
    unproved.length < proved.length / 10,
    unproved.map(({ name, example }) => `${name}: ${example.unproved}`).join("\n"),
  );
});

it("a finding's TypeScript passes a check of types", async () => {
  const tests = (await examples()).map(({ example }, index) =>
    `export async function test${index}() {\n${example.code}\n}`
  );
  const module = import.meta.resolve("../../../mod.ts");
  using folder = new Folder({
    "tests.ts": [`import { reference as implementation } from "${module}";`, ...tests].join("\n"),
  });
  assertEnded(await folder.run([Deno.execPath(), "check", "--no-config", "tests.ts"]), 0);
});

needing("gcc")("a finding's C program passes on the reference", async () => {
  using folder = new Folder();
  const library = (await folder.gpr("cc", "--print-library")).stdout.trim();
  const exported = new Set((await folder.run(["nm", "-D", "--defined-only", library])).stdout.split(/\s+/));
  // The programs' library gives a stand-in for a font that it cannot find.
  const proved = (await examples()).filter(({ example }) => !example.unproved && example.routine !== "load_font_file");
  const commands = proved.map(({ name, example }, index) => {
    folder.write(`${index}.c`, asCProgram(example, exported));
    return `${CC.join(" ")} -Wall -Werror ${index}.c ${library} -o case > log 2>&1 && ./case > log || { echo "${
      name.replace(/["`$]/g, "")
    }"; cat log; }`;
  });
  folder.write("all.sh", commands.join("\n"));
  const { stdout, stderr } = await folder.gpr("run", "--", "sh", "all.sh");
  assertEquals(stdout, "", stdout + stderr);
});

it("in a partial implementation with many faults, misses stand under their own causes", async () => {
  const { faults, named, findings, misses, placed, complaints } = await tryManyFaults(reference, 29);
  assert(faults >= 15);
  assert(placed >= 0.9 * misses && named >= 0.95 * faults && findings <= 2.5 * faults, complaints.join("\n"));
});

it("no rule changes a result after it has been recorded, which would put a wrong sight in a listing", async () => {
  const changing = new Set();
  for (const rule of allRules) {
    const setting = settingsFor(reference, rule).at(-1);
    for (const input of someInputs(rule, 1, 2)) {
      const { calls } = await runCase(reference, rule, setting, input);
      const saved = saveCalls(calls);
      if (!isPlayable(saved)) continue;
      const played = await runCase(reference, playing([...saved.entries()]), setting);
      const pixelsOf = ({ result }) => result instanceof Uint32Array ? checksumOf(result) : 0;
      if (played.calls.some((call, index) => pixelsOf(call) !== pixelsOf(calls[index]))) changing.add(rule.id);
    }
  }
  assertEquals([...changing], []);
});
