// The mistakes that any routine can make: doing nothing, hiding its errors, and giving the wrong status.
import { resultFromOutputs, type Routine, routines } from "../../contract/routines.ts";
import { sampleOf } from "../../contract/samples.ts";
import { GprError } from "../../contract/statuses.ts";
import { handleTypes } from "../../contract/values.ts";
import { allRules } from "../../rules/mod.ts";
import { around, unlessRefused } from "../wrapper.ts";
import { type Fault, fault } from "./fault.ts";

function emptyResult(routine: Routine): unknown {
  return resultFromOutputs(
    routine,
    Object.fromEntries(routine.outputs.map(({ name, type }) => [name, handleTypes.has(type) ? 0 : sampleOf(type)])),
  );
}

/** The routine that should refuse, for the rules where that is not their first subject. */
const refusers: Record<string, string> = {
  "modes/before-init": "line",
  "modes/after-terminate": "clear",
  "attributes/block/freed": "set_attribute_block",
  "fills/polygon/out-of-bounds": "pgon_polyline",
  "text/font/unloaded": "set_text_font",
  "direct/acquire/needed-to-draw": "rectangle",
  "files/gmf/not-writable": "gmf_$copy_plane",
};

function errorRules({ name }: Routine, ending: string): string[] {
  return allRules.filter(({ id, routines }) =>
    id.endsWith(ending) && (refusers[id.replace(ending, "")] ?? routines[0]) === name
  ).map(({ id }) => id);
}

function imagingRules({ name }: Routine): string[] {
  return allRules.filter(({ id, routines }) => id.startsWith("imaging/refused/") && routines[0] === name).map((
    { id },
  ) => id);
}

function hidesErrors(some: readonly Routine[], name: string, about: string[]): Fault {
  return fault(
    `${name} never reports an error`,
    about,
    (m) =>
      Object.assign(
        {},
        ...some.map((routine) => around(m, [routine.key], (call) => unlessRefused(call, () => emptyResult(routine)))),
      ),
  );
}

function oneStatus(some: readonly Routine[], name: string, about: string[]): Fault {
  const fail = (): never => {
    throw new GprError("internal_error");
  };
  return fault(
    `${name} gives internal_error for every error`,
    about,
    (m) => around(m, some.map(({ key }) => key), (call) => unlessRefused(call, fail)),
  );
}

export const errorFaults: Fault[] = [
  ...routines.flatMap((routine) => [
    hidesErrors([routine], routine.name, [...errorRules(routine, "/refused"), ...imagingRules(routine)]),
    oneStatus([routine], routine.name, errorRules(routine, "/status")),
  ]).filter(({ about }) => about.length > 0),
  hidesErrors(routines, "every routine", ["*/refused"]),
  oneStatus(routines, "every routine", ["*{/,-}status"]),
];

/** Nothing is all that these two can be seen to do, inside a session. */
const withoutEffect = ["waitFrame", "enableDirectAccess"];

/** These name no rule: at least one of the rules about the routine must catch each. */
export const idleFaults: (Fault & { routine: string })[] = routines.filter(({ key }) => !withoutEffect.includes(key))
  .map((routine) => ({
    ...fault(`${routine.name} does nothing`, [], () => ({ [routine.key]: () => emptyResult(routine) })),
    routine: routine.name,
  }));
