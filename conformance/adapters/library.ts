// A C library, loaded in a child process.
import { type Display, enumerations, type Mode } from "../contract/types.ts";
import { CannotCheck } from "../runner/endings.ts";
import type { Rule, RuleResult, Setting } from "../runner/report.ts";
import { runCase } from "../runner/run_case.ts";
import type { Trial } from "../runner/trial.ts";
import { existingFile, ownChild } from "./own_child.ts";
import { ProcessImplementation } from "./process.ts";

/** Only a library can get this wrong, so it is watched during the other rules and is not one of them. */
export const statusRule: Rule = {
  id: "library/status-written",
  statement: "Every routine writes its status: 0 for success.",
  level: "manual",
  source: "Header; every routine's page",
  routines: [],
  chapter: 1,
};

export class LibraryImplementation extends ProcessImplementation {
  #scratch: string;

  constructor(path: string, private readonly callLimit: number, private readonly givenDisplays?: Display[]) {
    const file = existingFile(path, "library");
    const scratch = Deno.makeTempDirSync({ prefix: "gpr-library-" });
    super(ownChild("library_child", path, file, { scratch }), callLimit, "");
    this.#scratch = scratch;
  }

  /** Without hooks, the library is asked from here, so that a crash in one mode costs no other. */
  override async start(): Promise<this> {
    await super.start();
    if (!this.notes.undeclared) return this;
    const complaints: string[] = [];
    const modes: Mode[] = [];
    for (const mode of this.modes) {
      const complaint = await this.#attempt(
        { display: this.displays[0], mode },
        (t) => t.gpr.init(mode, 1, { width: 32, height: 32 }, 0),
      );
      if (complaint === undefined) modes.push(mode);
      else complaints.push(`  ${mode}: ${complaint}`);
    }
    if (modes.length === 0) {
      throw new CannotCheck(`${this.name} cannot be started in any mode:\n${complaints.join("\n")}`);
    }
    this.modes = modes;
    this.displays = this.givenDisplays ?? [await this.#askDisplay()];
    return this;
  }

  async #attempt(setting: Setting, action: (t: Trial) => unknown): Promise<string | undefined> {
    const { ending } = await runCase(
      this,
      { about: [], body: async (t) => void await action(t) },
      setting,
      {},
      this.callLimit,
    );
    return ending && ("reason" in ending ? ending.reason : ending.message);
  }

  async #askDisplay(): Promise<Display> {
    let display: Display | undefined;
    let complaint;
    for (const inSession of [false, true]) {
      complaint = await this.#attempt({ display: this.displays[0], mode: this.modes[0] }, async (t) => {
        if (inSession) await t.gpr.init(t.mode, 1, { width: 32, height: 32 }, 0);
        display = await t.gpr.inqConfig();
      });
      if (display) return display;
    }
    throw new CannotCheck(
      `cannot tell which display ${this.name} has: ${complaint}\nName it with --display, as one of ${
        enumerations.display.join(", ")
      }.`,
    );
  }

  /** The one result for all the routines that left their status unwritten, if any did. */
  statusResult(): RuleResult | undefined {
    const routines = [...new Set(this.notes.status_not_written?.map(({ routine }) => String(routine)))];
    if (routines.length === 0) return undefined;
    const { id, ...description } = statusRule;
    const setting = { display: this.displays[0], mode: this.modes[0] };
    const message = `${routines.join(", ")} returned without writing the status; the other rules took that for success`;
    const failure = { message, ...setting, input: {}, calls: [], code: "", repeat: "" };
    return {
      rule: id,
      ...description,
      routines,
      outcome: "fail",
      cases: 0,
      settings: [],
      failedIn: [],
      blocking: false,
      failure,
    };
  }

  override async close(): Promise<void> {
    await super.close();
    await Deno.remove(this.#scratch, { recursive: true });
  }
}
