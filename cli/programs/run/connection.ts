// The workstation's end of the library's socket. library/forward.c describes the messages.
import { decode, encode, type Values } from "../../../conformance/adapters/c/codec.ts";
import type { CArgument, Dialect } from "../../../conformance/adapters/c/layout.ts";
import type { Channel } from "../../../conformance/adapters/process/channel.ts";
import { outputsByName, type Routine } from "../../../conformance/contract/routines.ts";
import { isRefusal } from "../../../conformance/contract/statuses.ts";
import { CannotCheck } from "../../../conformance/runner/endings.ts";
import type { LaterMachine } from "../../../reference/later/mod.ts";
import { laterMembers } from "../../../reference/later/table.ts";
import { argumentsOf, forwardedCalls, SHARED_BASE, WIRE_VERSION } from "../calls.ts";

export type Perform = (routine: Routine, args: unknown[]) => unknown;

const bySymbol = new Map(forwardedCalls.map((routine) => [routine.symbol, routine]));
const NOTHING = new Uint8Array();

function putWord(bytes: Uint8Array, at: number, value: number): Uint8Array {
  for (let byte = 0; byte < 4; byte++) bytes[at + byte] = value >>> 8 * byte;
  return bytes;
}

function word(value: number): Uint8Array {
  return putWord(new Uint8Array(4), 0, value);
}

function wordAt(bytes: Uint8Array, at: number): number {
  return (bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 | bytes[at + 3] << 24) >>> 0;
}

class Hangup {}

export class Connection {
  #unread: Uint8Array = NOTHING;
  #dialect: Dialect = {
    booleanSize: 1,
    members: laterMembers,
    toAddress: (handle, type) => {
      const offset = this.machine().offsetOf(handle as number, type);
      // The pointer of a bitmap that is not shared is its descriptor, which leads nowhere but serves the GMF calls.
      return BigInt(offset === undefined ? handle as number : SHARED_BASE + offset);
    },
    fromAddress: (address, type) => {
      if (type.endsWith("Procedure")) {
        return address === 0n ? null : (...flags: boolean[]) => this.#callBack(address, flags);
      }
      return address < SHARED_BASE ? Number(address) : this.machine().pointerAt(Number(address) - SHARED_BASE);
    },
  };

  constructor(
    private readonly channel: Channel,
    private readonly perform: Perform,
    private readonly machine: () => LaterMachine,
  ) {}

  /** Until the program closes the socket. */
  async serve(): Promise<void> {
    try {
      await this.#serveCalls();
    } catch (error) {
      if (!(error instanceof Hangup)) throw error;
    } finally {
      this.channel.close();
    }
  }

  /** What it gives holds until the next time. */
  async #take(count: number): Promise<Uint8Array> {
    if (this.#unread.length === 0 && count > 0) this.#unread = await this.#more();
    if (this.#unread.length < count) {
      const whole = new Uint8Array(count);
      for (let at = 0; at < count;) {
        if (this.#unread.length === 0) this.#unread = await this.#more();
        const part = this.#cut(Math.min(count - at, this.#unread.length));
        whole.set(part, at);
        at += part.length;
      }
      return whole;
    }
    return this.#cut(count);
  }

  #cut(count: number): Uint8Array {
    const taken = this.#unread.subarray(0, count);
    this.#unread = this.#unread.subarray(count);
    return taken;
  }

  async #more(): Promise<Uint8Array> {
    return await this.channel.read() ?? Promise.reject(new Hangup());
  }

  async #receive(): Promise<Uint8Array[]> {
    const message = await this.#take(wordAt(await this.#take(4), 0));
    const pieces = [];
    for (let at = 0; at < message.length; at += 4 + wordAt(message, at)) {
      pieces.push(message.subarray(at + 4, at + 4 + wordAt(message, at)));
    }
    return pieces;
  }

  #send(pieces: Uint8Array[]): void {
    const message = new Uint8Array(pieces.reduce((sum, { length }) => sum + 4 + length, 4));
    putWord(message, 0, message.length - 4);
    let at = 4;
    for (const piece of pieces) {
      putWord(message, at, piece.length);
      message.set(piece, at + 4);
      at += 4 + piece.length;
    }
    this.channel.send(message);
  }

  /** Until a procedure returns. */
  async #serveCalls(): Promise<void> {
    for (let pieces; (pieces = await this.#receive()).length > 0;) this.#send(await this.#answer(pieces));
  }

  async #callBack(address: bigint, flags: boolean[]): Promise<void> {
    this.#send([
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
    const given = new Map<CArgument, Uint8Array>();
    for (const [index, argument] of layout.entries()) {
      if (argument.flow.startsWith("in")) given.set(argument, pieces[index]);
    }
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
