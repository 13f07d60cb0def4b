// Afresh: a call gives what it would give in a new session with the same state, whatever was used before.
// A case has three sessions. The first learns the pixels on which the last call works, so that the second need not look
// at them. The second makes that call. The third is given only the state that the second had, and makes it too.
import { effects, type Part } from "../../../contract/effects.ts";
import { type CallKey, routineOf } from "../../../contract/routines.ts";
import type { Window } from "../../../contract/types.ts";
import type { fc } from "../../../packages/fast_check.ts";
import { Excused } from "../../../runner/endings.ts";
import { ZERO } from "../../../runner/geometry.ts";
import type { Picture } from "../../../runner/picture.ts";
import { rule, type RunnableRule } from "../../../runner/rule.ts";
import type { Trial } from "../../../runner/trial.ts";
import { backdrops, between, composed } from "../../support/arbitraries.ts";
import { writePicture } from "../../support/canvas.ts";
import { nameOf } from "../../support/operation.ts";
import { borrowed, color, inDisplayMemory, notFrame } from "../../support/settings.ts";
import { expectSights, firstDifference, type Sight } from "../../support/observations.ts";
import { someOf } from "../swarm.ts";
import {
  attributeSetters,
  begin,
  changes,
  excusingRefusals,
  namesIn,
  play,
  prepareUse,
  SEQUENCE_STAGE,
  stepsOf,
} from "./sequence.ts";
import { type Bitmap, type Block, type PreparedUse, Session, type Step } from "./session.ts";
import { blts, drawings, fills, lines, measuring, uses, writing } from "./uses.ts";

interface Case {
  backdrop: number;
  /** The last is a use. */
  steps: Step[];
}

interface Run {
  session: Session;
  use: PreparedUse;
  /** The bitmaps on which the last use depends, with init's first. */
  involved: Bitmap[];
}

async function runUpToLastUse(t: Trial, inferred: boolean, name: string, { backdrop, steps }: Case): Promise<Run> {
  const session = await begin(t, inferred, name, backdrop);
  for (const step of steps.slice(0, -1)) await play(session, step);
  const use = await prepareUse(session, steps.at(-1)!);
  if (!use) throw new Excused(`needs ${steps.at(-1)!.call}`);
  const { view, block, cursor, current } = session;
  const involved = [view, block.tile, cursor.pattern, ...use.sources ?? [], current].filter((bitmap) => !!bitmap);
  return { session, use, involved: [...new Set(involved)] };
}

async function makeUse(t: Trial, { call }: PreparedUse): Promise<Sight[]> {
  let value: unknown;
  const isAccepted = await t.succeeds(async () => value = await call() ?? "success");
  return [{ name: "the call", value: isAccepted ? value : undefined }];
}

async function pictureSight(s: Session): Promise<Sight> {
  return { name: "the bitmap", value: (await s.picturesOf([s.current]))[0] };
}

/** Where the clip window is open, the state is what the implementation says that it is. */
async function settleClipWindow({ t, block }: Session): Promise<void> {
  if (!block.clipIsInDoubt || !t.has("inqConstraints")) return;
  const { window, active } = await t.gpr.inqConstraints();
  block.settings.set("clip window", () => active && t.gpr.setClipWindow(window));
}

async function setAttributes({ settings }: Block): Promise<void> {
  const clip = settings.get("clip window");
  await clip?.();
  for (const [name, call] of settings) if (name !== "clip window") await call();
}

/** Makes the old session's objects again, with the same pixels and settings and no history. */
async function rebuild({ session: old, involved }: Run, pictures: Picture[]): Promise<Session> {
  const { t, inferred, current, block, display } = old;
  const s = new Session(t, inferred, "fresh");
  await s.create(involved[0]);
  const blocks = new Set(involved.map((bitmap) => bitmap.block));
  // The block of another window, or of one that has been left, starts with clipping on as this window's does.
  const initial = [...blocks].find(({ isInitial }) => isInitial);
  if ([...blocks].filter(({ isInitial }) => isInitial).length > 1) throw new Excused("needs one window");
  for (const one of blocks) {
    if (one !== initial) one.descriptor = await t.gpr.allocateAttributeBlock();
    else if (one.descriptor !== undefined) one.descriptor = await t.gpr.attributeBlock(s.view.descriptor);
  }
  if (s.view.block !== initial) await t.gpr.setAttributeBlock(s.view.block.descriptor!);
  for (const bitmap of involved.slice(1)) await s.create(bitmap);
  for (const [index, bitmap] of involved.entries()) {
    await s.switchTo(bitmap);
    await writePicture(t, pictures[index]);
    const canvas = s.canvasOf(bitmap);
    if (!(await canvas.read()).equals(pictures[index])) throw new Excused("needs write_pixels to work");
  }
  if (block.font) {
    const { font } = block;
    font.id = await font.load();
    if (font.changes) font.id = await t.gpr.replicateFont(font.id);
    for (const change of font.changes ?? []) await change(font.id);
  }
  // Of another block, only the origin counts: a BLT adds it to its source window.
  for (const source of involved.filter((bitmap) => bitmap.block !== block && bitmap.block.origin !== ZERO)) {
    await s.switchTo(source);
    await source.block.settings.get("coordinate origin")!();
  }
  await s.switchTo(current);
  await setAttributes(block);
  for (const call of display.values()) await call();
  return Object.assign(s, { cursor: old.cursor });
}

/** What the last use gives after the whole sequence, and what it gives in a new session. */
async function bothWays(t: Trial, inferred: boolean, input: Case): Promise<{ seen: Sight[]; wanted: Sight[] }> {
  const rehearsal = await runUpToLastUse(t, inferred, "rehearsal", input);
  const pictures = await rehearsal.session.picturesOf(rehearsal.involved);
  await rehearsal.session.end();

  const run = await runUpToLastUse(t, inferred, "used", input);
  const { session, use } = run;
  const seen = await makeUse(t, use);
  await settleClipWindow(session);
  // Reading the picture hides the cursor and may choose another bitmap.
  const state = { current: session.current, display: new Map(session.display), cursor: { ...session.cursor } };
  seen.push(await pictureSight(session));
  await session.end();

  Object.assign(session, state);
  const fresh = await rebuild(run, pictures);
  const wanted = [...await makeUse(t, use), await pictureSight(fresh)];
  await fresh.end();
  return { seen, wanted };
}

const NEEDS: CallKey[] = ["init", "terminate", "writePixels"];
const LAW = "what it gives in a new session with the same state";

/** The uses that show each part of the state. Any drawing shows the others. */
const shownBy: Partial<Record<Part, object>> = {
  "raster ops": { ...lines, ...blts },
  "draw value": lines,
  "dashes": lines,
  "fill value": fills,
  "fill background value": fills,
  "tile": fills,
  "font": { ...writing, ...measuring },
  "set of fonts": { ...writing, ...measuring },
  "text path": { ...writing, ...measuring },
  "text value": writing,
  "text background value": writing,
  "character widths": { ...writing, ...measuring },
  "horizontal spacing": { ...writing, ...measuring },
  "space size": { ...writing, ...measuring },
  "mapped plane": { "a read through the pointer": true, "a store through the pointer": true },
};

/** One way to change the state, and what a rule about it says and needs. */
interface Route {
  slug: string;
  /** The step that makes the change. */
  change: string;
  about: CallKey;
  part: Part;
  /** The steps that come first. */
  setUp?: string[];
}

const onScreen = /^(colour|cursor|zoom)/;
/** These change nothing that a use could show, unless other steps follow. */
const withoutRoute = /^(allocate|deallocate|unload|replicate|open|release)/;

/** Each routine that has a step is a route to the part that the table of effects gives it. */
const routes: Route[] = [
  ...Object.entries(effects).flatMap(([key, { changes: [part] }]): Route[] => {
    const name = nameOf({ key: key as CallKey });
    const isRoute = name in changes && !withoutRoute.test(name);
    return isRoute ? [{ slug: name.replaceAll("_", "-"), change: name, about: key as CallKey, part }] : [];
  }),
  {
    slug: "reused-bitmap",
    change: "a bitmap in place of a freed one",
    about: "deallocateBitmap",
    part: "set of bitmaps",
    setUp: ["allocate_bitmap"],
  },
  {
    slug: "reused-block",
    change: "a block in place of a freed one",
    about: "deallocateAttributeBlock",
    part: "set of blocks",
    setUp: ["set_attribute_block"],
  },
  { slug: "reused-tile", change: "a tile in place of a freed one", about: "setFillPattern", part: "tile" },
  { slug: "reused-font", change: "a font in place of an unloaded one", about: "unloadFontFile", part: "font" },
  { slug: "redrawn-tile", change: "a tile that is drawn on and set again", about: "setFillPattern", part: "tile" },
  {
    slug: "redrawn-cursor",
    change: "a cursor pattern that is drawn on and set again",
    about: "setCursorPattern",
    part: "cursor pattern",
  },
  {
    slug: "shared-block",
    change: "a change through another bitmap with the same block",
    about: "setBitmap",
    part: "other bitmaps and blocks",
  },
  { slug: "moved-window", change: "a window that is moved", about: "acquireDisplay", part: "hold on the display" },
];

/** The setters of the attributes that a use goes by. */
function settersFor(use: string, inferred: boolean): string[] {
  const setters = attributeSetters(inferred);
  return routes.filter(({ change, part }) => setters.includes(change) && use in (shownBy[part] ?? drawings))
    .map(({ change }) => change);
}

/** Some settings, a use, the change, and a use again: most often the very same one. */
function pairsFor({ change, part, setUp = [] }: Route, stage: Window, inferred: boolean): fc.Arbitrary<Step[]> {
  const isOfDisplay = onScreen.test(part) || part === "hold on the display";
  const shown = Object.keys(shownBy[part] ?? (isOfDisplay ? { "the screen": true } : drawings));
  const used = part === "hold on the display" ? ["the screen", ...Object.keys(drawings)] : shown;
  return composed((chooser) => {
    const first = setUp.map((call) => chooser.draw(stepsOf([call], stage)));
    const use = chooser.draw(stepsOf(used, stage));
    const context = [change, change, "allocate_bitmap", "set_text_font", ...settersFor(use.call, inferred)];
    const settings = chooser.list(between(0, 5), stepsOf(context, stage));
    const other = chooser.draw(stepsOf(used, stage));
    const again = [use, { ...other, call: use.call }, other][chooser.draw(between(0, 2))];
    return [...first, ...settings, use, chooser.draw(stepsOf([change], stage)), again];
  });
}

function settingsOf(part: Part): Pick<RunnableRule, "modes" | "displays"> {
  if (part === "hold on the display") return { modes: ["direct"] };
  if (part.startsWith("cursor")) return { modes: inDisplayMemory };
  if (part === "colour map") return { modes: borrowed };
  return part === "zoom" || part === "mapped plane" ? { modes: borrowed, displays: color } : { modes: notFrame };
}

const SOURCE = "Guide §3.7; each setter's page has its value govern later calls, whatever was drawn before";

function afterChange(route: Route): RunnableRule {
  const { slug, change, about, part } = route;
  // The kit's own fonts are the only ones that are sure to lack a character.
  const inferred = changes[change].isInferred === true || part === "space size";
  return rule<Case>({
    id: `attributes/afresh/${slug}`,
    statement: `A routine that is used, and used again after ${change}, gives ${LAW}.`,
    level: inferred ? "inferred" : "manual",
    source: inferred ? `${SOURCE}; but this change, or how it shows, is only inferred` : SOURCE,
    about: [about],
    chapter: routineOf(about).chapter,
    ...settingsOf(part),
    skipsUnsupportedCases: true,
    share: 0.5,
    stage: { ...SEQUENCE_STAGE, largeShare: 0 },
    given: (stage) => ({ backdrop: backdrops, steps: pairsFor(route, stage, inferred) }),
    body: (t, input) =>
      excusingRefusals(t, async () => {
        t.need(...NEEDS, ...changes[change].needs);
        const { seen, wanted } = await bothWays(t, inferred, input);
        if (firstDifference(seen, wanted) >= 0) {
          const unchanged = { ...input, steps: input.steps.toSpliced(-2, 1) };
          const control = await t.offRecord(() => bothWays(t, inferred, unchanged));
          // The two differ without the change as well, so some other rule is the one to say why.
          if (!control || firstDifference(control.seen, control.wanted) >= 0) {
            throw new Excused("needs sessions that draw alike");
          }
        }
        const { call } = input.steps.at(-1)!;
        expectSights(t, seen, wanted, `after ${change}, ${call} does not give ${LAW}`);
      }),
  });
}

function afterAnySequence(id: string, inferred: boolean): RunnableRule {
  const sequencesOn = (stage: Window): fc.Arbitrary<Step[]> =>
    composed((chooser) => {
      const used = someOf(chooser, namesIn(uses, inferred), 2, 1);
      const changed = someOf(chooser, namesIn(changes, inferred), 5, 1);
      const steps = chooser.list(between(0, 16), stepsOf([...used, ...used, ...changed], stage));
      return [...steps, chooser.draw(stepsOf(changed, stage)), chooser.draw(stepsOf(used, stage))];
    });
  return rule<Case>({
    id: `attributes/afresh/${id}`,
    statement: `After any sequence of calls${
      inferred ? ", even one that resizes bitmaps or unloads fonts" : ""
    }, a routine gives ${LAW}.`,
    level: inferred ? "inferred" : "manual",
    source: inferred ? "The sections and pages of the rules that it combines" : SOURCE,
    about: ["init"],
    modes: notFrame,
    isBroad: true,
    skipsUnsupportedCases: true,
    share: 3,
    stage: { ...SEQUENCE_STAGE, largeShare: 0.3 },
    given: (stage) => ({ backdrop: backdrops, steps: sequencesOn(stage) }),
    body: (t, input) =>
      excusingRefusals(t, async () => {
        t.need(...NEEDS);
        const { seen, wanted } = await bothWays(t, inferred, input);
        const calls = input.steps.map(({ call }) => call);
        const since = calls.slice(0, -1).findLastIndex((call) => call in uses) + 1;
        const changed = new Intl.ListFormat("en-GB").format(new Set(calls.slice(since, -1)));
        expectSights(t, seen, wanted, `after ${changed}, ${calls.at(-1)} does not give ${LAW}`);
      }),
  });
}

export const afreshRules: RunnableRule[] = [
  ...routes.map(afterChange),
  afterAnySequence("documented", false),
  afterAnySequence("all", true),
];
