// Runs in a child process: loads a user's module, and serves it.

import { pathToFileURL } from "node:url";
import type { Implementation } from "../../contract/implementation.ts";
import { CannotCheck } from "../../runner/endings.ts";
import { validateImplementation, validateMachine } from "../../runner/shape_checks.ts";
import { declineHandshake, describeThrown, serveOnStandardStreams } from "../process/server.ts";
import { takeStandardOutput } from "../standard_streams.ts";

async function load(file: string): Promise<Implementation> {
  const module = await import(pathToFileURL(file).href).catch((error) => {
    throw new CannotCheck(
      `the module does not load: ${describeThrown(error).replace(/^TypeError: (?=SyntaxError|Module)/, "")}`,
    );
  });
  if (module.default === undefined) {
    throw new CannotCheck(
      `the module has no default export; it needs \`export default { name, displays, modes, boot }\``,
    );
  }
  validateImplementation(module.default);
  const machine = await (async () => await module.default.boot(module.default.displays[0]))().catch((error) => {
    throw new CannotCheck(`boot("${module.default.displays[0]}") threw ${describeThrown(error)}`);
  });
  validateMachine(machine);
  await machine.close?.();
  return module.default;
}

export async function main({ file, cwd }: { file: string; cwd: string }): Promise<void> {
  const write = takeStandardOutput();
  Deno.chdir(cwd);
  const implementation = await load(file).catch((error) => declineHandshake(write, error));
  await serveOnStandardStreams(implementation, { write, batched: false });
  Deno.exit(0);
}
