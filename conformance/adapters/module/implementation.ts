// A module's default export, or the reference, in a process of its own so that an endless loop can be stopped.
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Machine } from "../../contract/implementation.ts";
import type { Display } from "../../contract/types.ts";
import { CannotCheck } from "../../runner/endings.ts";
import { entryUrl, existingFile, isCheckout, launchOf } from "../launching.ts";
import { failureFrom } from "../process/implementation.ts";
import { CLOSE_METHOD } from "../process/protocol.ts";
import { Supervisor } from "../supervisor.ts";
import { TemporaryFolder } from "../temporary_folder.ts";
import type { ModuleSettings } from "./module_child.ts";

export interface ModuleSource {
  /** For messages. */
  description: string;
  file: string;
  /** The name under which it exports the implementation. */
  exported: string;
  /** A user's module runs under the user's own deno.json or package.json. */
  isUsers: boolean;
}

export function usersModule(path: string): ModuleSource {
  const file = existingFile(path, "module");
  if (/\.(so|dylib|dll)$/.test(file)) throw new CannotCheck(`${path} is a C library; pass it as --library ${path}`);
  if (!/\.[cm]?[jt]sx?$/.test(file)) {
    throw new CannotCheck(`${path} is not a JavaScript or TypeScript module; for a program, use --exec "COMMAND"`);
  }
  return { description: path, file, exported: "default", isUsers: true };
}

/** Under a user's configuration the kit's packages cannot be found. A bundle needs none. */
async function bundleRunner(): Promise<string | undefined> {
  const folder = new TemporaryFolder("rules");
  addEventListener("unload", () => folder[Symbol.dispose]());
  const source = fileURLToPath(entryUrl("whole_rule"));
  const bundle = join(folder.path, "whole_rule.mjs");
  const args = ["bundle", "--quiet", source, "--output", bundle];
  const { success } = await new Deno.Command(Deno.execPath(), { args, cwd: dirname(source) }).output();
  if (success) return pathToFileURL(bundle).href;
  console.error("Note: `deno bundle` failed, so every call crosses a pipe, which is slower.");
}

let bundledRunner: Promise<string | undefined> | undefined;

export class ModuleImplementation extends Supervisor {
  #needsBundle: boolean;

  constructor({ description, file, exported, isUsers }: ModuleSource, timeout: number) {
    const settingsIn = (folder: string): ModuleSettings => ({ file, folder, exported, cwd: Deno.cwd() });
    const url = entryUrl("module/module_child");
    const configuredBy = isUsers || isCheckout ? dirname(file) : undefined;
    super("module", (folder) => launchOf(description, url, settingsIn(folder), configuredBy), timeout);
    this.#needsBundle = isUsers && isCheckout;
  }

  protected override runnerUrl(): Promise<string | undefined> {
    return this.#needsBundle ? bundledRunner ??= bundleRunner() : Promise.resolve(entryUrl("whole_rule"));
  }

  /** A module's `close` is part of its case. The protocol would leave it until the next boot. */
  protected override async reset(display: Display): Promise<Machine> {
    const close = async (): Promise<void> => {
      const { error } = await this.request(CLOSE_METHOD, {});
      if (error) throw failureFrom(error);
    };
    return { ...await super.reset(display), close };
  }

  override listing(): undefined {}
}
