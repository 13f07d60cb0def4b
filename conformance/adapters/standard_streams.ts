// Runs in a supervised child: keeps the real standard input and output for the protocol.
// The implementation reads from an empty input, and all that it prints goes to standard error.
import { hasLibc, isMac, openLibc } from "./libc.ts";
import type { Streams } from "./process/serving.ts";

const FOR_READING = 0;
const UNBUFFERED = 2;

function takeDescriptors(): Streams {
  const libc = openLibc({
    open: { parameters: ["buffer", "i32"], result: "i32" },
    dup: { parameters: ["i32"], result: "i32" },
    dup2: { parameters: ["i32", "i32"], result: "i32" },
    setvbuf: { parameters: ["pointer", "pointer", "i32", "usize"], result: "i32" },
    stream: { name: isMac ? "__stdoutp" : "stdout", type: "pointer" },
  });
  // Deno's own files are not handed on to a program that the implementation starts.
  const input = Deno.openSync("/dev/fd/0");
  const output = Deno.openSync("/dev/fd/1", { write: true });
  const inputDescriptor = libc.dup(0);
  libc.dup2(libc.open(new TextEncoder().encode("/dev/null\0"), FOR_READING), 0);
  libc.dup2(2, 1);
  // What printf has buffered would be lost in a crash.
  libc.setvbuf(new Deno.UnsafePointerView(libc.stream!).getPointer(), null, UNBUFFERED, 0n);
  Deno.env.set("GFORTRAN_UNBUFFERED_PRECONNECTED", "y");
  return { input, inputDescriptor, output };
}

/** Without a C library, only what JavaScript prints can be diverted. */
async function divertOutput(): Promise<Streams> {
  const { Console } = await import("node:console");
  const { default: process } = await import("node:process");
  const output = { writeSync: Deno.stdout.writeSync.bind(Deno.stdout) };
  Object.assign(console, new Console(process.stderr));
  process.stdout.write = process.stderr.write.bind(process.stderr);
  Deno.stdout.write = Deno.stderr.write.bind(Deno.stderr);
  Deno.stdout.writeSync = Deno.stderr.writeSync.bind(Deno.stderr);
  return { input: Deno.stdin, inputDescriptor: 0, output };
}

export async function takeStandardStreams(): Promise<Streams> {
  return hasLibc ? takeDescriptors() : await divertOutput();
}
