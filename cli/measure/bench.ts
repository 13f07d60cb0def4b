// `deno task bench [kit|crashes|polling|reference]`: the kit's speed beside the latest release, and the reference's beside an X
// server. Needs a clone with its history, cc, Xvfb, x11perf and GNU time.
import { assertEnded, Folder, GPR, ROOT, startXvfb } from "../e2e/testing.ts";
import { jobs, referenceRate } from "./jobs.ts";

const RELEASE = "f879020";
const CALLS = 100_000;
const CALLER = `#include <apollo/base.h>
#include <apollo/gpr.h>
#include <stdio.h>
#include <time.h>
int main(void) {
  gpr_$offset_t size = {500, 500};
  gpr_$bitmap_desc_t bitmap;
  status_$t status;
  struct timespec start, end;
  gpr_$init(gpr_$borrow, 1, size, 7, &bitmap, &status);
  clock_gettime(CLOCK_MONOTONIC, &start);
  for (int i = 0; i < ${CALLS / 2}; i++) {
    gpr_$move(i % 400, 5, &status);
    gpr_$line(i % 400 + 9, 14, &status);
  }
  clock_gettime(CLOCK_MONOTONIC, &end);
  printf("%.0f", ${CALLS} / (end.tv_sec - start.tv_sec + 1e-9 * (end.tv_nsec - start.tv_nsec)));
}`;

const WRONG_DRAWING = {
  rectangle: "(w) => gpr.rectangle({ ...w, width: w.width + 1 })",
  circle: "(center, radius) => gpr.circle(center, radius + 2)",
};

function referenceWith(routines: string): string {
  return `import { reference } from "${ROOT}/reference/mod.ts";
    export default { ...reference, boot(display) {
      const { gpr, ...others } = reference.boot(display);
      return { ...others, gpr: { ...gpr, ${routines} } };
    } };`;
}

using folder = new Folder({
  "calls.c": CALLER,
  "module.ts": `export { reference as default } from "${ROOT}/reference/mod.ts";`,
});
const released = `${folder.path}/release`;
const trees = { now: ROOT, release: released };

function commandIn(tree: string): string[] {
  return GPR.map((word) => word.replace(ROOT, tree));
}

async function mustRun(...words: string[]): Promise<string> {
  const ended = await folder.run(words);
  assertEnded(ended, 0);
  return ended.stdout;
}

async function timeCheck(tree: string, args: string[], status = 0): Promise<{ seconds: number; megabytes: number }> {
  const ended = await folder.run(["time", "-f", "%e %M", ...commandIn(tree), "check", "--strict", ...args]);
  assertEnded(ended, status);
  const [seconds, kilobytes] = ended.stderr.trim().split("\n").at(-1)!.split(" ").map(Number);
  return { seconds, megabytes: Math.round(kilobytes / 1000) };
}

async function compare(name: string, argsIn: (tree: string) => Promise<string[]> | string[]): Promise<number> {
  const before = await timeCheck(trees.release, await argsIn(trees.release));
  const { seconds, megabytes } = await timeCheck(trees.now, await argsIn(trees.now));
  const ratio = (seconds / before.seconds).toFixed(2);
  console.log(`| ${name} | ${before.seconds.toFixed(1)} s | ${seconds.toFixed(1)} s | ${ratio} | ${megabytes} MB |`);
  return seconds;
}

async function kitBesideRelease(): Promise<void> {
  console.log("| Run | Release | Now | Ratio | Peak memory now |\n| --- | --- | --- | --- | --- |");
  const ownSeconds = await compare("The reference", () => []);
  const { seconds, megabytes } = await timeCheck(ROOT, ["module.ts"]);
  const ratio = (seconds / ownSeconds).toFixed(2);
  console.log(
    `| The reference as a module | | ${seconds.toFixed(1)} s | ${ratio} of the row above | ${megabytes} MB |`,
  );
  await compare("`--exec` on `gpr serve`", (tree) => ["--exec", `${commandIn(tree).join(" ")} serve`]);
  await using server = await startXvfb();
  folder.env.DISPLAY = server.display;
  await compare("`--library` on the Xlib example", async (tree) => {
    await mustRun("cc", "-O1", "-shared", "-fPIC", `${tree}/examples/xlib/gpr_x11.c`, "-o", "x.so", "-lX11");
    return ["--library", "x.so", "--known-failures", `${tree}/examples/xlib/known-failures.txt`];
  });
}

async function costOfCrashes(): Promise<void> {
  console.log("| Faulty routine | Draws wrongly | Exits | Ratio |\n| --- | --- | --- | --- |");
  for (const [routine, wrong] of Object.entries(WRONG_DRAWING)) {
    const seconds = [];
    for (const replacement of [wrong, "() => Deno.exit(9)"]) {
      folder.write("faulty.ts", referenceWith(`${routine}: ${replacement}`));
      seconds.push((await timeCheck(ROOT, ["faulty.ts"], 1)).seconds);
    }
    console.log(`| ${routine} | ${seconds.join(" s | ")} s | ${(seconds[1] / seconds[0]).toFixed(2)} |`);
  }
}

/** A copy of the checkout with some lines replaced. */
async function copyWith(name: string, edits: [file: string, line: RegExp, replacement: string][]): Promise<string> {
  await mustRun(
    "sh",
    "-c",
    `mkdir ${name} && git -C ${ROOT} ls-files -z | tar -C ${ROOT} --null -T - -c | tar -C ${name} -x`,
  );
  for (const [file, line, replacement] of edits) {
    const text = folder.text(`${name}/${file}`);
    if (!line.test(text)) throw new Error(`${line} is not in ${file}`);
    folder.write(`${name}/${file}`, text.replace(line, replacement));
  }
  return `${folder.path}/${name}`;
}

async function gainOfPolling(): Promise<void> {
  const noPolling: Parameters<typeof copyWith>[1] = [
    ["conformance/adapters/process/polling.ts", /return CORES > 1 .*/, "return 0;"],
    ["cli/programs/library/polling.c", /return cores > 1 .*/, "return 0;"],
  ];
  const kinds = {
    "Polling, through the C library": ROOT,
    "No polling": await copyWith("sleeping", noPolling),
    "No polling, and Deno's own pipes": await copyWith("plain", [
      ...noPolling,
      ["conformance/adapters/process/channel.ts", /hasChannels: boolean = .*/, "hasChannels: boolean = false;"],
    ]),
  };
  console.log("| Pipes | `--exec` on `gpr serve`, `--runs 15` | `gpr run`, calls a second |\n| --- | --- | --- |");
  for (const [name, tree] of Object.entries(kinds)) {
    await mustRun(...commandIn(tree), "cc", "calls.c", "-o", "calls");
    const rate = await mustRun(...commandIn(tree), "run", "./calls");
    const { seconds } = await timeCheck(tree, ["--runs", "15", "--exec", `${commandIn(tree).join(" ")} serve`]);
    console.log(`| ${name} | ${seconds.toFixed(1)} s | ${rate} |`);
  }
}

async function referenceBesideX(): Promise<void> {
  await using server = await startXvfb();
  folder.env.DISPLAY = server.display;
  console.log("| Job | Reference, a second | Xvfb, a second | Ratio |\n| --- | --- | --- | --- |");
  let product = 1;
  for (const job of jobs) {
    const { stdout, stderr } = await folder.run(["x11perf", "-repeat", "3", "-time", "1", ...job.x11perf]);
    const rates = [...stdout.matchAll(/\d reps @.*\( *([\d.]+)\/sec\)/g)].map(([, rate]) => Number(rate)).sort((a, b) =>
      a - b
    );
    if (rates.length !== 3) throw new Error(`x11perf gave no rates:\n${stdout}${stderr}`);
    const own = referenceRate(job);
    product *= own / rates[1];
    const spelt = [own, rates[1]].map((rate) => rate.toLocaleString("en", { maximumSignificantDigits: 3 }));
    console.log(`| ${job.name} | ${spelt.join(" | ")} | ${(own / rates[1]).toFixed(2)} |`);
  }
  console.log(`| Geometric mean | | | ${(product ** (1 / jobs.length)).toFixed(2)} |`);
}

await mustRun("sh", "-c", `mkdir release && git -C ${ROOT} archive ${RELEASE} | tar -x -C release`);
// So that neither side is timed while Deno first reads it.
await mustRun(...commandIn(released), "--help");
const parts = { kit: kitBesideRelease, crashes: costOfCrashes, polling: gainOfPolling, reference: referenceBesideX };
for (const [name, measure] of Object.entries(parts)) {
  if (Deno.args.length > 0 && !Deno.args.includes(name)) continue;
  await measure();
  console.log();
}
