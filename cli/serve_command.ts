// `gpr serve`: the reference as a process.
import { Command } from "commander";
import { serve } from "../conformance/adapters/process/serving.ts";
import { CannotCheck } from "../conformance/runner/endings.ts";
import { reference } from "../reference/mod.ts";

export function serveCommand(): Command {
  return new Command("serve").description("offer the reference in the process protocol, on standard input and output")
    .action(() =>
      serve(reference, { input: Deno.stdin, inputDescriptor: 0, output: Deno.stdout }, { kind: "reference" }).catch(
        (error) => {
          throw error instanceof RangeError ? new CannotCheck(error.message) : error;
        },
      )
    );
}
