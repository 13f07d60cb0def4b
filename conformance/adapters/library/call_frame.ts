// The arguments of one call into a library: laid out before it, and examined after it.
import type { Routine } from "../../contract/routines.ts";
import { inputsUnaltered, outputsInBounds, outputsWritten, statusWritten } from "../../runner/library_rules.ts";
import { type Fault, faultKey, type Watching } from "./argument_faults.ts";
import { carriesData, decode, encode, sizeOf, type Values } from "../c/codec.ts";
import { type CArgument, type Dialect, layoutOf } from "../c/layout.ts";
import { areEqual, GuardedMemory } from "./guarded_memory.ts";
import type { KnownBitmaps } from "./known_bitmaps.ts";
import { owedCount, roomFor } from "../c/owed_outputs.ts";
import { describeUnwritten, type Shape, unwrittenOffsets, zeroUnwritten } from "./unwritten_fields.ts";

// They differ from each other and from every fill, so that copying too much from one argument to another shows.
const INPUT_GUARD = 0xc7;
const OUTPUT_GUARD = 0xd9;
const OFFSETS_REPORTED = 32;
const STATUS: Shape = { isArray: false, elementSize: 4, fields: [{ path: "", offset: 0, size: 4 }] };

interface Slot {
  argument: CArgument;
  memory: GuardedMemory;
  /** What an input held before the call. */
  given?: Uint8Array<ArrayBuffer>;
}

/** The x and y arrays are two arguments in C, and one parameter to the kit. */
function nameOf({ name, part, parameter }: CArgument): string {
  return part === "x" || part === "y" ? `${parameter.name} (${name})` : name;
}

function inBytes(count: number): string {
  return count === 1 ? "1 byte" : `${count} bytes`;
}

export class CallFrame {
  readonly faults: Omit<Fault, "earlierCalls">[] = [];
  #slots: Slot[];
  #status: GuardedMemory;

  /** `values` holds the inputs by name, and gains the outputs. Unless the call is watched, outputs start as zeros. */
  constructor(
    private readonly routine: Routine,
    private readonly values: Values,
    private readonly dialect: Dialect,
    private readonly watching?: Watching,
  ) {
    this.#slots = layoutOf(routine).filter(({ flow }) => flow !== "result").map((argument) => this.#slotFor(argument));
    this.#status = this.#output(STATUS.elementSize);
  }

  #output(size: number): GuardedMemory {
    const memory = GuardedMemory.of(size, OUTPUT_GUARD);
    memory.bytes.fill(this.watching?.fill ?? 0);
    return memory;
  }

  #slotFor(argument: CArgument): Slot {
    // The room of an input list is not known until it is encoded.
    const room = (roomFor(argument, this.values) || 0) * sizeOf(argument, this.dialect);
    if (argument.flow === "out") return { argument, memory: this.#output(room) };
    const given = encode(argument, this.values, this.dialect, room);
    const memory = GuardedMemory.of(given.length, argument.flow === "in" ? INPUT_GUARD : OUTPUT_GUARD);
    memory.bytes.set(given);
    return { argument, memory, given };
  }

  /** What to pass, with the status last. */
  get addresses(): Uint8Array[] {
    return [...this.#slots.map(({ memory }) => memory.onwards), this.#status.onwards];
  }

  /** What FORTRAN passes after that. */
  get textLengths(): bigint[] {
    const texts = this.#slots.filter(({ argument }) => argument.element.cType === "char");
    return texts.map(({ memory }) => BigInt(memory.bytes.length));
  }

  #report(rule: string, parameter: string, deed: string, offsets?: number[]): void {
    const routine = this.routine.name;
    this.faults.push({ rule, routine, parameter, message: `${routine} ${deed}`, offsets });
  }

  #checkGuard(rule: string, name: string, memory: GuardedMemory, side: string, distance: number): void {
    if (distance === 0) return;
    const reach = `${memory.isAtLimit(distance) ? "at least" : "up to"} ${inBytes(distance)}`;
    this.#report(rule, name, `wrote ${reach} ${side} of ${name}, which has room for ${inBytes(memory.bytes.length)}`);
  }

  #checkGuards(rule: string, name: string, memory: GuardedMemory): void {
    this.#checkGuard(rule, name, memory, "past the end", memory.overrun());
    this.#checkGuard(rule, name, memory, "before the start", memory.underrun());
  }

  /** Looks for what no call may do, whatever its status. */
  checkWrites(): void {
    for (const { argument, memory, given } of this.#slots) {
      const name = nameOf(argument);
      if (argument.flow === "in" && !areEqual(given!, memory.bytes)) {
        const offset = given!.findIndex((byte, at) => byte !== memory.bytes[at]);
        const index = argument.extent ? `, first at [${Math.floor(offset / argument.element.size)}]` : "";
        this.#report(inputsUnaltered.id, name, `altered its input ${name}${index}`);
      }
      this.#checkGuards(argument.flow === "in" ? inputsUnaltered.id : outputsInBounds.id, name, memory);
    }
    this.#checkGuards(outputsInBounds.id, "status", this.#status);
  }

  /** What is unwritten of the status counts as zero. */
  readStatus(): number {
    const { bytes } = this.#status;
    const fill = this.watching?.fill;
    const isFill = (at: number): boolean => bytes[at] === fill && bytes[at + 1] === fill;
    if (fill !== undefined && (isFill(0) || isFill(2))) {
      this.#report(statusWritten.id, "status", describeUnwritten("the status", bytes, STATUS, [0], fill), [0]);
      zeroUnwritten(bytes, STATUS, [0], fill);
    }
    return new DataView(bytes.buffer, bytes.byteOffset).getInt32(0, true);
  }

  /** Says whether it changed the output's bytes. */
  #checkWritten({ argument, memory: { bytes } }: Slot, bitmaps: KnownBitmaps, { fill, certain }: Watching): boolean {
    const { name, extent, element } = argument;
    const elementSize = sizeOf(argument, this.dialect);
    const fields = element.fields ?? [{ path: "", offset: 0, size: elementSize }];
    const shape = { isArray: extent !== undefined, elementSize, fields };
    const owed = Math.min(owedCount(this.routine, argument, this.values, bitmaps), bytes.length / elementSize);
    const offsets = unwrittenOffsets(bytes, shape, owed, fill);
    if (offsets.length === 0) return false;
    const deed = describeUnwritten(name, bytes, shape, offsets, fill);
    this.#report(outputsWritten.id, name, deed, offsets.slice(0, OFFSETS_REPORTED));
    if (!certain.includes(faultKey(this.faults.at(-1)!))) return false;
    zeroUnwritten(bytes, shape, offsets, fill);
    return true;
  }

  /** Adds the outputs of a call that succeeded to the values. `returned` is the function's result, if it has one. */
  readOutputs(returned: number, bitmaps: KnownBitmaps): void {
    const { routine, values, dialect, watching } = this;
    const outputs = new Map<CArgument, Uint8Array>();
    for (const { argument, memory } of this.#slots) {
      if (argument.flow === "in") continue;
      const isCappedList = argument.extent !== undefined && "atMost" in argument.extent;
      outputs.set(argument, isCappedList ? memory.onwards : memory.bytes);
      // Items stored beyond the room are handed on, so that the rules about a list's length see them.
      if (isCappedList) {
        values.capacity = values.capacity as number + Math.ceil(memory.overrun() / argument.element.size);
      }
    }
    const result = layoutOf(routine).find(({ flow }) => flow === "result");
    if (result) outputs.set(result, new Uint8Array(Uint32Array.of(returned).buffer));
    decode(routine, outputs, values, dialect);

    if (watching) {
      const slots = this.#slots.filter(({ argument }) => argument.flow === "out");
      const changed = slots.filter((slot) => this.#checkWritten(slot, bitmaps, watching));
      if (changed.length > 0) decode(routine, outputs, values, dialect);
    }
    if (values.data === String.fromCharCode(watching?.fill ?? 0) && !carriesData(values.type)) values.data = null;
  }

  release(): void {
    for (const { memory } of this.#slots) memory.release();
    this.#status.release();
  }
}
