// The latest call into a library, kept in a file that is mapped into its process. That outlasts a crash.
import { allCalls, type Routine } from "../contract/routines.ts";

const BETWEEN_CASES = 0;
const FOR_READING_AND_WRITING = 2;
const READ_AND_WRITE = 3;
const SHARED = 1;

/** Makes the file, if need be. */
export function clearLatestCall(path: string): void {
  Deno.writeFileSync(path, Uint8Array.of(BETWEEN_CASES));
}

/** Gives a function that notes a call. With no routine, it notes that the case is over. */
export function latestCallWriter(path: string): (routine?: Routine) => void {
  const { symbols: libc } = Deno.dlopen(Deno.build.os === "darwin" ? "libSystem.dylib" : "libc.so.6", {
    open: { parameters: ["buffer", "i32"], result: "i32" },
    mmap: { parameters: ["pointer", "usize", "i32", "i32", "i32", "i64"], result: "pointer" },
  });
  const file = libc.open(new TextEncoder().encode(`${path}\0`), FOR_READING_AND_WRITING);
  const start = libc.mmap(null, 1n, READ_AND_WRITE, SHARED, file, 0n);
  const noted = new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(start!, 1));
  const numbers = new Map(allCalls.map((routine, index) => [routine, index + 1]));
  return (routine) => {
    noted[0] = routine ? numbers.get(routine)! : BETWEEN_CASES;
  };
}

/** None if no case was under way. */
export function readLatestCall(path: string): Routine | undefined {
  return allCalls[Deno.readFileSync(path)[0] - 1];
}
