// A C library, loaded in a child process.
import { type Display, enumerations, type Mode } from "../../contract/types.ts";
import { CannotCheck } from "../../runner/endings.ts";
import type { Failure, Setting } from "../../runner/report.ts";
import { runCase } from "../../runner/run_case.ts";
import type { Trial } from "../../runner/trial.ts";
import type { Activity } from "../activity.ts";
import { asCProgram } from "../c/program.ts";
import { entryUrl, existingFile, launchOf } from "../launching.ts";
import { hasLibc } from "../libc.ts";
import { ProcessDeath } from "../process/child.ts";
import { Supervisor } from "../supervisor.ts";
import { type Fault, FAULT_METHOD, type LibraryFacts, LOADED_METHOD, type Watching } from "./argument_faults.ts";

const SET_UP_ADVICE =
  "If it must be set up before init, do that in the hook gpr_kit_declare, which also names its modes, " +
  "or before each case in gpr_kit_boot. See docs/library.md.";

const OUTSIDE_CALLS_ADVICE =
  "A library can cause this from a thread or a signal of its own, or by damaging memory that the kit uses";

export class LibraryImplementation extends Supervisor {
  #caseNumber = 0;
  #facts: LibraryFacts = { isDeclared: true, exported: [] };
  #watcher?: { watching: Watching; onFault(fault: Fault): void };

  constructor(path: string, private readonly callLimit: number, private readonly givenDisplays?: Display[]) {
    if (!hasLibc) {
      throw new CannotCheck(
        `--library needs Linux or macOS, and this is ${Deno.build.os}. Here, link it with the file that \`gpr agent\` writes, and use --exec.`,
      );
    }
    const file = existingFile(path, "library");
    super("library", (folder) => launchOf(path, entryUrl("library/library_child"), { file, folder }), callLimit);
  }

  /** Without hooks, the library is asked from here, so that a crash in one mode costs no other. */
  override async start(): Promise<this> {
    await super.start();
    if (this.#facts.isDeclared) return this;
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
      throw new CannotCheck(`${this.name} cannot be started in any mode:\n${complaints.join("\n")}\n${SET_UP_ADVICE}`);
    }
    this.modes = modes;
    this.displays = this.givenDisplays ?? [await this.#askDisplay()];
    return this;
  }

  async #attempt(setting: Setting, action: (t: Trial) => unknown): Promise<string | undefined> {
    const { ending } = await runCase(
      this,
      {
        about: [],
        body: async (t) => {
          await action(t);
        },
      },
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
      }, or in the hook gpr_kit_declare.`,
    );
  }

  /** Passes on the faults in the arguments of the cases that `action` runs. No other call is watched. */
  async whileWatching<T>(watching: Watching, onFault: (fault: Fault) => void, action: () => Promise<T>): Promise<T> {
    this.#watcher = { watching, onFault };
    try {
      return await action();
    } finally {
      this.#watcher = undefined;
    }
  }

  exports(symbol: string): boolean {
    return this.#facts.exported.includes(symbol);
  }

  override listing(failure: Failure, fault?: Fault): string {
    return asCProgram(failure, new Set(this.#facts.exported), fault);
  }

  protected override runnerUrl(): Promise<string> {
    return Promise.resolve(entryUrl("whole_rule"));
  }

  protected override caseParameters(): object {
    return { caseNumber: ++this.#caseNumber, watching: this.#watcher?.watching };
  }

  protected override describeDeath(death: ProcessDeath, { isInLibrary, latestCall }: Activity): ProcessDeath {
    if (isInLibrary) return death;
    const after = latestCall ? `, some time after ${latestCall.name} had returned` : "";
    const fate = `${death.fate} in the kit's own code${after}. No routine is blamed. ${OUTSIDE_CALLS_ADVICE}`;
    return Object.assign(new ProcessDeath(fate, death.lastWords), { isOutsideCalls: true });
  }

  protected override onNotification(method: string, params: Record<string, unknown>): void {
    super.onNotification(method, params);
    if (method === LOADED_METHOD) this.#facts = params as unknown as LibraryFacts;
    // Calls that were sent ahead may be answered after their case has ended.
    if (method === FAULT_METHOD && params.caseNumber === this.#caseNumber) {
      this.#watcher?.onFault(params as unknown as Fault);
    }
  }
}
