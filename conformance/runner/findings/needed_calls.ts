// An experiment: the fewest of a case's calls on which the implementation still differs from the reference.
import type { Call } from "../recorder.ts";
import { unmetDemandIn } from "../saved_calls.ts";
import { type Clue, draws, nameOf, showsPixels } from "./clues.ts";
import { differencesAt, leavesOf } from "./comparing.ts";
import { isPlayable, type Lab, playing, type Step } from "./experiments.ts";
import { fewestSteps } from "./trimming.ts";

const BUDGET = 400;
/** These only make a session ready to draw, so a case that needs them says nothing of them. */
const PREPARING = ["init", "acquire_display"];

interface Difference {
  /** The index of the call. */
  at: number;
  paths: string[];
}

/** The difference that the rule complained of. If that call shows none, or there is only a relation, it is the last one. */
function decisiveDifference({ failure, symptom }: Clue, own: Call[], model: Call[]): Difference | undefined {
  const demanded = unmetDemandIn(failure);
  for (let at = demanded ?? own.length - 1; at >= 0; at--) {
    const wanted = leavesOf(failure.calls[at].expect?.outputs ?? {}).map(([path]) =>
      path.replace(/\.(call|output)$/, "")
    );
    const paths = differencesAt(own, at, model).filter((path) => {
      if (path === "status") return symptom === "status";
      return at !== demanded || wanted.length === 0 || wanted.includes(path);
    });
    if (paths.length > 0) return { at, paths };
  }
}

interface Limits {
  /** The calls of these routines are not dropped. */
  kept: string[];
  /** Nor are those of these setters, which mend a wrong default. They are needs only if the rule is about them. */
  mending: string[];
  /** More than half of the pixels that differ must go on differing. */
  keepsMost?: boolean;
}

function countDiffering({ result: own }: Call, { result: model }: Call): number {
  if (!(own instanceof Uint32Array && model instanceof Uint32Array)) return 0;
  return own.filter((value, index) => value !== model[index]).length;
}

/** Sets the clue's actor and needs. */
export async function findNeededCalls(lab: Lab, clue: Clue, { kept, mending, keepsMost }: Limits): Promise<void> {
  const { failure } = clue;
  if (!isPlayable(failure.calls)) return;
  const all = [...failure.calls.entries()];
  const own = await lab.run(playing(all), failure);
  const model = await lab.runOnModel(playing(all), failure);
  if (!own || own.ending || model.ending) return;
  const difference = decisiveDifference(clue, own.calls, model.calls);
  if (!difference) return;

  const least = keepsMost ? countDiffering(own.calls[difference.at], model.calls[difference.at]) / 2 : 0;
  const holds = async (steps: Step[]): Promise<boolean> => {
    // A call that is refused now, and was not before, would make it another case.
    const isAsBefore = (now: Call[], before: Call[]): boolean =>
      steps.every(([index], place) => now[place] && now[place].status === before[index].status);
    const onModel = await lab.runOnModel(playing(steps), failure);
    if (onModel.ending || !isAsBefore(onModel.calls, model.calls)) return false;
    const run = await lab.run(playing(steps), failure);
    if (!run || run.ending || !isAsBefore(run.calls, own.calls)) return false;
    if (least > 0 && countDiffering(run.calls.at(-1)!, onModel.calls.at(-1)!) <= least) return false;
    return differencesAt(run.calls, steps.length - 1, onModel.calls).some((path) => difference.paths.includes(path));
  };
  const mustStay = ([index, call]: Step): boolean =>
    index === difference.at || [...kept, ...mending].includes(nameOf(call));
  const fewest = await fewestSteps(all.slice(0, difference.at + 1), { holds, mustStay, budget: BUDGET });

  clue.fewest = { steps: fewest, paths: difference.paths };
  // A rule goes on after a refusal in its set-up, and then sees what came of it.
  const [refusedAt] =
    fewest.find(([at]) => own.calls[at].status !== undefined && model.calls[at].status === undefined) ?? [];
  if (refusedAt !== undefined && !failure.routine) {
    const { routine, status } = own.calls[refusedAt];
    Object.assign(clue, { actor: routine.name, symptom: "refusal", status, needs: [], ignored: [] });
    return;
  }
  const names = fewest.map(([, call]) => nameOf(call));
  const last = names.at(-1)!;
  const isLook = showsPixels(last) && failure.routine === undefined;
  const isOnlyMending = (name: string): boolean => mending.includes(name) && !clue.result.routines.includes(name);
  const others = names.slice(0, -1).filter((name) =>
    !PREPARING.includes(name) && !showsPixels(name) && !isOnlyMending(name)
  );
  // If the rule is about a call that is needed after the last drawing, that call has changed pixels itself.
  const isSuspect = (name: string): boolean =>
    clue.result.routines[0] === name && name !== "set_bitmap" && ![...kept, ...mending].includes(name);
  const mayHaveDrawn = (name: string): boolean => draws(name) || (others.some(draws) && isSuspect(name));
  clue.actor = isLook ? others.findLast(mayHaveDrawn) ?? others.at(-1) ?? "init" : last;
  clue.needs = [...new Set(others)].filter((name) => name !== clue.actor);
  if (!failure.routine) clue.symptom = isLook ? "pixels" : "value";
}
