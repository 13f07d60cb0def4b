// The file and line of each rule. The package has no sources, so `deno task bundle` runs this to save them in it.
import { isCheckout } from "../conformance/adapters/launching.ts";
import { rules } from "../conformance/rule_list.ts";
import { definitionOf } from "../conformance/runner/definitions.ts";
import { libraryRules } from "../conformance/runner/library_rules.ts";

export function allDefinitions(): Record<string, string | undefined> {
  if (!isCheckout) return JSON.parse(Deno.readTextFileSync(new URL("./definitions.json", import.meta.url)));
  return Object.fromEntries([...libraryRules, ...rules].map(({ id }) => [id, definitionOf(id)]));
}

if (isCheckout && import.meta.main) console.log(JSON.stringify(allDefinitions()));
