// Saved failures, vectors and traces share one format: docs/formats.md describes it.
import { LARGEST_BITMAP } from "../contract/displays.ts";
import { findRoutine, type Parameter, type Routine } from "../contract/routines.ts";
import { statusCodes } from "../contract/statuses.ts";
import { enumerations, type Window } from "../contract/types.ts";
import { explainMisfit, handleTypes, show, valueTypes } from "../contract/values.ts";
import { closest } from "../packages/levenshtein.ts";
import { v } from "../packages/valibot.ts";
import { CannotCheck, messageOf } from "./endings.ts";
import type { Failure, SavedCall, Setting } from "./report.ts";
import { isReference } from "./saved_calls.ts";

const VERSION = 1;

export interface SavedCase extends Setting {
  /** None for a trace of a program. */
  rule?: string;
  /** The rule's input, with which the rule itself can be run again. */
  input?: unknown;
  calls: SavedCall[];
}

export interface CaseFile {
  format: "gpr-cases";
  version: number;
  cases: SavedCase[];
  /** The selected rules that have no vectors. */
  withoutVectors?: { rule: string; reason: string }[];
}

const byName = v.record(v.string(), v.unknown());
const remarks = { note: v.optional(v.string()), comment: v.optional(v.unknown()) };
/** What happened when the case was saved, which is no demand. */
const records = Object.fromEntries(
  ["outputs", "status", "checksum", "pending", "refreshes", "within"].map((name) => [name, v.optional(v.unknown())]),
);

/** A misspelt field would otherwise be a demand that is never made. */
function only<Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, v.ErrorMessage<v.StrictObjectIssue>> {
  return v.strictObject(entries, ({ expected, input }) => {
    if (expected === "never") {
      return `there is no such field; did you mean "${closest(String(input), Object.keys(entries))}"?`;
    }
    return expected === "Object" ? `it must be an object, but is ${show(input)}` : "it is missing";
  });
}

const schema = v.object({
  cases: v.array(only({
    ...remarks,
    rule: v.optional(v.string()),
    display: v.picklist(enumerations.display),
    mode: v.picklist(enumerations.mode),
    input: v.optional(byName),
    calls: v.array(only({
      ...remarks,
      ...records,
      call: v.string(),
      inputs: byName,
      expect: v.optional(only({
        outputs: v.optional(byName),
        refused: v.optional(
          v.union(
            [v.literal(true), v.picklist(Object.keys(statusCodes))],
            ({ input }) => `${show(input)} is neither true nor a status of GPR`,
          ),
        ),
        anyStatus: v.optional(v.literal(true)),
      })),
    })),
  })),
});

/** A failure as it is saved. An earlier session that it needs comes first, since a replay keeps to one process. */
export function casesFor(rule: string, { display, mode, input, calls, earlier }: Failure): SavedCase[] {
  const own = { rule, display, mode, input, calls };
  if (!earlier) return [own];
  const undemanding = earlier.calls.map((call): SavedCall => ({ ...call, expect: { anyStatus: true } }));
  const first = { rule, display: earlier.display, mode: earlier.mode, calls: undemanding };
  return [...Array<SavedCase>(earlier.times).fill(first), own];
}

/** A call a line, so that the file can be read and compared. */
export function formatCaseFile(cases: SavedCase[], withoutVectors?: CaseFile["withoutVectors"]): string {
  const lines = (items: unknown[]): string => `[\n${items.map((item) => `  ${JSON.stringify(item)}`).join(",\n")}\n]`;
  const texts = cases.map(({ calls, ...heading }) =>
    `${JSON.stringify(heading).slice(0, -1)},"calls":${lines(calls)}}`
  );
  const rest = withoutVectors ? `,\n"withoutVectors":${lines(withoutVectors)}` : "";
  return `{"format":"gpr-cases","version":${VERSION},"cases":[\n${texts.join(",\n")}\n]${rest}}\n`;
}

/** Turns what JSON cannot hold back into values. */
export function revive(type: string, value: unknown): unknown {
  if (type === "bytes" && Array.isArray(value)) return Uint8Array.from(value);
  return type.endsWith("Procedure") && value === "procedure" ? (): void => {} : value;
}

function strayIn(values: object, parameters: Parameter[], kind: string, routine: string): string | undefined {
  const names = parameters.map(({ name }) => name);
  const stray = Object.keys(values).find((name) => !names.includes(name));
  return stray && `${routine} has no ${kind} "${stray}"; it has ${names.join(", ") || "none"}`;
}

/** Finds what is wrong with an expected value. It may leave out fields, but not add any. */
function faultInExpected({ name, type, misfitOf }: Parameter, value: unknown): string | undefined {
  if (handleTypes.has(type) && isReference(value)) return undefined;
  let filled = value;
  const isRecord = typeof value === "object" && value !== null && !Array.isArray(value);
  const fields = isRecord ? misfitOf(null)?.wanted.match(/^\{ (.*) \}$/)?.[1].split(", ") : undefined;
  if (fields) {
    const stray = Object.keys(value!).find((field) => !fields.includes(field));
    if (stray) return `${name} has no field "${stray}"; it has ${fields.join(", ")}`;
    filled = { ...Object.fromEntries(fields.map((field) => [field, 0])), ...value! };
  }
  const misfit = misfitOf(filled);
  return misfit?.got === undefined ? undefined : explainMisfit(name, misfit);
}

function faultInExpect({ expect }: SavedCall, { name, outputs }: Routine): string | undefined {
  if (!expect) return undefined;
  if (Object.keys(expect).length !== 1) return "expect must have just one of outputs, refused and anyStatus";
  const wanted = expect.outputs ?? {};
  const faults = outputs.filter((output) => output.name in wanted).map((output) =>
    faultInExpected(output, wanted[output.name])
  );
  const fault = strayIn(wanted, outputs, "output", name) ?? faults.find(Boolean);
  return fault && `expect.outputs: ${fault}`;
}

function faultIn(saved: SavedCall, index: number): string | undefined {
  const { call, inputs } = saved;
  const routine = findRoutine(call);
  if (!routine) return `there is no call ${show(call)}`;
  for (const { name, type } of routine.inputs) {
    const value = inputs[name];
    if (handleTypes.has(type) && isReference(value)) {
      if (!(Number.isInteger(value.call) && value.call >= 0 && value.call < index)) {
        return `${name} must name an earlier call, but is ${show(value)}`;
      }
    } else {
      const misfit = valueTypes[type](revive(type, value));
      if (misfit) return explainMisfit(name, misfit);
    }
  }
  return strayIn(inputs, routine.inputs, "input", routine.name) ?? faultInExpect(saved, routine);
}

/** A rule would pass a bad stage on to init, and blame the implementation for what came of it. */
function faultInStage({ input }: SavedCase): string | undefined {
  const stage = (input as { stage?: Window } | null | undefined)?.stage;
  if (stage === undefined) return undefined;
  const misfit = valueTypes.window(stage);
  if (misfit) return explainMisfit("stage", misfit);
  const { x, y, width, height } = stage;
  const fits = Math.min(x, y, width - 1, height - 1) >= 0 && x + width <= LARGEST_BITMAP.width &&
    y + height <= LARGEST_BITMAP.height;
  return fits ? undefined : `stage must lie on a bitmap of 4096 x 4096, but is ${show(stage)}`;
}

export function parseCaseFile(path: string, text: string): CaseFile {
  let data;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new CannotCheck(`${path} is not JSON: ${messageOf(error)}`);
  }
  if (data?.format !== "gpr-cases") {
    throw new CannotCheck(`${path} is not a file of cases: its "format" is ${show(data?.format)}, not "gpr-cases"`);
  }
  if (data.version !== VERSION) {
    throw new CannotCheck(`${path} has version ${show(data.version)}, and this release reads version ${VERSION}`);
  }
  const [issue] = v.safeParse(schema, data).issues ?? [];
  if (issue) throw new CannotCheck(`${path}: ${v.getDotPath(issue)}: ${issue.message}`);
  for (const [caseIndex, saved] of (data as CaseFile).cases.entries()) {
    const badStage = faultInStage(saved);
    if (badStage) throw new CannotCheck(`${path}: cases.${caseIndex}.input: ${badStage}`);
    for (const [index, call] of saved.calls.entries()) {
      const fault = faultIn(call, index);
      if (fault) throw new CannotCheck(`${path}: cases.${caseIndex}.calls.${index}: ${fault}`);
    }
  }
  return data;
}
