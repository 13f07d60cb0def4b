// Runs in the kit's children: keeps the real standard output for the protocol, and sends all else to standard error.
import { Console } from "node:console";
import process from "node:process";

export type Write = (bytes: Uint8Array) => number;

const UNBUFFERED = 2;

function takeDescriptor(): Write {
  const isMac = Deno.build.os === "darwin";
  const { symbols: libc } = Deno.dlopen(isMac ? "libSystem.dylib" : "libc.so.6", {
    dup: { parameters: ["i32"], result: "i32" },
    dup2: { parameters: ["i32", "i32"], result: "i32" },
    write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
    setvbuf: { parameters: ["pointer", "pointer", "i32", "usize"], result: "i32" },
    stream: { name: isMac ? "__stdoutp" : "stdout", type: "pointer" },
  });
  const output = libc.dup(1);
  libc.dup2(2, 1);
  // What printf has buffered would be lost in a crash.
  libc.setvbuf(new Deno.UnsafePointerView(libc.stream!).getPointer(), null, UNBUFFERED, 0n);
  Deno.env.set("GFORTRAN_UNBUFFERED_PRECONNECTED", "y");
  return (bytes) => {
    const count = Number(libc.write(output, bytes as Uint8Array<ArrayBuffer>, BigInt(bytes.length)));
    return count < 0 ? Deno.exit(1) : count;
  };
}

/** Without a C library, only what JavaScript prints can be diverted. */
function divertStreams(): Write {
  const write = Deno.stdout.writeSync.bind(Deno.stdout);
  Object.assign(console, new Console(process.stderr));
  process.stdout.write = process.stderr.write.bind(process.stderr);
  Deno.stdout.write = Deno.stderr.write.bind(Deno.stderr);
  Deno.stdout.writeSync = Deno.stderr.writeSync.bind(Deno.stderr);
  return write;
}

export function takeStandardOutput(): Write {
  try {
    return takeDescriptor();
  } catch {
    return divertStreams();
  }
}
