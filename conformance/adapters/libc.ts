// The system's C library, by its name on Linux and on macOS.
export const isMac: boolean = Deno.build.os === "darwin";
export const hasLibc: boolean = isMac || Deno.build.os === "linux";

export function openLibc<const Symbols extends Deno.ForeignLibraryInterface>(
  symbols: Symbols,
  linuxName = "libc.so.6",
): Deno.DynamicLibrary<Symbols>["symbols"] {
  return Deno.dlopen(isMac ? "libSystem.dylib" : linuxName, symbols).symbols;
}

const FOR_READING_AND_WRITING = 2;
const READ_AND_WRITE = 3;
const SHARED = 1;

/** The start of a file as memory, which every process that maps the file shares. */
export function mapFile(path: string, size: number): ArrayBuffer {
  const libc = openLibc({
    open: { parameters: ["buffer", "i32"], result: "i32" },
    mmap: { parameters: ["pointer", "usize", "i32", "i32", "i32", "i64"], result: "isize" },
    close: { parameters: ["i32"], result: "i32" },
  });
  const file = libc.open(new TextEncoder().encode(`${path}\0`), FOR_READING_AND_WRITING);
  const address = libc.mmap(null, BigInt(size), READ_AND_WRITE, SHARED, file, 0n);
  libc.close(file);
  if (address === -1n) throw new Error(`cannot map ${path}`);
  return Deno.UnsafePointerView.getArrayBuffer(Deno.UnsafePointer.create(address)!, size);
}
