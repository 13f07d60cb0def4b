// The folder in which a library starts, and which holds the files of each case.
// The library may leave it, remove it or put links in it. Whatever it does, the kit writes and removes only inside it.
import { dirname, join, resolve } from "node:path";
import { GprError } from "../../contract/statuses.ts";

function entryAt(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.lstatSync(path);
  } catch {
    return undefined;
  }
}

function isRealFolder(path: string): boolean {
  return entryAt(path)?.isDirectory === true && Deno.realPathSync(path) === path;
}

/** Of a link, only the link goes. */
function removeIfThere(path: string): void {
  if (entryAt(path)) Deno.removeSync(path, { recursive: true });
}

export class WorkFolder {
  /** What the library made while it started, such as a log. */
  #kept = new Set<string>();

  /** `path` is absolute, and lies in a folder that the kit has made. */
  constructor(private readonly path: string) {
    this.empty();
    Deno.chdir(path);
  }

  #names(): string[] {
    return Array.from(Deno.readDirSync(this.path), ({ name }) => name);
  }

  /** Makes a folder within this one, or this one itself, in place of any link or file that has its name. */
  #provide(folder: string): void {
    if (isRealFolder(folder)) return;
    if (folder !== this.path) this.#provide(dirname(folder));
    else if (!isRealFolder(dirname(folder))) throw new Error(`the kit's folder ${dirname(folder)} has gone`);
    removeIfThere(folder);
    Deno.mkdirSync(folder);
  }

  /** The folder is the root too, so that no name leads out of it. */
  #placeOf(name: string): string {
    return join(this.path, resolve("/", name));
  }

  #isWorkingFolder(): boolean {
    try {
      return Deno.cwd() === this.path;
    } catch {
      // The library's working folder has been removed.
      return false;
    }
  }

  keepWhatIsThere(): void {
    this.#provide(this.path);
    this.#kept = new Set(this.#names());
  }

  empty(): void {
    this.#provide(this.path);
    for (const name of this.#names()) if (!this.#kept.has(name)) removeIfThere(join(this.path, name));
  }

  /** The name by which the library finds a file of the case, wherever it is now. */
  nameForLibrary(name: string): string {
    const place = this.#placeOf(name);
    return this.#isWorkingFolder() && resolve(this.path, name) === place ? name : place;
  }

  write(name: string, bytes: Uint8Array): void {
    this.remove(name);
    Deno.writeFileSync(this.#placeOf(name), bytes, { createNew: true });
  }

  remove(name: string): void {
    const place = this.#placeOf(name);
    if (place === join(this.path, "/")) throw new GprError("bad_file");
    this.#provide(dirname(place));
    removeIfThere(place);
  }
}
