import type { SyncGmf, SyncGpr } from "./gpr.ts";
import type { SyncHost } from "./host.ts";
import type { Display, Mode } from "./types.ts";

/** The same functions, each free to answer with a promise. */
export type MayWait<Calls> = {
  [Name in keyof Calls]: Calls[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Awaited<Result> | Promise<Awaited<Result>>
    : never;
};

/** The 114 routines of 1984. */
export type Gpr = MayWait<SyncGpr>;
/** The five graphics map file calls. */
export type Gmf = MayWait<SyncGmf>;
/** The world around GPR: screen, memory, windows, input devices, files and clock. */
export type Host = MayWait<SyncHost>;

/** One workstation. Leave out what you do not have; rules that need it are reported as unsupported. */
export interface Machine {
  /** The GPR routines. */
  gpr: Partial<Gpr>;
  /** The graphics map file calls. */
  gmf?: Partial<Gmf>;
  /** The world around GPR. */
  host?: Partial<Host>;
  /** Called when the kit has finished with the machine, possibly in mid-session. */
  close?(): void | Promise<void>;
}

/** What the kit checks. */
export interface Implementation {
  /** Shown in reports. */
  name: string;
  /** The displays that `boot` accepts. */
  displays: Display[];
  /** The modes that `init` accepts. */
  modes: Mode[];
  /** Starts a fresh workstation; called for every case. */
  boot(display: Display): Machine | Promise<Machine>;
}

/** A workstation that has everything, and is synchronous but for the routines that wait. */
export interface CompleteMachine extends Machine {
  /** All 114 routines. */
  gpr: SyncGpr;
  /** All five graphics map file calls. */
  gmf: SyncGmf;
  /** All of the world around GPR. */
  host: SyncHost;
}

/** An implementation whose workstations have everything. */
export interface CompleteImplementation extends Implementation {
  /** Starts a fresh workstation. */
  boot(display: Display): CompleteMachine;
}
