// Child processes that run the rules beside the reference or a module.
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { termsFor } from "../../conformance/adapters/beside.ts";
import { childUrl, launching } from "../../conformance/adapters/launching.ts";
import { TemporaryFolder } from "../../conformance/adapters/temporary_folder.ts";
import { RuleWorker, type WorkerSettings } from "../../conformance/adapters/worker.ts";
import type { Implementation } from "../../conformance/contract/implementation.ts";
import type { Lane } from "../../conformance/runner/lanes.ts";
import type { Plan } from "../../conformance/runner/plan.ts";

const isCheckout = import.meta.url.endsWith(".ts");
const REFERENCE = new URL(isCheckout ? "../../reference/mod.ts" : "./mod.js", import.meta.url).href;
/** With a worker on every core there is none to spare for V8's helpers, and most of a rule's code runs only briefly. */
const V8_FLAGS = [
  "--min-semi-space-size=24",
  "--max-semi-space-size=24",
  "--single-threaded",
  "--no-incremental-marking",
  "--expose-gc",
  "--retain-maps-for-n-gc=1000",
  "--no-flush-bytecode",
  "--invocation-count-for-maglev=2000",
  "--invocation-count-for-turbofan=30000",
];

/** A module runs under its author's configuration, in which the kit's packages cannot be found. A bundle needs none. */
async function bundleInto(folder: string): Promise<string | undefined> {
  const source = fileURLToPath(childUrl("worker_child"));
  const bundle = join(folder, "worker_child.mjs");
  const args = ["bundle", "--quiet", source, "--output", bundle];
  const { success } = await new Deno.Command(Deno.execPath(), { args, cwd: dirname(source) }).output();
  return success ? pathToFileURL(bundle).href : undefined;
}

export class Workers {
  #workers: RuleWorker[] = [];
  #folder?: TemporaryFolder;

  /** Without a module, they are for the reference. */
  constructor(private readonly module: string | undefined, private readonly plan: Plan) {}

  /** A lane for each of the ways to run call by call. If no worker can be had, those ways themselves. */
  async lanes(implementation: Implementation, callByCall: Lane[]): Promise<Lane[]> {
    const file = this.module && resolve(this.module);
    const needsBundle = file !== undefined && isCheckout;
    if (needsBundle) this.#folder = new TemporaryFolder("worker");
    const script = needsBundle ? await bundleInto(this.#folder!.path) : childUrl("worker_child");
    if (!script) {
      console.error("Note: `deno bundle` failed, so every call crosses a pipe, which is slower.");
      return callByCall;
    }
    const settings: WorkerSettings = {
      url: file ? pathToFileURL(file).href : REFERENCE,
      exported: file ? "default" : "reference",
      cwd: Deno.cwd(),
      ...termsFor(implementation, this.plan),
    };
    const place = { description: this.module ?? "the reference", cwd: dirname(file ?? fileURLToPath(REFERENCE)) };
    const launch = launching(script, settings, place, [
      `--v8-flags=${V8_FLAGS.join()}`,
      ...file || isCheckout ? [] : ["--no-config"],
    ]);
    this.#workers = callByCall.map((lane) => new RuleWorker(launch, settings.options.timeout, lane));
    return this.#workers.map((worker) => (rule, following) => worker.run(rule, following));
  }

  async close(): Promise<void> {
    await Promise.all(this.#workers.map((worker) => worker.close()));
    this.#folder?.[Symbol.dispose]();
    this.#folder = undefined;
  }
}
