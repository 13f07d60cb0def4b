import { refuse } from "../refusal.ts";

/**
 * Where the reference keeps files. A path is names joined by `/`, none of them empty, `.` or `..`.
 * A store refuses what it cannot do by throwing `GprError`.
 */
export interface FileStore {
  /** The file's bytes, or undefined if there is no such file. */
  read(path: string): Uint8Array | undefined;
  /** Makes or replaces the file, whole or not at all. */
  write(path: string, bytes: Uint8Array): void;
  /** Removes the file, if there is one. */
  remove(path: string): void;
}

/** Files that last as long as the store does. Workstations that are given the same store share them. */
export function memoryFiles(): FileStore {
  const files = new Map<string, Uint8Array>();
  return {
    read: (path) => files.get(path),
    write: (path, bytes) => {
      files.set(path, bytes);
    },
    remove: (path) => {
      files.delete(path);
    },
  };
}

/** The store's top is both the root and the working directory. */
export function canonicalPath(path: string): string {
  const names = path.split("/").filter((name) => name !== "" && name !== ".");
  if (names.length === 0 || names.includes("..") || /[\\\0]/.test(path)) {
    refuse("bad_file", `${JSON.stringify(path)} is not a usable file name`);
  }
  return names.join("/");
}

export function readFile(files: FileStore, path: string): Uint8Array | undefined {
  return files.read(canonicalPath(path));
}

export function writeFile(files: FileStore, path: string, bytes: Uint8Array): void {
  files.write(canonicalPath(path), bytes);
}

export function removeFile(files: FileStore, path: string): void {
  files.remove(canonicalPath(path));
}
