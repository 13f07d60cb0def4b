// The supervised child for a module or the reference.
import { pathToFileURL } from "node:url";
import type { Implementation } from "../../contract/implementation.ts";
import { CannotCheck } from "../../runner/endings.ts";
import { validateImplementation, validateMachine } from "../../runner/shape_checks.ts";
import { describeThrown } from "../process/server.ts";
import { runChild } from "../supervised_child.ts";
import type { ChildSettings } from "../supervision.ts";
import { watchBuiltIns } from "./built_ins.ts";

export interface ModuleSettings extends ChildSettings {
  exported: string;
  /** Where the user ran the command. */
  cwd: string;
}

async function load(file: string, exported: string): Promise<Implementation> {
  const module = await import(pathToFileURL(file).href).catch((error) => {
    throw new CannotCheck(
      `the module does not load: ${describeThrown(error).replace(/^TypeError: (?=SyntaxError|Module)/, "")}`,
    );
  });
  const implementation = module[exported];
  if (implementation === undefined) {
    throw new CannotCheck(
      `the module has no default export; it needs \`export default { name, displays, modes, boot }\``,
    );
  }
  validateImplementation(implementation);
  const machine = await (async () => await implementation.boot(implementation.displays[0]))().catch((error) => {
    throw new CannotCheck(`boot("${implementation.displays[0]}") threw ${describeThrown(error)}`);
  });
  validateMachine(machine);
  await machine.close?.();
  return implementation;
}

export function main({ file, folder, exported, cwd }: ModuleSettings): Promise<never> {
  return runChild(folder, async () => {
    const areBuiltInsIntact = watchBuiltIns();
    Deno.chdir(cwd);
    return { implementation: await load(file, exported), isBlocking: false, canJudge: areBuiltInsIntact };
  });
}
