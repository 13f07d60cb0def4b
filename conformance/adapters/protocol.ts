// What both ends of the process protocol share. docs/process.md describes it.
// This file and the server import no package, because they run under the user's own configuration.
import type { Display, Mode } from "../contract/types.ts";
import type { TypeName } from "../contract/values.ts";

export const PROTOCOL_VERSION = 1;
/** The longest message, in characters. */
const MESSAGE_LIMIT = 16 << 20;

/** JSON-RPC keeps these codes for itself; any other error code is a GPR status. */
export const errorCodes = {
  parse: -32700,
  invalidRequest: -32600,
  noSuchMethod: -32601,
  invalidParams: -32602,
  crash: -32000,
};

export function isStatusCode(code: number): boolean {
  return code !== 0 && (code < -32768 || code > -32000);
}

export interface Message {
  jsonrpc: "2.0";
  id?: number | string | null;
  method?: string;
  params?: Record<string, unknown>;
  result?: unknown;
  error?: { code: number; message: string };
}

export interface Hello {
  version: number;
  name: string;
  displays: Display[];
  modes: Mode[];
  calls: string[];
  overlaps?: boolean;
  callbacks?: boolean;
}

export function isProcedure(type: TypeName): boolean {
  return type === "windowProcedure" || type === "hiddenMemoryProcedure";
}

/** JSON would spell a typed array as an object. */
export function toWire(value: unknown): unknown {
  if (!ArrayBuffer.isView(value)) return value;
  const items = value as Uint32Array;
  const list = new Array(items.length);
  for (let index = 0; index < items.length; index++) list[index] = items[index];
  return list;
}

/** Cuts a stream of bytes into lines. */
export class LineReader {
  #decoder = new TextDecoder();
  #partial = "";

  /** Gives the lines that the chunk completes, and throws a RangeError if one is over the limit. */
  push(chunk: Uint8Array): string[] {
    const lines = this.#decoder.decode(chunk, { stream: true }).split("\n");
    lines[0] = this.#partial + lines[0];
    if (lines[0].length > MESSAGE_LIMIT) {
      throw new RangeError(`a message was longer than the limit of ${MESSAGE_LIMIT} characters`);
    }
    this.#partial = lines.pop()!;
    return lines;
  }

  /** What has come since the last line break. */
  get unfinished(): string {
    return this.#partial;
  }
}

export function writeAllSync(write: (bytes: Uint8Array) => number, text: string): void {
  for (let rest = encoder.encode(text); rest.length > 0;) rest = rest.subarray(write(rest));
}

const encoder = new TextEncoder();
