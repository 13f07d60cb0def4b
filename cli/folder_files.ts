import { dirname, join, sep } from "node:path";
import { GprError } from "../conformance/contract/statuses.ts";
import { MOST_FILE_BYTES } from "../reference/files/container.ts";
import type { FileStore } from "../reference/files/store.ts";

/** Readers see the old file or the new one, never a part of either. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const temporary = join(dirname(path), `.gpr-${crypto.randomUUID()}`);
  try {
    using file = Deno.openSync(temporary, { createNew: true, write: true, mode: statOf(path)?.mode ?? undefined });
    for (let rest = bytes; rest.length > 0;) rest = rest.subarray(file.writeSync(rest));
    file.syncSync();
    Deno.renameSync(temporary, path);
  } finally {
    if (statOf(temporary)) Deno.removeSync(temporary);
  }
}

function statOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.lstatSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

/** The path with every link in it followed, as far as it exists. */
function realPath(path: string): string {
  return statOf(path) ? Deno.realPathSync(path) : join(realPath(dirname(path)), path.slice(dirname(path).length));
}

/**
 * Keeps the reference's files in a folder that exists: `reference.boot(display, { files: folderFiles("pictures") })`.
 * The folder is both root and working directory, and no path leaves it, by `..` or by a link.
 * Needs permission to read and write it.
 */
export function folderFiles(folder: string): FileStore {
  if (!statOf(folder) || !Deno.statSync(folder).isDirectory) {
    throw new TypeError(`folderFiles: "${folder}" is not a folder`);
  }
  const root = Deno.realPathSync(folder);
  const within = <T>(name: string, action: (path: string) => T): T => {
    try {
      const path = realPath(join(root, name));
      if (!path.startsWith(root.endsWith(sep) ? root : root + sep)) throw new Error("it leads out of the folder");
      if (statOf(path)?.isFile === false) throw new Error("it is not a plain file");
      return action(path);
    } catch (error) {
      if (error instanceof Deno.errors.NotCapable) throw error;
      throw new GprError("bad_file", `${name}: ${(error as Error).message}`);
    }
  };
  return {
    read: (name) =>
      within(name, (path) => {
        const size = statOf(path)?.size;
        if (size !== undefined && size > MOST_FILE_BYTES) {
          throw new Error(`it has ${size} bytes, and the limit is ${MOST_FILE_BYTES}`);
        }
        return size === undefined ? undefined : Deno.readFileSync(path);
      }),
    write: (name, bytes) =>
      within(name, (path) => {
        Deno.mkdirSync(dirname(path), { recursive: true });
        replaceFile(path, bytes);
      }),
    remove: (name) => within(name, (path) => statOf(path) && Deno.removeSync(path)),
  };
}
