// The file that both this process and the program map, for the program's pointers.
import { SHARED_SIZE } from "../calls.ts";

const READ_AND_WRITE = 3;
const SHARED = 1;
const OPEN_FOR_BOTH = 2;

/** Pages that are never touched take no room. */
export function mapSharedMemory(path: string): ArrayBuffer {
  const { symbols: libc } = Deno.dlopen("libc.so.6", {
    open: { parameters: ["buffer", "i32"], result: "i32" },
    mmap: { parameters: ["pointer", "usize", "i32", "i32", "i32", "i64"], result: "isize" },
  });
  Deno.writeFileSync(path, new Uint8Array());
  Deno.truncateSync(path, SHARED_SIZE);
  const file = libc.open(new TextEncoder().encode(`${path}\0`), OPEN_FOR_BOTH);
  const address = libc.mmap(null, BigInt(SHARED_SIZE), READ_AND_WRITE, SHARED, file, 0n);
  if (address === -1n) throw new Error(`cannot map ${path}`);
  return Deno.UnsafePointerView.getArrayBuffer(Deno.UnsafePointer.create(address)!, SHARED_SIZE);
}
