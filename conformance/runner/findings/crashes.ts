// Experiments on a crash: does it belong to the call that it happens in, or does it move when that call is left out?
import { Miss } from "../endings.ts";
import { type Clue, nameOf, showsPixels } from "./clues.ts";
import { isPlayable, type Lab, playing, type Step } from "./experiments.ts";
import { fewestSteps } from "./trimming.ts";

/** Each attempt that crashes costs a process. */
const BUDGET = 12;
/** Takes the place of the call that crashed. It is lawful in any session, and is where damage often comes to light. */
const ENDING: Step = [-1, { call: "gpr_$terminate", inputs: { deleteDisplay: true } }];

function suspectsIn(steps: Step[]): string[] {
  const names = steps.map(([, call]) => nameOf(call));
  return [...new Set(names)].filter((name) => name !== "init" && name !== "acquire_display" && !showsPixels(name));
}

export async function examineCrash(lab: Lab, clue: Clue): Promise<void> {
  const { failure, result } = clue;
  const all = [...failure.calls.entries()];
  if (clue.moves || !failure.routine || all.length === 0) {
    clue.moves = true;
    clue.needs = all.length > 0 ? suspectsIn(all) : result.routines;
    return;
  }
  if (!isPlayable(failure.calls)) return;
  const crashSiteOf = async (steps: Step[]): Promise<string | undefined> => {
    const { ending } = await lab.run(playing(steps), failure) ?? {};
    return ending instanceof Miss && ending.outcome === "crash" ? ending.evidence.routine ?? "the kit" : undefined;
  };
  const isLawful = async (steps: Step[]): Promise<boolean> => {
    const { calls } = await lab.runOnModel(playing(steps), failure);
    return steps.every(([, { status }], place) => (calls[place]?.status === undefined) === (status === undefined));
  };
  const elsewhere = all.with(-1, ENDING);
  const site = all.length > 2 && failure.routine !== "terminate" ? await crashSiteOf(elsewhere) : undefined;
  // A terminate that crashes by itself shows nothing.
  clue.moves = site !== undefined && await crashSiteOf([all[0], ENDING]) === undefined;
  const start = clue.moves ? elsewhere : all;
  const holds = async (steps: Step[]): Promise<boolean> =>
    await isLawful(steps.slice(0, -1)) && await crashSiteOf(steps) === (clue.moves ? site : failure.routine);
  const fewest = await fewestSteps(start, { holds, mustStay: (step) => step === start.at(-1), budget: BUDGET });
  clue.needs = suspectsIn(fewest.slice(0, -1)).filter((name) => clue.moves || name !== failure.routine);
}
