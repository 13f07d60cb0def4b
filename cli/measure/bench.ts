// `deno task bench [kit|programs|reference]`: the kit's speed beside release 0d63a7d, and the reference's beside an X
// server. Needs a clone with its history, cc, Xvfb, x11perf and GNU time.
import { assertEnded, Folder, GPR, ROOT, startXvfb } from "../testing.ts";
import { jobs, referenceRate } from "./jobs.ts";

const RELEASE = "0d63a7d";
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

async function timeCheck(tree: string, args: string[]): Promise<{ seconds: number; megabytes: number }> {
  const ended = await folder.run(["time", "-f", "%e %M", ...commandIn(tree), "check", "--strict", ...args]);
  assertEnded(ended, 0);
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

async function programBesideRelease(): Promise<void> {
  const rates = [];
  for (const tree of [trees.release, trees.now]) {
    await mustRun(...commandIn(tree), "cc", "calls.c", "-o", "calls");
    rates.push(Number(await mustRun(...commandIn(tree), "run", "./calls")));
  }
  console.log(
    `gpr run: ${rates[1]} calls a second, ${(rates[1] / rates[0]).toFixed(1)} times the release's ${rates[0]}`,
  );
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
const parts = { kit: kitBesideRelease, programs: programBesideRelease, reference: referenceBesideX };
for (const [name, measure] of Object.entries(parts)) {
  if (Deno.args.length > 0 && !Deno.args.includes(name)) continue;
  await measure();
  console.log();
}
