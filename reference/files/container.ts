// The frame around both of the reference's own file formats: four letters, a version, the contents, and a CRC-32.
// deno-lint-ignore no-import-prefix -- A project that imports the reference by path has not got our import map.
import crc32 from "npm:crc-32@1.2.2";

const VERSION = 1;
const HEAD = 6;
const TAIL = 4;
/** The largest bitmap, with room for its header. */
export const MOST_FILE_BYTES = 4096 * 4096 + 1024;

export type Complain = (detail: string) => never;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Big-endian 16-bit words. */
export function wordBytes(...words: number[]): Uint8Array {
  return Uint8Array.from(words.flatMap((word) => [word >> 8, word]));
}

export function hasMagic(bytes: Uint8Array, magic: string): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === magic;
}

export function wrap(magic: string, parts: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, HEAD + TAIL));
  let end = 0;
  for (const part of [new TextEncoder().encode(magic), wordBytes(VERSION), ...parts]) {
    bytes.set(part, end);
    end += part.length;
  }
  viewOf(bytes).setInt32(end, crc32.buf(bytes.subarray(0, end)));
  return bytes;
}

export function unwrap(magic: string, bytes: Uint8Array, complain: Complain): Uint8Array {
  if (!hasMagic(bytes, magic)) complain(`does not begin with ${magic}`);
  if (bytes.length > MOST_FILE_BYTES) complain(`has ${bytes.length} bytes, and the limit is ${MOST_FILE_BYTES}`);
  if (bytes.length < HEAD + TAIL) complain("is cut off");
  const version = viewOf(bytes).getUint16(4);
  if (version !== VERSION) complain(`has version ${version}, and this release reads version ${VERSION}`);
  const end = bytes.length - TAIL;
  if (viewOf(bytes).getInt32(end) !== crc32.buf(bytes.subarray(0, end))) {
    complain("is damaged or cut off: its checksum is wrong");
  }
  return bytes.subarray(HEAD, end);
}
