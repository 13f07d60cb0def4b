// Calls into a C or FORTRAN library, through Deno's FFI.
import { hardware } from "../../contract/displays.ts";
import { allCalls, resultFromOutputs, type Routine } from "../../contract/routines.ts";
import { statusName } from "../../contract/statuses.ts";
import type { Display } from "../../contract/types.ts";
import type { TypeName } from "../../contract/values.ts";
import type { ActivityWriter } from "../activity.ts";
import { type Fault, faultKey, type Watching } from "./argument_faults.ts";
import { linkName, type Values } from "../c/codec.ts";
import { type CArgument, type Dialect, layoutOf } from "../c/layout.ts";
import { CallFrame } from "./call_frame.ts";
import { KnownBitmaps } from "./known_bitmaps.ts";
import { inKitsEnvironment, inLibrarysEnvironment } from "./floating_point.ts";

/** How often one case reports the same fault. */
const REPORTS = 8;

export type ForeignFunction = (...args: unknown[]) => unknown;

function textArguments(routine: Routine): CArgument[] {
  return layoutOf(routine).filter(({ element }) => element.cType === "char");
}

function signatureOf(routine: Routine, isFortran: boolean): Deno.ForeignFunction {
  const result = layoutOf(routine).find(({ flow }) => flow === "result");
  const addresses = layoutOf(routine).filter((argument) => argument !== result).map((): Deno.NativeType => "buffer");
  // FORTRAN compilers add the length of each string after the last argument.
  const lengths = isFortran ? textArguments(routine).map((): Deno.NativeType => "usize") : [];
  const isByte = result?.parameter.type === "boolean" && !isFortran;
  const returned = isByte ? "u8" : "u32";
  return { parameters: [...addresses, "buffer", ...lengths], result: result ? returned : "void", optional: true };
}

/** Counts one more of `key`, and gives the count before. */
function tally(counts: Map<string, number>, key: string): number {
  const count = counts.get(key) ?? 0;
  counts.set(key, count + 1);
  return count;
}

export class ForeignLibrary {
  readonly symbols: Record<string, ForeignFunction | null>;
  #addresses: bigint[] = [0n];
  #callbacks: Deno.UnsafeCallback<never>[] = [];
  #watching?: Watching;
  #bitmaps = new KnownBitmaps(1);
  #callCounts = new Map<string, number>();
  #faultCounts = new Map<string, number>();

  constructor(
    path: string,
    hooks: Deno.ForeignLibraryInterface,
    private readonly activity: ActivityWriter,
    private readonly onFault: (fault: Fault) => void,
  ) {
    const wanted = allCalls.flatMap((
      routine,
    ) => [[linkName(routine), signatureOf(routine, false)], [`${linkName(routine)}_`, signatureOf(routine, true)]]);
    // Loading runs the library's constructors.
    const load = this.#asLibraryCode(Deno.dlopen as ForeignFunction);
    const { symbols } = load(path, { ...hooks, ...Object.fromEntries(wanted) }) as Pick<ForeignLibrary, "symbols">;
    this.symbols = Object.fromEntries(
      Object.entries(symbols).map(([name, found]) => [name, found && this.#asLibraryCode(found)]),
    );
  }

  /** Makes a death within the function count as the library's. */
  blamingLibrary(action: ForeignFunction): ForeignFunction {
    return (...args) => {
      this.activity.enterLibrary();
      try {
        return action(...args);
      } finally {
        this.activity.leaveLibrary();
      }
    };
  }

  #asLibraryCode(foreign: ForeignFunction): ForeignFunction {
    return this.blamingLibrary((...args) => inLibrarysEnvironment(foreign, args));
  }

  /** The address for which the kit knows a small number. */
  addressOf(handle: number): bigint {
    return this.#addresses[handle] ?? 0n;
  }

  stopWatching(): void {
    this.#watching = undefined;
  }

  /** Forgets the last case. Faults are reported only if `watching` is given. */
  startCase(display: Display, watching?: Watching): void {
    this.#watching = watching;
    this.#bitmaps = new KnownBitmaps(hardware[display].planes);
    this.#callCounts.clear();
    this.#faultCounts.clear();
    this.#addresses.length = 1;
    for (const callback of this.#callbacks.splice(0)) callback.close();
  }

  #procedure(procedure: ForeignFunction, type: TypeName, isFortran: boolean): bigint {
    const isTrue = (pointer: Deno.PointerValue): boolean => {
      const view = new Deno.UnsafePointerView(pointer!);
      return (isFortran ? view.getInt32() : view.getUint8()) !== 0;
    };
    const parameters = type === "windowProcedure" ? ["pointer", "pointer"] as const : [];
    const callback = new Deno.UnsafeCallback(
      { parameters, result: "void" },
      (...args: Deno.PointerValue[]) =>
        inKitsEnvironment(() => {
          const flags = args.map(isTrue);
          this.activity.leaveLibrary();
          procedure(...flags);
          this.activity.enterLibrary();
        }),
    );
    this.#callbacks.push(callback as never);
    return BigInt(Deno.UnsafePointer.value(callback.pointer));
  }

  #dialect(isFortran: boolean): Dialect {
    return {
      booleanSize: isFortran ? 4 : 1,
      toAddress: (value, type) =>
        typeof value === "function"
          ? this.#procedure(value as ForeignFunction, type, isFortran)
          : this.addressOf(Number(value)),
      fromAddress: (address) =>
        this.#addresses.includes(address) ? this.#addresses.indexOf(address) : this.#addresses.push(address) - 1,
    };
  }

  #report({ faults }: CallFrame, earlierCalls: number): void {
    if (!this.#watching) return;
    for (const fault of faults) {
      if (tally(this.#faultCounts, faultKey(fault)) < REPORTS) this.onFault({ ...fault, earlierCalls });
    }
  }

  /** The routine as a function of the kit's, or nothing if the library has no such symbol. */
  functionFor(routine: Routine): ForeignFunction | undefined {
    const isFortran = !this.symbols[linkName(routine)];
    const foreign = this.symbols[linkName(routine)] ?? this.symbols[`${linkName(routine)}_`];
    if (!foreign) return undefined;
    const dialect = this.#dialect(isFortran);
    return (...args) => {
      const values: Values = Object.fromEntries(routine.inputs.map(({ name }, index) => [name, args[index]]));
      const earlierCalls = tally(this.#callCounts, routine.name);
      const frame = new CallFrame(routine, values, dialect, this.#watching);
      try {
        const returned = foreign(...frame.addresses, ...isFortran ? frame.textLengths : []) as number;
        frame.checkWrites();
        const status = frame.readStatus();
        if (status !== 0) throw { status: statusName(status), code: status >>> 0 };
        frame.readOutputs(returned, this.#bitmaps);
        this.#bitmaps.learn(routine, values);
        return resultFromOutputs(routine, values);
      } finally {
        this.#report(frame, earlierCalls);
        frame.release();
      }
    };
  }
}
