// What both ends of the process protocol share. docs/process.md describes it.
// This file and the server import no package, because they run under the user's own configuration.
import type { Display, Mode } from "../../contract/types.ts";
import type { TypeName } from "../../contract/values.ts";

export const PROTOCOL_VERSION = 1;
/** The longest message, in characters. */
const MESSAGE_LIMIT = 16 << 20;
/** How deep its arrays and objects may lie within each other. No call needs more than six. */
const DEPTH_LIMIT = 64;
/** A message no longer than this is harmless however it is nested, and is not examined. */
const SHORT_LINE = 256;

/** JSON-RPC keeps these codes for itself; any other error code is a GPR status. */
export const errorCodes = {
  parse: -32700,
  invalidRequest: -32600,
  noSuchMethod: -32601,
  invalidParams: -32602,
  crash: -32000,
};

/** Only the kit's own children mark an error with this `data`. It says that the implementation is not to blame. */
export const KIT_FAILED = "the kit failed";
/** Only they are sent this request, which closes the machine. */
export const CLOSE_METHOD = "close_machine";

export function isStatusCode(code: number): boolean {
  return code !== 0 && (code < -32768 || code > -32000);
}

export interface Message {
  jsonrpc: "2.0";
  id?: number | string | null;
  method?: string;
  params?: Record<string, unknown>;
  result?: unknown;
  error?: { code: number; message: string; data?: unknown };
}

export interface Hello {
  version: number;
  name: string;
  displays: Display[];
  modes: Mode[];
  calls: string[];
  overlaps?: boolean;
  callbacks?: boolean;
  /** It can read and write pixels in the packed form, in cases whose `boot` says so too. */
  packedPixels?: boolean;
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

/** Base 64, after "1:" for a byte each or "4:" for four, the lowest first. */
export function packed(pixels: Uint32Array): string {
  let bits = 0;
  for (let index = 0; index < pixels.length; index++) bits |= pixels[index];
  if (bits >>> 8 === 0) return `1:${new Uint8Array(pixels).toBase64()}`;
  return `4:${new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength).toBase64()}`;
}

/** Anything but well-packed pixels is given back as it is. */
export function unpacked(value: unknown): unknown {
  if (typeof value !== "string" || !/^[14]:/.test(value)) return value;
  try {
    const bytes = Uint8Array.fromBase64(value.slice(2));
    return value[0] === "1" ? new Uint32Array(bytes) : new Uint32Array(bytes.buffer);
  } catch {
    return value;
  }
}

/** Parsing millions of levels would take gigabytes. */
function requireShallow(line: string): void {
  let depth = 0;
  const marks = /[[\]{}"]/g;
  for (let mark = marks.exec(line); mark; mark = marks.exec(line)) {
    if (mark[0] === '"') marks.lastIndex = endOfString(line, mark.index);
    else depth += mark[0] === "[" || mark[0] === "{" ? 1 : -1;
    if (depth > DEPTH_LIMIT) {
      throw new RangeError(`a message was nested deeper than the limit of ${DEPTH_LIMIT} levels`);
    }
  }
}

function endOfString(line: string, start: number): number {
  for (let end = line.indexOf('"', start + 1); end > 0; end = line.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (line[end - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 0) return end + 1;
  }
  return line.length;
}

/** Cuts a stream of bytes into lines. */
export class LineReader {
  #decoder = new TextDecoder();
  #partial = "";

  /** Gives the lines that the chunk completes, but for blank ones. Throws a RangeError if one is over a limit. */
  push(chunk: Uint8Array): string[] {
    const lines = this.#decoder.decode(chunk, { stream: true }).split("\n");
    lines[0] = this.#partial + lines[0];
    if (lines[0].length > MESSAGE_LIMIT) {
      throw new RangeError(`a message was longer than the limit of ${MESSAGE_LIMIT} characters`);
    }
    this.#partial = lines.pop()!;
    for (const line of lines) if (line.length > SHORT_LINE) requireShallow(line);
    return lines.filter((line) => line.trim() !== "");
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
