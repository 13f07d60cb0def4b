// Tells the files that a case makes from those that it only reads, such as the implementation's fonts.
import type { Routine } from "../../contract/routines.ts";

export class OwnFiles {
  #names = new Set<unknown>();

  /** Takes each call of a case in turn, and says whether its input `path` names a file of the case's own. */
  isNamedBy({ key, inputs }: Routine, path: unknown): boolean {
    const takesPath = inputs.some(({ name, type }) => name === "path" && type === "string");
    if (!takesPath || path === "") return false;
    if (key !== "loadFontFile") this.#names.add(path);
    return this.#names.has(path);
  }
}
