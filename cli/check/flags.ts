import type { SelectionFlags } from "../options.ts";
import type { TargetFlags } from "../target.ts";
import type { Destination } from "./destinations.ts";

export interface Flags extends SelectionFlags, TargetFlags {
  seed: number;
  runs: number;
  /** A number is that of one finding. */
  again?: true | number;
  since?: string;
  jobs?: number;
  strict?: boolean;
  bail?: boolean;
  require?: string[];
  shard?: [index: number, count: number];
  knownFailures?: string;
  updateKnownFailures?: boolean;
  reporter?: Destination[];
  output?: string;
  saveCases?: string;
  verbose?: boolean;
}
