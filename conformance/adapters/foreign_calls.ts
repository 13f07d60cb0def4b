// Calls into a C or FORTRAN library, through Deno's FFI.
import { allCalls, resultFromOutputs, type Routine } from "../contract/routines.ts";
import { statusName } from "../contract/statuses.ts";
import type { TypeName } from "../contract/values.ts";
import { carriesData, countOf, decode, encode, linkName, sizeOf, type Values } from "./c_codec.ts";
import { type CArgument, type Dialect, layoutOf } from "./c_layout.ts";

/** No status has this number, so finding it after a call means that none was written. */
const UNWRITTEN = 0x5a5a5a5a;
/** Room for a library that takes a type for larger than it was in 1984, as with 32 raster ops. */
const SPARE = 64;
/** A character that the kit never types, to see whether event data was left as it was. */
const UNTOUCHED = 0xfe;

export type ForeignFunction = (...args: unknown[]) => unknown;

function textArguments(routine: Routine): CArgument[] {
  return layoutOf(routine).filter(({ element }) => element.cType === "char");
}

function signatureOf(routine: Routine, isFortran: boolean): Deno.ForeignFunction {
  const result = layoutOf(routine).find(({ flow }) => flow === "result");
  const addresses = layoutOf(routine).filter((argument) => argument !== result).map((): Deno.NativeType => "buffer");
  // FORTRAN compilers add the length of each string after the last argument.
  const lengths = isFortran ? textArguments(routine).map((): Deno.NativeType => "usize") : [];
  const returned = !result ? "void" : result.parameter.type === "boolean" && !isFortran ? "u8" : "u32";
  return { parameters: [...addresses, "buffer", ...lengths], result: returned, optional: true };
}

export class ForeignLibrary {
  readonly symbols: Record<string, ForeignFunction | null>;
  #addresses: bigint[] = [0n];
  #callbacks: Deno.UnsafeCallback<never>[] = [];

  constructor(
    path: string,
    hooks: Deno.ForeignLibraryInterface,
    private readonly onUnwrittenStatus: (routine: Routine) => void,
  ) {
    const wanted = allCalls.flatMap((
      routine,
    ) => [[linkName(routine), signatureOf(routine, false)], [`${linkName(routine)}_`, signatureOf(routine, true)]]);
    this.symbols = Deno.dlopen(path, { ...hooks, ...Object.fromEntries(wanted) }).symbols as typeof this.symbols;
  }

  /** The address for which the kit knows a small number. */
  addressOf(handle: number): bigint {
    return this.#addresses[handle] ?? 0n;
  }

  forgetAddresses(): void {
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
      (...args: Deno.PointerValue[]) => void procedure(...args.map(isTrue)),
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

  /** The routine as a function of the kit's, or nothing if the library has no such symbol. */
  functionFor(routine: Routine): ForeignFunction | undefined {
    const isFortran = !this.symbols[linkName(routine)];
    const foreign = this.symbols[linkName(routine)] ?? this.symbols[`${linkName(routine)}_`];
    if (!foreign) return undefined;
    const dialect = this.#dialect(isFortran);
    const layout = layoutOf(routine);
    const result = layout.find(({ flow }) => flow === "result");
    const passed = layout.filter((argument) => argument !== result);
    return (...args) => {
      const values: Values = Object.fromEntries(routine.inputs.map(({ name }, index) => [name, args[index]]));
      const buffers = passed.map((argument) =>
        argument.flow === "out"
          ? new Uint8Array(countOf(argument.extent, values) * sizeOf(argument, dialect) + SPARE).fill(
            UNTOUCHED,
            0,
            Number(argument.parameter.type === "eventData"),
          )
          : encode(argument, values, dialect, SPARE)
      );
      const lengths = isFortran
        ? textArguments(routine).map((argument) => BigInt(buffers[passed.indexOf(argument)].length - SPARE))
        : [];
      const status = new Int32Array([UNWRITTEN, 0]);
      const returned = foreign(...buffers, status, ...lengths) as number;
      if (status[0] === UNWRITTEN) this.onUnwrittenStatus(routine);
      else if (status[0] !== 0) throw { status: statusName(status[0]), code: status[0] >>> 0 };

      const outputs = new Map(
        passed.flatMap((argument, index) => argument.flow === "in" ? [] : [[argument, buffers[index] as Uint8Array]]),
      );
      if (result) outputs.set(result, new Uint8Array(Uint32Array.of(returned).buffer));
      decode(routine, outputs, values, dialect);
      if (values.data === String.fromCharCode(UNTOUCHED) && !carriesData(values.type)) values.data = null;
      return resultFromOutputs(routine, values);
    };
  }
}
