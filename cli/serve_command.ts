// `gpr serve`: the reference as a process.
import { Command } from "commander";
import { serveOnStandardStreams } from "../conformance/adapters/process/server.ts";
import { CannotCheck } from "../conformance/runner/endings.ts";
import { reference } from "../reference/mod.ts";

export function serveCommand(): Command {
  return new Command("serve").description("offer the reference in the process protocol, on standard input and output")
    .action(() =>
      serveOnStandardStreams(reference, { write: (bytes) => Deno.stdout.writeSync(bytes), batched: true }).catch(
        (error) => {
          throw error instanceof RangeError ? new CannotCheck(error.message) : error;
        },
      )
    );
}
