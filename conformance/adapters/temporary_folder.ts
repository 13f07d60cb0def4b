// The one way in which the kit makes a folder for its own files.
import { tmpdir } from "node:os";
import { CannotCheck, messageOf } from "../runner/endings.ts";

/** An operating system's complaint, less the call and path that Deno adds. */
export function causeOf(error: unknown): string {
  return messageOf(error).replace(/ \(os error \d+\).*/s, "").toLowerCase();
}

export class TemporaryFolder {
  /** Absolute, and with no link in it, so that it means the same wherever a process goes. */
  readonly path: string;

  constructor(purpose: string) {
    try {
      this.path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: `gpr-${purpose}-` }));
    } catch (error) {
      throw new CannotCheck(
        `cannot make a temporary folder in ${tmpdir()}: ${causeOf(error)}. TMPDIR can name another folder.`,
      );
    }
  }

  /** Removes it with all that is in it. A link in it is removed, and not followed. */
  [Symbol.dispose](): void {
    try {
      Deno.removeSync(this.path, { recursive: true });
    } catch (error) {
      if (error instanceof Deno.errors.NotFound) return;
      console.error(`warning: cannot remove ${this.path}: ${causeOf(error)}`);
    }
  }
}
