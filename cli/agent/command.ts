// `gpr agent`: writes the C file that lets `gpr check --exec` judge a library on any machine.
import { Command } from "commander";
import { linkName } from "../../conformance/adapters/c/codec.ts";
import { allCalls } from "../../conformance/contract/routines.ts";
import { CannotCheck } from "../../conformance/runner/endings.ts";
import { print, save } from "../io.ts";
import { listOption } from "../options.ts";
import calls from "./calls.c" with { type: "text" };
import declarations from "./declarations.c" with { type: "text" };
import host from "./host.c" with { type: "text" };
import json from "./json.c" with { type: "text" };
import server from "./server.c" with { type: "text" };
import { KIT_HOOKS, type Linking, tables } from "./tables.ts";
import values from "./values.c" with { type: "text" };

interface Flags {
  output?: string;
  only?: string[];
  without?: string[];
}

const linkNames = [...allCalls.map(linkName), ...KIT_HOOKS];

/** `line`, `gpr_$line` and FORTRAN's `gpr_$line_` all mean one routine. */
function linkNameFor(given: string): string {
  const bare = given.replace(/_$/, "");
  const name = [bare, `gpr_$${bare}`].find((name) => linkNames.includes(name));
  if (name) return name;
  throw new CannotCheck(
    `there is no routine or hook "${given}". Give names such as draw_box, 'gmf_$open' or gpr_host_pixels; ` +
      "a shell needs quotes around a $.",
  );
}

function linkingFor(flags: Flags): Linking {
  const only = flags.only?.map(linkNameFor);
  const without = flags.without?.map(linkNameFor) ?? [];
  const linking: Linking = (name) => {
    if (without.includes(name) || only?.includes(name) === false) return "never";
    return only || name.includes("_$") ? "always" : "if linked";
  };
  if (linking("gpr_$init") === "never") throw new CannotCheck("nothing can be checked without init");
  return linking;
}

export function agentCommand(): Command {
  return new Command("agent").description("write a C file that offers any GPR library to `gpr check --exec`")
    .option("-o, --output <file>", "write there, and not to standard output")
    .addOption(listOption("--without <names>", "leave out these routines, for a compiler with no weak symbols"))
    .addOption(listOption("--only <names>", "use just these routines and hooks"))
    .addHelpText("after", "\ndocs/agent.md says how to build and run it.")
    .action((flags: Flags) => {
      const source = [declarations, tables(linkingFor(flags)), json, values, host, calls, server].join("\n");
      if (flags.output) save(flags.output, source);
      else print(source);
    });
}
