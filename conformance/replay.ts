// Runs saved cases on any implementation.
import type { Implementation } from "./contract/implementation.ts";
import { findRoutine, keyOf, resultFromOutputs, type Routine } from "./contract/routines.ts";
import type { Status } from "./contract/statuses.ts";
import type { Size } from "./contract/types.ts";
import { show } from "./contract/values.ts";
import { allRules } from "./rules/mod.ts";
import { retirementOf, successorsOf } from "./rules/retired_ids.ts";
import type { SavedCase } from "./runner/case_files.ts";
import { simplestOf } from "./runner/choices.ts";
import { Unsupported } from "./runner/endings.ts";
import { expectPicture, Picture } from "./runner/picture.ts";
import { Player } from "./runner/player.ts";
import type { SavedCall } from "./runner/report.ts";
import { LEAST_ROOM } from "./runner/granted_size.ts";
import type { RunnableRule } from "./runner/rule.ts";
import { type CaseResult, KitError, runCase } from "./runner/run_case.ts";
import { SMALL } from "./runner/stages.ts";
import type { Trial } from "./runner/trial.ts";

/** A trace holds the user's input and the waits that read it. Without the means to give the one, the other is left out too. */
function isUserInput({ name }: Routine): boolean {
  return /^(host\.(press_|move_pointer|stop_pointer)|event_wait|cond_event_wait)/.test(name);
}

/** Without the means to open a trace's windows, it plays in the one that exists at boot. */
function arrangesWindows({ name }: Routine): boolean {
  return /^host\.\w+_window$/.test(name);
}

export interface Watcher {
  afterInit(bitmap: number, size: Size): void;
  /** Called before each terminate, and after the last call. */
  beforeEnd(t: Trial): Promise<void>;
}

async function playCalls(t: Trial, { rule, calls }: SavedCase, watch?: Watcher): Promise<void> {
  const routines = calls.map(({ call }) => findRoutine(call)!);
  const skipped = [isUserInput, arrangesWindows]
    .filter((isOfKind) =>
      rule === undefined && routines.some((routine) => isOfKind(routine) && !t.has(keyOf(routine)))
    );
  const isPlayed = (routine: Routine): boolean => !skipped.some((isOfKind) => isOfKind(routine));
  t.need(...new Set(routines.filter(isPlayed).map(keyOf)));
  const player = new Player(t);

  const play = async (routine: Routine, saved: SavedCall, index: number): Promise<void> => {
    const { inputs, expect } = saved;
    if (routine.key === "terminate") await watch?.beforeEnd(t);
    const call = async (): Promise<unknown> => {
      const result = await player.play(saved, index);
      if (routine.key === "init") watch?.afterInit(result as number, inputs.size as Size);
      return result;
    };
    if (expect?.refused) return await t.refuses(call, expect.refused === true ? undefined : expect.refused as Status);
    if (expect?.anyStatus) {
      await t.succeeds(call);
      return;
    }
    const result = await call();
    if (!expect?.outputs) return;
    const expected = resultFromOutputs(
      routine,
      Object.fromEntries(Object.entries(expect.outputs).map(([name, value]) => [name, player.resolve(value)])),
    );
    if (!(result instanceof Uint32Array) || (expected as number[])?.length !== result.length) {
      return t.expect(result, expected);
    }
    const size = inputs.window as Size;
    expectPicture(
      t,
      new Picture(size, result),
      new Picture(size, Uint32Array.from(expected as number[])),
      `${routine.name} gave other pixels`,
    );
  };
  for (const [index, routine] of routines.entries()) if (isPlayed(routine)) await play(routine, calls[index], index);
  await watch?.beforeEnd(t);
}

/** A saved input with the simplest value for each field that the rule has gained. None if the rule has lost one. */
function inputFor(rule: RunnableRule, saved: unknown): unknown {
  if (!rule.random || typeof saved !== "object" || saved === null) return saved;
  const { stage: _stage, ...simplest } = simplestOf(rule.random(LEAST_ROOM, SMALL));
  const fields = [simplest, ...rule.fixed].flatMap((input) => Object.keys(input as object));
  const isKnown = (field: string): boolean => field === "stage" || fields.includes(field);
  return Object.keys(saved).every(isKnown) ? { ...simplest, ...saved } : undefined;
}

/** The rule that takes a saved input: its own, or one that was split off from it. */
function ruleFor(saved: SavedCase): RunnableRule | undefined {
  const own = allRules.find(({ id }) => id === saved.rule);
  if (!own || inputFor(own, saved.input) !== undefined) return own;
  const heirs = allRules.filter(({ id }) => successorsOf(own.id).includes(id));
  return heirs.find((heir) => inputFor(heir, saved.input) !== undefined);
}

function kindOf(value: unknown): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

/** What is wrong with a saved input, if even an implementation that passes every rule cannot meet it. */
export async function faultInInput(passing: Implementation, saved: SavedCase): Promise<string | undefined> {
  const rule = ruleFor(saved);
  const input = rule && inputFor(rule, saved.input) as Record<string, unknown> | undefined;
  if (!rule || !input) return undefined;
  const endingWith = async (tried: unknown): Promise<CaseResult["ending"]> =>
    (await runCase(passing, rule, saved, tried)).ending;
  const ending = await endingWith(input);
  if (!ending || ending instanceof Unsupported) return undefined;
  const good = [...rule.fixed, ...rule.random ? [simplestOf(rule.random(LEAST_ROOM, SMALL))] : []][0] as typeof input;
  const misfit = Object.keys(good).find((field) =>
    good[field] !== undefined && kindOf(input[field]) !== kindOf(good[field])
  );
  if (misfit) return `.${misfit}: it must be ${kindOf(good[misfit])}, but is ${show(input[misfit])}`;
  // The rule may have changed since the case was saved. Its calls are played instead.
  if (ending instanceof KitError || (ending.outcome === "fail" && retirementOf(saved.rule))) return undefined;
  for (const field of Object.keys(input)) {
    if (!await endingWith({ ...input, [field]: good[field] })) {
      return `.${field}: ${rule.id} cannot take ${show(input[field])}`;
    }
  }
  return `: ${rule.id} cannot take ${show(input)}`;
}

/** The same calls, of which only a crash or a hang counts. */
export function withoutDemands(saved: SavedCase): SavedCase {
  return { ...saved, calls: saved.calls.map((call) => ({ ...call, expect: { anyStatus: true } })) };
}

/** A saved failure runs through its rule, which can judge relations too. If the rule has changed since, its calls still play. */
export async function replayCase(
  implementation: Implementation,
  saved: SavedCase,
  timeout?: number,
  watch?: Watcher,
): Promise<CaseResult> {
  const { display, mode } = saved;
  if (!implementation.displays.includes(display) || !implementation.modes.includes(mode)) {
    return {
      ending: new Unsupported(`needs the mode ${mode} on the display ${display}`),
      calls: [],
      demands: 0,
      fixed: false,
    };
  }
  const rule = ruleFor(saved);
  const input = rule && !watch ? inputFor(rule, saved.input) : undefined;
  if (rule && input !== undefined) {
    const result = await runCase(implementation, rule, saved, input, timeout);
    if (!(result.ending instanceof KitError)) return result;
  }
  const played = retirementOf(saved.rule)?.fate === "withdrawn" ? withoutDemands(saved) : saved;
  return await runCase(implementation, { about: [], body: (t) => playCalls(t, played, watch) }, saved, {}, timeout);
}
