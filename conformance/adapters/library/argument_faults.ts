// What the kit and its library child tell each other about arguments.

/** Goes with `boot`, for a case whose calls are to be watched. */
export interface Watching {
  /** The byte with which outputs are filled before a call. Its top bit is set, so an unwritten count is negative. */
  fill: number;
  /** The keys of faults that are certain. What those outputs leave unwritten reads as zero. */
  certain: string[];
}

/** Something wrong with one argument of one call. */
export interface Fault {
  /** The id of the rule that it misses. */
  rule: string;
  routine: string;
  parameter: string;
  /** How many calls of the routine the case had made before this one. */
  earlierCalls: number;
  message: string;
  /**
   * Present if the fault is only suspected: the first offsets at which an output still held the fill. Its true value
   * may look the same, and only the same call with other fills can tell.
   */
  offsets?: number[];
}

/** How the child watches calls, as the latest request to boot or to run a rule said. */
export interface Watch {
  watching?: Watching;
  onFault(fault: Fault): void;
}

/** What the child says of a library when it has loaded it, in a notification of this name. */
export const LOADED_METHOD = "library_loaded";

export interface LibraryFacts {
  /** Whether it names its own displays and modes. */
  isDeclared: boolean;
  /** Those of its symbols that the kit knows. */
  exported: string[];
}

/** The notification that carries a fault, with the `caseNumber` that came with `boot`. */
export const FAULT_METHOD = "argument_fault";

/** The same for all faults that one change to the library would mend. */
export function faultKey({ rule, routine, parameter }: Pick<Fault, "rule" | "routine" | "parameter">): string {
  return `${rule} ${routine} ${parameter}`;
}
