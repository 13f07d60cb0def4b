// Long random programs over the whole library, against a naive model.
import type { Window } from "../../../contract/types.ts";
import { fc } from "../../../packages/fast_check.ts";
import { composed } from "../../../runner/choices.ts";
import { record, rule, type RunnableRule } from "../../../runner/rule.ts";
import { STAGE } from "../../../runner/stages.ts";
import { Trial } from "../../../runner/trial.ts";
import { backdrops, between, clipsIn, extents, patterns, values } from "../../support/arbitraries.ts";
import { release } from "../../support/canvas.ts";
import { someOf } from "../swarm.ts";
import { attributeActions } from "./attribute_steps.ts";
import { begin, bitmapActions, openWindows } from "./bitmap_steps.ts";
import { otherActions } from "./other_steps.ts";
import { pixelActions } from "./pixel_steps.ts";
import { type Action, Program, type Step } from "./program.ts";
import { shapeActions } from "./shape_steps.ts";
import { textActions } from "./text_steps.ts";

const RESTART = "a new session";
const actions: Record<string, Action> = {
  ...shapeActions,
  ...pixelActions,
  ...textActions,
  ...attributeActions,
  ...bitmapActions,
  ...otherActions,
};
const weighted = [
  ...Object.entries(actions).flatMap(([name, { weight = 1 }]) => Array<string>(weight).fill(name)),
  RESTART,
];
const drawing = Object.keys({ ...shapeActions, ...pixelActions, text: textActions.text });

/** One program in four has steps of every kind. The others have a few that draw, and a few besides. */
function programsOn(stage: Window): fc.Arbitrary<Step[]> {
  return composed((chooser) => {
    const isSwarm = chooser.draw(between(0, 3)) > 0;
    const names = isSwarm ? [...someOf(chooser, drawing, 2, 1), ...someOf(chooser, weighted, 6, 2)] : weighted;
    return chooser.list(extents(1, 90, isSwarm ? 20 : 90), stepsOn(stage, names));
  });
}

function stepsOn(stage: Window, names: string[]): fc.Arbitrary<Step> {
  return record<Step>({
    action: fc.constantFrom(...names),
    pick: fc.integer({ min: 0, max: 47 }),
    value: values,
    seed: patterns,
    window: clipsIn(stage),
    look: fc.boolean(),
  });
}

async function checkAll(p: Program): Promise<void> {
  p.doing = "its last step";
  for (const bitmap of p.bitmaps) {
    await p.switchTo(bitmap);
    await p.check();
  }
}

async function run(t: Trial, inferred: boolean, backdrop: number, windows: number, steps: Step[]): Promise<void> {
  let p = new Program(t, inferred);
  const stream = await openWindows(p, windows);
  await begin(p, stream);
  const painting: Step = { action: "write_pixels", pick: 0, value: 0, seed: backdrop, window: t.stage, look: false };
  for (const step of backdrop === 0 ? steps : [painting, ...steps]) {
    if (step.action !== RESTART) {
      const { needs, perform } = actions[step.action];
      p.doing = step.action;
      if (t.has(...needs)) await perform(p, step);
      if (p.isLost) return;
    } else if (inferred && t.has("terminate")) {
      await checkAll(p);
      await release(t);
      await t.gpr.terminate(true);
      p = Object.assign(new Program(t, inferred), { made: p.made });
      await begin(p, stream);
    }
  }
  await checkAll(p);
}

function randomPrograms(id: string, level: "manual" | "inferred", reliesOn: string): RunnableRule {
  return rule({
    id: `attributes/random-programs/${id}`,
    statement:
      `Any sequence of calls, on bitmaps of every kind, leaves the pixels and settings that ${reliesOn} foretell.`,
    level,
    source: "The sections and pages of the rules that it combines",
    about: ["init"],
    isBroad: true,
    share: 4,
    stage: { least: STAGE, whole: true, thorough: true, largeShare: 1 },
    given: (stage) => ({
      backdrop: backdrops,
      windows: between(0, 2),
      program: programsOn(stage),
    }),
    body: (t, { backdrop, windows, program }) => run(t, level === "inferred", backdrop, windows, program),
  });
}

export const randomProgramRules: RunnableRule[] = [
  randomPrograms("documented", "manual", "the guide and manual rules"),
  randomPrograms("all", "inferred", "the rules of all three levels"),
];
