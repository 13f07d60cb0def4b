// A C library, loaded in a child process.
import { join } from "node:path";
import type { Routine } from "../../contract/routines.ts";
import { type Display, enumerations, type Mode } from "../../contract/types.ts";
import { CannotCheck } from "../../runner/endings.ts";
import type { Failure, Setting } from "../../runner/report.ts";
import { runCase } from "../../runner/run_case.ts";
import type { Trial } from "../../runner/trial.ts";
import { type Fault, FAULT_METHOD, type Loaded, LOADED_METHOD, RUN_METHOD, type Watching } from "./argument_faults.ts";
import { ALIVE_METHOD, type Answer, MOST_SILENCE, type Terms } from "../beside.ts";
import { asCProgram } from "../c/program.ts";
import { clearLatestCall, readLatestCall } from "../latest_call.ts";
import { existingFile, ownChild } from "../launching.ts";
import { ProcessImplementation } from "../process/implementation.ts";
import { TemporaryFolder } from "../temporary_folder.ts";

const SET_UP_ADVICE =
  "If it must be set up before init, do that in the hook gpr_kit_declare, which also names its modes, " +
  "or before each case in gpr_kit_boot. See docs/library.md.";

export class LibraryImplementation extends ProcessImplementation {
  #folder: TemporaryFolder;
  #caseNumber = 0;
  #loaded: Loaded = { isDeclared: true, exported: [] };
  #watcher?: { watching: Watching; onFault(fault: Fault): void };
  #onSign?: () => void;

  constructor(path: string, private readonly callLimit: number, private readonly givenDisplays?: Display[]) {
    const file = existingFile(path, "library");
    const folder = new TemporaryFolder("library");
    const scratch = join(folder.path, "work");
    super(ownChild("library_child", path, file, { scratch }), callLimit, "");
    this.#folder = folder;
  }

  get #latestCallFile(): string {
    return join(this.#folder.path, "latest_call");
  }

  /** Of the last rule that ran in the library's process. None if that was between cases. */
  get latestCall(): Routine | undefined {
    return readLatestCall(this.#latestCallFile);
  }

  /** Without hooks, the library is asked from here, so that a crash in one mode costs no other. */
  override async start(): Promise<this> {
    await super.start();
    if (this.#loaded.isDeclared) return this;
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

  /** Has the process run a whole rule. Rejects if it dies, or is silent for too long. */
  async runRule(rule: string, terms: Terms, watching: Watching): Promise<Answer> {
    clearLatestCall(this.#latestCallFile);
    // A process that has ended, or is still in the last case's refresh procedure, could not begin.
    await this.#watchOver(this.boot(terms.displays[0]), this.callLimit);
    const reply = this.request(RUN_METHOD, { rule, terms, watching, latestCall: this.#latestCallFile });
    const { timeout } = terms.options;
    // It may have to load the rules first.
    const { result } = await this.#watchOver(reply, timeout + 2 * MOST_SILENCE, timeout);
    return result as Answer;
  }

  /** Abandons the process unless the work ends, or shows a sign of life, within the first limit and then each next one. */
  async #watchOver<T>(work: Promise<T>, first: number, next = first): Promise<T> {
    let timer = setTimeout(() => this.abandon(), first);
    this.#onSign = () => {
      clearTimeout(timer);
      timer = setTimeout(() => this.abandon(), next);
    };
    try {
      return await work;
    } finally {
      clearTimeout(timer);
      this.#onSign = undefined;
    }
  }

  override listing(failure: Failure, fault?: Fault): string {
    return asCProgram(failure, new Set(this.#loaded.exported), fault);
  }

  protected override bootParameters(display: Display): object {
    return { ...super.bootParameters(display), caseNumber: ++this.#caseNumber, watching: this.#watcher?.watching };
  }

  protected override onNotification(method: string, params: Record<string, unknown>): void {
    if (method === LOADED_METHOD) this.#loaded = params as unknown as Loaded;
    if (method === ALIVE_METHOD) this.#onSign?.();
    if (method !== FAULT_METHOD) return;
    // Calls that were sent ahead may be answered after their case has ended.
    if (params.caseNumber === this.#caseNumber) this.#watcher?.onFault(params as unknown as Fault);
  }

  override async close(): Promise<void> {
    await super.close();
    this.#folder[Symbol.dispose]();
  }
}
