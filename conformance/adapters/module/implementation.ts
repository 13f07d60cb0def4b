import { CannotCheck } from "../../runner/endings.ts";
import { existingFile, ownChild } from "../launching.ts";
import { ProcessImplementation } from "../process/implementation.ts";

class ModuleImplementation extends ProcessImplementation {
  override listing(): undefined {}
}

/** A module's default export, in a process of its own so that an endless loop can be stopped. */
export function moduleImplementation(path: string, timeout: number): ProcessImplementation {
  const file = existingFile(path, "module");
  if (/\.(so|dylib|dll)$/.test(file)) throw new CannotCheck(`${path} is a C library; pass it as --library ${path}`);
  if (!/\.[cm]?[jt]sx?$/.test(file)) {
    throw new CannotCheck(`${path} is not a JavaScript or TypeScript module; for a program, use --exec "COMMAND"`);
  }
  return new ModuleImplementation(ownChild("module_child", path, file, { cwd: Deno.cwd() }), timeout, "");
}
