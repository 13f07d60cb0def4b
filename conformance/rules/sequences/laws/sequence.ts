// Makes up sequences of steps, and plays them.
import type { Window } from "../../../contract/types.ts";
import { fc } from "../../../packages/fast_check.ts";
import { Excused, Refused } from "../../../runner/endings.ts";
import { record } from "../../../runner/rule.ts";
import type { Staging } from "../../../runner/stages.ts";
import type { Trial } from "../../../runner/trial.ts";
import { between, values, windowsIn } from "../../support/arbitraries.ts";
import type { Sight } from "../../support/observations.ts";
import { fontSteps } from "./fonts.ts";
import { blocksFor, objectSteps } from "./objects.ts";
import { among, type Change, type PreparedUse, Session, type Step } from "./session.ts";
import { setPattern, setTile, settingSteps } from "./settings.ts";
import { drawings, uses } from "./uses.ts";

/** Room for a tile and for the cursor. */
const SHEET = { width: 48, height: 36 };
export const SEQUENCE_STAGE: Staging = { least: SHEET, usual: SHEET, whole: true };

/** Draws on another bitmap, with one of the sequence's own routines, and comes back. */
async function drawOn(s: Session, bitmap: Session["current"], step: Step): Promise<void> {
  const { current } = s;
  await s.switchTo(bitmap);
  await play(s, { ...step, call: s.lastDrawing ?? (s.t.has("rectangle") ? "rectangle" : "write_pixels") });
  await s.switchTo(current);
}

export const changes: Record<string, Change> = {
  ...settingSteps,
  ...objectSteps,
  ...fontSteps,
  "a change through another bitmap with the same block": {
    needs: ["allocateBitmap", "allocateAttributeBlock", "setBitmap"],
    async perform(s, step): Promise<void> {
      const { current, block } = s;
      const twin = s.bitmaps.find((bitmap) => bitmap !== current && bitmap.block === block);
      if (!twin && !blocksFor(s, current).includes(block)) return;
      await s.switchTo(
        twin ?? await s.addBitmap("allocateBitmap", { size: current.size, planes: current.planes }, 0, block),
      );
      await play(s, { ...step, call: among(attributeSetters(s.inferred), step.value + step.window.y)! });
      await s.switchTo(current);
    },
  },
  "a tile that is drawn on and set again": {
    needs: settingSteps.set_fill_pattern.needs,
    async perform(s, step): Promise<void> {
      if (!s.block.tile) await setPattern(s, { ...step, pick: 0 });
      const tile = s.block.tile!;
      await drawOn(s, tile, step);
      await setTile(s, tile);
    },
  },
  "a cursor pattern that is drawn on and set again": {
    needs: settingSteps.set_cursor_pattern.needs,
    async perform(s, step): Promise<void> {
      if (!s.cursor.pattern) await settingSteps.set_cursor_pattern.perform(s, step);
      if (!s.cursor.pattern) return;
      await drawOn(s, s.cursor.pattern, step);
      await settingSteps.set_cursor_pattern.perform(s, { ...step, pick: 0 });
    },
  },
};

/** The names of the steps that a rule of one level may take. */
export function namesIn(steps: Record<string, { isInferred?: boolean }>, inferred: boolean): string[] {
  return Object.keys(steps).filter((name) => inferred || !steps[name].isInferred);
}

export function attributeSetters(inferred: boolean): string[] {
  return namesIn(settingSteps, inferred).filter((name) => !/color|cursor/.test(name));
}

export function stepsOf(calls: string[], stage: Window): fc.Arbitrary<Step> {
  return record<Step>({
    call: fc.constantFrom(...calls),
    pick: between(0, 47),
    value: values,
    window: windowsIn(stage),
  });
}

export async function prepareUse(s: Session, step: Step): Promise<PreparedUse | undefined> {
  const use = uses[step.call];
  return s.t.has(...use.needs) ? await use.prepare(s, step) : undefined;
}

/** A step that needs what the implementation lacks is left out. A use may be refused. */
export async function play(s: Session, step: Step): Promise<Sight[]> {
  const { t } = s;
  if (step.call in changes) {
    const { needs, perform } = changes[step.call];
    if (t.has(...needs)) await perform(s, step);
    return [];
  }
  const use = await prepareUse(s, step);
  if (!use) return [];
  let value: unknown;
  await t.succeeds(async () => value = await use.call());
  if (step.call in drawings) {
    s.lastDrawing = step.call;
    await s.afterDrawing?.();
  }
  return value ? [{ name: step.call, value }] : [];
}

export async function begin(t: Trial, inferred: boolean, name: string, backdrop: number): Promise<Session> {
  const session = new Session(t, inferred, name);
  await session.addView(backdrop);
  return session;
}

/** A call that is refused where it should not be is another rule's concern, and says nothing about a law. */
export async function excusingRefusals(t: Trial, action: () => Promise<void>): Promise<void> {
  try {
    await action();
    await t.settle();
  } catch (error) {
    throw error instanceof Refused ? new Excused(`needs ${error.evidence.routine} to work`) : error;
  }
}
