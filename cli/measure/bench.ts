// `deno task bench`: the speed of the kit, and of the reference beside an X server. Needs Xvfb, x11perf and GNU time.
import { Folder, GPR, startXvfb } from "../testing.ts";
import { jobs, referenceRate } from "./jobs.ts";

using folder = new Folder();

async function measure(name: string, ...args: string[]): Promise<void> {
  const { code, stdout, stderr } = await folder.run(["time", "-f", "%e %M", ...GPR, "check", "--strict", ...args]);
  if (code !== 0) throw new Error(`${name} failed:\n${stdout}${stderr}`);
  const [seconds, kilobytes] = stderr.trim().split("\n").at(-1)!.split(" ").map(Number);
  console.log(
    `| ${name} | ${stdout.match(/^(\d+) cases?/m)![1]} | ${seconds.toFixed(1)} s | ${
      Math.round(kilobytes / 1000)
    } MB |`,
  );
}

async function kitBesideItself(): Promise<void> {
  console.log("| Run | Cases | Time | Peak memory |\n| --- | --- | --- | --- |");
  await measure("The first rule alone", "--chapter", "1");
  await measure("The whole kit");
  await measure("With `--runs 1000`", "--runs", "1000");
  await measure("Through `--exec` on `gpr serve`", "--exec", `${GPR.join(" ")} serve`);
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

if (Deno.args[0] !== "reference") await kitBesideItself();
console.log();
if (Deno.args[0] !== "kit") await referenceBesideX();
