// The workstation's end of the library's socket. c/forward.c describes the messages.
import { decode, encode, type Values } from "../../../conformance/adapters/c_codec.ts";
import type { Dialect } from "../../../conformance/adapters/c_layout.ts";
import { outputsByName, type Routine } from "../../../conformance/contract/routines.ts";
import { isRefusal } from "../../../conformance/contract/statuses.ts";
import { CannotCheck } from "../../../conformance/runner/endings.ts";
import { argumentsOf, forwardedCalls, laterMembers, POINTER_BASE, POINTER_STEP, WIRE_VERSION } from "../calls.ts";

export type Perform = (routine: Routine, args: unknown[]) => unknown;

const bySymbol = new Map(forwardedCalls.map((routine) => [routine.symbol, routine]));
const NOTHING = new Uint8Array();

function word(value: number): Uint8Array {
  return new Uint8Array(Uint32Array.of(value).buffer);
}

function wordAt(bytes: Uint8Array, at: number): number {
  return (bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 | bytes[at + 3] << 24) >>> 0;
}

class Hangup {}

export class Connection {
  #buffer = new Uint8Array(1 << 16);
  #start = 0;
  #end = 0;
  #dialect: Dialect = {
    booleanSize: 1,
    members: laterMembers,
    toAddress: (handle) => POINTER_BASE + BigInt(handle as number) * POINTER_STEP,
    fromAddress: (address, type) => {
      if (type.endsWith("Procedure")) {
        return address === 0n ? null : (...flags: boolean[]) => this.#callBack(address, flags);
      }
      const offset = address - POINTER_BASE;
      return offset > 0n && offset % POINTER_STEP === 0n ? Number(offset / POINTER_STEP) : 0;
    },
  };

  constructor(private readonly socket: Deno.Conn, private readonly perform: Perform) {}

  /** Until the program closes the socket. */
  async serve(): Promise<void> {
    try {
      await this.#serveCalls();
    } catch (error) {
      if (!(error instanceof Hangup)) throw error;
    } finally {
      this.socket.close();
    }
  }

  async #take(count: number): Promise<Uint8Array> {
    if (this.#start + count > this.#buffer.length) {
      const unread = this.#buffer.subarray(this.#start, this.#end);
      this.#buffer = new Uint8Array(Math.max(count, 1 << 16));
      this.#buffer.set(unread);
      [this.#start, this.#end] = [0, unread.length];
    }
    while (this.#end - this.#start < count) {
      const read = await this.socket.read(this.#buffer.subarray(this.#end)).catch(() => null);
      if (read === null) throw new Hangup();
      this.#end += read;
    }
    return this.#buffer.subarray(this.#start, this.#start += count);
  }

  async #receive(): Promise<Uint8Array[]> {
    const message = await this.#take(wordAt(await this.#take(4), 0));
    const pieces = [];
    for (let at = 0; at < message.length; at += 4 + wordAt(message, at)) {
      pieces.push(message.subarray(at + 4, at + 4 + wordAt(message, at)));
    }
    return pieces;
  }

  async #send(pieces: Uint8Array[]): Promise<void> {
    let message = new Uint8Array(pieces.reduce((sum, { length }) => sum + 4 + length, 4));
    const view = new DataView(message.buffer);
    view.setUint32(0, message.length - 4, true);
    pieces.reduce(
      (at, piece) => (view.setUint32(at, piece.length, true), message.set(piece, at + 4), at + 4 + piece.length),
      4,
    );
    while (message.length > 0) {
      message = message.subarray(await this.socket.write(message).catch(() => Promise.reject(new Hangup())));
    }
  }

  /** Until a procedure returns. */
  async #serveCalls(): Promise<void> {
    for (let pieces; (pieces = await this.#receive()).length > 0;) await this.#send(await this.#answer(pieces));
  }

  async #callBack(address: bigint, flags: boolean[]): Promise<void> {
    await this.#send([
      NOTHING,
      new Uint8Array(BigUint64Array.of(address).buffer),
      Uint8Array.from(flags, (flag) => flag ? 0xff : 0),
    ]);
    await this.#serveCalls();
  }

  async #answer([version, name, ...pieces]: Uint8Array[]): Promise<Uint8Array[]> {
    const routine = bySymbol.get(String.fromCharCode(...name));
    if (!routine || wordAt(version, 0) > WIRE_VERSION) {
      throw new CannotCheck("the program was built by a later release; build it again");
    }
    const layout = argumentsOf(routine);
    const given = new Map(
      layout.flatMap((argument, index) => argument.flow.startsWith("in") ? [[argument, pieces[index]]] : []),
    );
    const inputs = decode(routine, given, {}, this.#dialect);
    let outputs: Values;
    try {
      outputs = outputsByName(routine, await this.perform(routine, routine.inputs.map(({ name }) => inputs[name])));
    } catch (error) {
      if (isRefusal(error)) return [word(error.code)];
      throw error;
    }
    // An event without a character leaves the caller's as it was.
    return [
      word(0),
      ...layout.map((argument) =>
        argument.flow === "in" || outputs[argument.parameter.name] === null
          ? NOTHING
          : encode(argument, outputs, this.#dialect)
      ),
    ];
  }
}
