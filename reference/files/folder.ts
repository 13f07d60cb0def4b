// The one file of the reference that touches a disk.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { GprError } from "../../conformance/contract/statuses.ts";
import { MOST_FILE_BYTES } from "./container.ts";
import type { FileStore } from "./store.ts";

function statOf(path: string): fs.Stats | undefined {
  return fs.lstatSync(path, { throwIfNoEntry: false });
}

/** Readers see the old file or the new one, never a part of either. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const temporary = join(dirname(path), `.gpr-${randomUUID()}`);
  try {
    const old = statOf(path);
    const file = fs.openSync(temporary, "wx", old?.isFile() ? old.mode : undefined);
    try {
      fs.writeFileSync(file, bytes);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    fs.renameSync(temporary, path);
  } finally {
    if (statOf(temporary)) fs.unlinkSync(temporary);
  }
}

/** The path with every link in it followed, as far as it exists. */
function realPath(path: string): string {
  return statOf(path) ? fs.realpathSync(path) : join(realPath(dirname(path)), path.slice(dirname(path).length));
}

/**
 * Keeps the reference's files in a folder that exists: `reference.boot(display, { files: folderFiles("pictures") })`.
 * The folder is both root and working directory, and no path leaves it, by `..` or by a link.
 * Needs permission to read and write it.
 */
export function folderFiles(folder: string): FileStore {
  if (!statOf(folder) || !fs.statSync(folder).isDirectory()) {
    throw new TypeError(`folderFiles: "${folder}" is not a folder`);
  }
  const root = fs.realpathSync(folder);
  const isInside = (path: string): boolean => path.startsWith(root.endsWith(sep) ? root : root + sep);
  const within = <T>(name: string, action: (path: string) => T): T => {
    try {
      const path = realPath(join(root, name));
      if (!isInside(path)) throw new Error("it leads out of the folder");
      if (statOf(path)?.isFile() === false) throw new Error("it is not a plain file");
      return action(path);
    } catch (error) {
      if ((error as Error).name === "NotCapable") throw error;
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
        return size === undefined ? undefined : new Uint8Array(fs.readFileSync(path));
      }),
    write: (name, bytes) =>
      within(name, (path) => {
        fs.mkdirSync(dirname(path), { recursive: true });
        replaceFile(path, bytes);
      }),
    remove: (name) =>
      within(name, () => {
        // Of a link, only the link goes.
        const path = join(realPath(dirname(join(root, name))), basename(name));
        if (isInside(path)) fs.rmSync(path, { force: true });
      }),
  };
}
