// Reading and writing users' files, and the terminal.
import { Buffer } from "node:buffer";
import { dirname, join, resolve } from "node:path";
import picocolors from "picocolors";
import { writeAllSync } from "../conformance/adapters/process/protocol.ts";
import { causeOf } from "../conformance/adapters/temporary_folder.ts";
import type { Colors } from "../conformance/reports/terminal.ts";
import { CannotCheck } from "../conformance/runner/endings.ts";
import { replaceFile } from "../reference/files/folder.ts";

export { causeOf };

/** UTF-16 is known by its byte-order mark, or by the zero beside the first character. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : "utf-8";
}

/** V8's longest string. */
const MOST_CHARACTERS = 2 ** 29 - 24;

function requireShortEnough(start: Uint8Array, size: number): void {
  const limit = MOST_CHARACTERS * (encodingOf(start) === "utf-8" ? 1 : 2);
  if (size > limit) throw new Error(`it has ${size} bytes or more, and the limit is ${limit}`);
}

/** A file that is too long is refused by its size. A pipe has none, and is read only as far as the limit. */
function readBytes(path: string): Uint8Array {
  using file = Deno.openSync(path);
  const { size } = file.statSync();
  const chunks: Uint8Array[] = [];
  const buffer = new Uint8Array(1 << 20);
  let total = 0;
  for (let count; (count = file.readSync(buffer)) !== null;) {
    chunks.push(buffer.slice(0, count));
    total += count;
    requireShortEnough(chunks[0], Math.max(size, total));
  }
  return Buffer.concat(chunks);
}

export function readText(path: string): string {
  try {
    const bytes = readBytes(path);
    return new TextDecoder(encodingOf(bytes)).decode(bytes);
  } catch (error) {
    throw new CannotCheck(`cannot read ${path}: ${causeOf(error)}`);
  }
}

export function exists(path: string): boolean {
  try {
    return Boolean(Deno.statSync(path));
  } catch {
    return false;
  }
}

/** So that a long run does not end by finding that its result has nowhere to go. */
export function requireWritable(path: string): void {
  try {
    if (exists(path) && Deno.statSync(path).isDirectory) throw new Error("it is a folder");
    if (exists(path) && !Deno.statSync(path).isFile) return;
    Deno.mkdirSync(dirname(path), { recursive: true });
    Deno.removeSync(Deno.makeTempFileSync({ dir: dirname(path) }));
  } catch (error) {
    throw new CannotCheck(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/** Refuses to let one output replace an input, or another output. */
export function requireDistinct(outputs: (string | undefined)[], inputs: (string | undefined)[]): void {
  const identityOf = (path: string): string => exists(path) ? Deno.realPathSync(path) : resolve(path);
  const isFile = (path?: string): path is string => path !== undefined && (!exists(path) || Deno.statSync(path).isFile);
  const taken = new Map(inputs.filter(isFile).map((path) => [identityOf(path), "an input of this command"]));
  for (const path of outputs.filter(isFile)) {
    if (taken.has(identityOf(path))) {
      throw new CannotCheck(`cannot write ${path}: it is ${taken.get(identityOf(path))}`);
    }
    taken.set(identityOf(path), "named for two outputs");
  }
}

export function save(path: string, contents: string | Uint8Array): void {
  requireWritable(path);
  const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
  try {
    // A device or a pipe is written to, and a link is followed; neither is replaced.
    if (exists(path) && !Deno.statSync(path).isFile) Deno.writeFileSync(path, bytes);
    else replaceFile(exists(path) ? Deno.realPathSync(path) : path, bytes);
  } catch (error) {
    throw new CannotCheck(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/** For a file whose name the kit has chosen. A link of that name is replaced, and what it leads to is left alone. */
export function saveUnderOwnName(path: string, bytes: Uint8Array): void {
  try {
    Deno.mkdirSync(dirname(path), { recursive: true });
    replaceFile(path, bytes);
  } catch (error) {
    throw new CannotCheck(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/** Where the kit keeps what it may need again. */
export function cacheFolder(): string {
  const home = Deno.env.get("HOME") ?? Deno.env.get("USERPROFILE") ?? Deno.cwd();
  return resolve(Deno.env.get("XDG_CACHE_HOME") || join(home, ".cache"), "gpr-kit");
}

export function print(text: string): void {
  try {
    writeAllSync((bytes) => Deno.stdout.writeSync(bytes), text.endsWith("\n") ? text : `${text}\n`);
  } catch (error) {
    // The reader, `head` for one, has all that it wants.
    if (!(error instanceof Deno.errors.BrokenPipe)) {
      throw new CannotCheck(`cannot write to standard output: ${causeOf(error)}`);
    }
  }
}

export function terminalColors(): Colors {
  return picocolors.createColors(!Deno.noColor && Deno.stdout.isTerminal());
}

/** The columns that standard output has, unless it goes to a file or a pipe and COLUMNS does not say. */
export function terminalWidth(): number | undefined {
  const columns = Number(Deno.env.get("COLUMNS")) || (Deno.stdout.isTerminal() ? Deno.consoleSize().columns : 0);
  return columns > 0 ? columns : undefined;
}

/** Shows one changing line on a terminal; an empty text removes it. */
export function showProgress(text: string): void {
  if (!Deno.stderr.isTerminal() || Deno.env.get("TERM") === "dumb") return;
  Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K${text.slice(0, (Deno.consoleSize().columns || 80) - 1)}`));
}

export function shellQuote(word: string): string {
  return /^[\w./:=@+,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Resolves to the exit status that the first Ctrl-C, or like signal, calls for. */
export function interruption(): Promise<number> {
  const signals: [Deno.Signal, number][] = [["SIGINT", 130], ["SIGTERM", 143], ["SIGHUP", 129]];
  return new Promise((resolve) => {
    for (const [signal, status] of signals.slice(0, Deno.build.os === "windows" ? 1 : undefined)) {
      Deno.addSignalListener(signal, () => resolve(status));
    }
  });
}
