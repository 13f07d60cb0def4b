// When a fault shows: found by changing one thing at a time in its smallest case.
import { findRoutine, type Parameter } from "../../contract/routines.ts";
import { enumerations, type Window } from "../../contract/types.ts";
import { Miss } from "../endings.ts";
import { range } from "../geometry.ts";
import type { Setting } from "../report.ts";
import { LEAST_ROOM } from "../granted_size.ts";
import { settingsFor } from "../run_rule.ts";
import { type Clue, endsAlike } from "./clues.ts";
import { isPlayable, type Lab, playing } from "./experiments.ts";

/** Whether the fault still shows with another value. Nothing, if the experiment says nothing. */
type Probe = (value: unknown) => Promise<boolean | undefined>;

export function listed(items: string[], type: "conjunction" | "disjunction" = "conjunction"): string {
  return new Intl.ListFormat("en-GB", { type }).format(items);
}

/** Such as "0, 2 to 7 and 9". */
function inRanges(numbers: number[]): string {
  const starts = numbers.filter((number) => !numbers.includes(number - 1));
  const ends = numbers.filter((number) => !numbers.includes(number + 1));
  return listed(starts.map((start, index) => start === ends[index] ? `${start}` : `${start} to ${ends[index]}`));
}

/** The values for which the fault shows, unless it does for all that could be tried. */
async function failingAmong<T>(values: readonly T[], probe: (value: T) => ReturnType<Probe>): Promise<T[] | undefined> {
  const failing: T[] = [];
  let anyPasses = false;
  for (const value of values) {
    const shows = await probe(value);
    if (shows) failing.push(value);
    anyPasses ||= shows === false;
  }
  return anyPasses && failing.length > 0 ? failing : undefined;
}

/** The case has been shrunk, so a number that is still large is likely to be where the fault begins. */
async function thresholdOf(name: string, value: number, probe: Probe): Promise<string | undefined> {
  const step = Math.sign(value);
  if (Math.abs(value) < 2 || await probe(value - step) !== false) return undefined;
  return await probe(value + step) ? `${name} ${value} or ${step > 0 ? "more" : "less"}` : `${name} ${value}`;
}

async function conditionsOn({ name, type }: Parameter, value: unknown, probe: Probe): Promise<(string | undefined)[]> {
  if (name === "hiPlane" || /plane$|^op$/i.test(name)) {
    const failing = await failingAmong(range(name === "op" ? 16 : 8), probe);
    const [noun, offset] = name === "hiPlane" ? ["depth", 1] : [name, 0];
    return [failing && `${noun}${failing.length > 1 ? "s" : ""} ${inRanges(failing.map((number) => number + offset))}`];
  }
  if (type === "boolean" || (type in enumerations && type !== "mode")) {
    const values = type === "boolean" ? [false, true] : enumerations[type as keyof typeof enumerations];
    const failing = await failingAmong<unknown>(values, probe);
    return [failing && `${name} ${listed(failing.map(String), "disjunction")}`];
  }
  if (type === "int16" || type === "pixel") return [await thresholdOf(name, value as number, probe)];
  if (type === "size" || type === "position" || type === "window") {
    const conditions = [];
    for (const [field, number] of Object.entries(value as Window)) {
      conditions.push(await thresholdOf(field, number, (other) => probe({ ...value as Window, [field]: other })));
    }
    return conditions;
  }
  if (["positions", "trapezoids", "colors", "string"].includes(type)) {
    const items = value as unknown[];
    return [
      items.length > 1 && await probe(items.slice(0, -1)) === false ? `${name} of length ${items.length}` : undefined,
    ];
  }
  return [];
}

/** For a call that crashed or was refused: the values of its arguments for which it does so. */
async function argumentCondition(lab: Lab, { symptom, failure }: Clue): Promise<string | undefined> {
  const last = failure.calls.at(-1)!;
  if ((symptom !== "crash" && symptom !== "refusal") || !isPlayable(failure.calls)) return undefined;
  const routine = findRoutine(last.call)!;
  if (routine.name !== failure.routine) return undefined;
  const conditions = [];
  for (const parameter of routine.inputs) {
    const probe: Probe = async (value) => {
      const changed = failure.calls.with(-1, { ...last, inputs: { ...last.inputs, [parameter.name]: value } });
      const run = await lab.run(playing([...changed.entries()]), failure);
      if (run?.calls.length !== changed.length) return undefined;
      if (symptom === "crash") return run.ending instanceof Miss && run.ending.outcome === "crash";
      const { status } = run.calls.at(-1)!;
      return status === last.status || (status === undefined ? false : undefined);
    };
    conditions.push(...await conditionsOn(parameter, last.inputs[parameter.name], probe));
  }
  const found = conditions.filter((condition) => condition !== undefined);
  return found.length > 0 ? `for ${found.join(", with ")}` : undefined;
}

/** The modes or displays in which the case fails, if it passes in others and no other miss of the cause is there. */
async function settingCondition(lab: Lab, part: keyof Setting, [lead, ...others]: Clue[]): Promise<string | undefined> {
  const { failure, result } = lead;
  const rule = lab.rule(result.rule)!;
  const fixed = part === "mode" ? "display" : "mode";
  const settings = settingsFor(lab.subject.implementation, rule).filter((setting) => setting[fixed] === failure[fixed]);
  const failing = await failingAmong(settings, async (setting) => {
    const run = await lab.run(rule, setting, failure.input);
    return endsAlike(failure, run?.ending) || (run && !run.ending ? false : undefined);
  });
  const names = failing?.map((setting) => setting[part]);
  const seenIn = [lead, ...others].flatMap(({ result }) => result.failedIn);
  if (!names || names.length > settings.length / 2 || seenIn.some((setting) => !names.includes(setting[part]))) {
    return undefined;
  }
  return part === "mode" ? `in ${listed(names)} mode` : `on ${listed(names)}`;
}

function sizeCondition(clues: Clue[]): string | undefined {
  const sizes = clues.map(({ failure: { input } }) => {
    const { x = 0, y = 0, width = 0, height = 0 } = (input as { stage?: Window } | null)?.stage ?? {};
    return { width: x + width, height: y + height };
  });
  if (sizes.some(({ width, height }) => width <= LEAST_ROOM.width && height <= LEAST_ROOM.height)) return undefined;
  return `on large bitmaps, such as ${sizes[0].width} x ${sizes[0].height}`;
}

/** The clearest miss comes first. */
export async function conditionOf(lab: Lab, clues: Clue[]): Promise<string | undefined> {
  if (!lab.rule(clues[0].result.rule) || clues[0].symptom === "hang") return undefined;
  const onArguments = await argumentCondition(lab, clues[0]);
  if (onArguments) return onArguments;
  const parts = [
    await settingCondition(lab, "mode", clues),
    await settingCondition(lab, "display", clues),
    sizeCondition(clues),
  ];
  return parts.filter((part) => part !== undefined).join(" ") || undefined;
}
