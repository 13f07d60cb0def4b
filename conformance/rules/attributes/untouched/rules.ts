// A call changes only what it is for. Each rule makes the call twice, the second time setting everything else again
// afterwards, and demands that the two runs look the same.
import { blockParts, effects, mayChange, type Part } from "../../../contract/effects.ts";
import { routineOf } from "../../../contract/routines.ts";
import { fc } from "../../../packages/fast_check.ts";
import { composed } from "../../../runner/choices.ts";
import { changed, changedSomething } from "../../../runner/disturbances.ts";
import { CrashInSetUp, Miss, Unsupported } from "../../../runner/endings.ts";
import { grown, ZERO } from "../../../runner/geometry.ts";
import { type Arbitraries, type Citation, type Heading, rule, type RunnableRule } from "../../../runner/rule.ts";
import { Trial } from "../../../runner/trial.ts";
import { operations } from "../../operations.ts";
import { between, sample } from "../../support/arbitraries.ts";
import { ifAllowed, release, startAgain } from "../../support/canvas.ts";
import { nameOf, type Operation, slugOf } from "../../support/operation.ts";
import { onScreen } from "../../support/settings.ts";
import { expectSights, firstDifference, type Sight } from "../../support/observations.ts";
import { badCalls, callsOutside, goodCall, type GprKey } from "./calls.ts";
import { repaint, setParts, settableParts, withSpacing } from "./non_defaults.ts";
import {
  attributeInquiries,
  coveredAcquire,
  displayInquiries,
  drawProbes,
  inquire,
  isProbe,
  look,
  pictureOf,
  polledKey,
  screenOf,
  waysOfObserving,
  waysOfSeeingTheSession,
} from "./observing.ts";
import { ifPossible, openScene, type Scene, type Setup, tries } from "./fixture.ts";

const WATCHED = "all bitmaps, attributes, font metrics, colours and the cursor";
const scenes: Arbitraries<Setup> = {
  seed: between(0, 99_999),
  inMemory: fc.boolean(),
  tried: composed((chooser) =>
    [...waysOfObserving, ...settableParts].filter(() => chooser.choose(0, 1, () => 1) === 1)
  ),
};

/** A look changes these, so they are set again even in the smallest case. */
const alwaysSet: Part[] = ["current bitmap", "current position"];

function partsOf(scene: Scene): Part[] {
  return settableParts.filter((part) => alwaysSet.includes(part) || tries(scene, part));
}

/** The position may go with any of these, so it is set again after them. */
const takingPosition: Part[] = [
  "other bitmaps and blocks",
  "current bitmap",
  "choice of block",
  "coordinate origin",
  "horizontal spacing",
  "text path",
  "cursor pattern",
];

interface Experiment {
  key: GprKey;
  /** What the call may change. */
  own: Part[];
  /** Gives the call, before anything is set for it. */
  prepare(scene: Scene): Promise<() => unknown>;
  /** Makes the call, and ends the case if it has the wrong outcome for the rule. */
  make(call: () => unknown): Promise<void>;
}

/** What goes wrong in another routine before the call is made is that routine's fault, and its own rules say so. */
async function excusingOthers<T>(t: Trial, key: GprKey, action: () => Promise<T>): Promise<T> {
  try {
    const result = await action();
    await t.settle();
    return result;
  } catch (error) {
    const culprit = t.latestCall();
    const isExcused = error instanceof Miss && error.outcome !== "timeout" && culprit?.key !== key;
    if (!isExcused) throw error;
    const reason = `needs ${culprit?.name} to work`;
    throw error.outcome === "crash" ? new CrashInSetUp(reason) : new Unsupported(reason);
  }
}

/**
 * Setting `mending` again takes the difference away, so the routine has changed that part.
 * But if it is a setter's own value that differs, some other setter has spoilt that value, and no part is named.
 */
function complaintOf(key: GprKey, mending: Part | undefined, differing?: Sight): string {
  const name = nameOf({ key });
  const ownInquiry = name.replace("set_", "inq_");
  const isVictim = key.startsWith("set") && differing?.name.startsWith(ownInquiry) && !differing.name.includes("other");
  return mending && !isVictim ? changed(name, mending) : changedSomething(name);
}

async function expectUntouched(
  t: Trial,
  open: () => Promise<Scene>,
  { key, own, prepare, make }: Experiment,
): Promise<void> {
  // Each look moves the position, and only move can put it back.
  t.need("move");
  const scene = await excusingOthers(t, key, open);
  const parts = partsOf(scene);
  const others = parts.filter((part) => !own.includes(part));
  const call = await excusingOthers(t, key, () => prepare(scene));
  const lookAfter = async (isCalled: boolean, setAgain: Part[], byItself: boolean): Promise<Sight[]> => {
    await setParts(scene, parts.filter((part) => part === "current bitmap" || part === "choice of block"));
    await repaint(scene);
    await setParts(scene, parts);
    if (isCalled) await make(call);
    await setParts(scene, own.filter((part) => tries(scene, part)));
    if (setAgain.length > 0) await setParts(scene, [...setAgain, "current position"]);
    // Setting the position again was one more move.
    if (key === "move") await setParts(scene, setAgain.filter((part) => !takingPosition.includes(part)));
    return await look(scene, key, byItself);
  };
  for (const byItself of isProbe(key) ? [false, true] : [false]) {
    const wanted = await excusingOthers(t, key, () => lookAfter(own.includes("pixels"), others, byItself));
    const seen = await lookAfter(true, [], byItself);
    const culprit = firstDifference(seen, wanted) < 0 ? undefined : await t.offRecord(async () => {
      for (const part of others.toReversed()) {
        if (firstDifference(await lookAfter(true, [part], byItself), wanted) < 0) return part;
      }
    });
    expectSights(t, seen, wanted, complaintOf(key, culprit, seen[firstDifference(seen, wanted)]));
  }
}

async function openWithSpacing(t: Trial, setup: Setup): Promise<Scene> {
  return await withSpacing(await openScene(t, setup));
}

/** A drawing keeps clear of the edges, which the origin would push it over. */
async function drawing(op: Operation, { t, current: { canvas }, vary }: Scene): Promise<() => unknown> {
  const shape = sample(op.shapes(grown(canvas.area, -3)), vary("shape", 9999));
  await ifPossible(t, ["setBitmap"], () => t.gpr.setBitmap(canvas.bitmap));
  const pen = await op.pen(t, canvas, shape, vary("value", canvas.ones));
  return async () => {
    if (op.key !== "text") await pen.prepare?.(ZERO);
    await pen.call(ZERO);
  };
}

const listFormat = new Intl.ListFormat("en-GB");

function inWords(parts: Part[]): string {
  return listFormat.format(parts.map((part) => `the ${part}`));
}

/** Routines that only set or report. The four that are left out cannot be tried without other routines. */
const SETS_OR_REPORTS =
  /^(set(?!CursorPattern|CursorOrigin|HorizontalSpacing|TextPath)|inq|colorZoom|select|(en|dis)ableInput)/;

/** Any other routine could well be built on move. Only circle's page says that it is not. */
export function mayUsePosition(key: GprKey): boolean {
  const isOpen = mayChange(key).some((part) => part === "current position" || part === "session");
  return !isOpen && key !== "circle" && !SETS_OR_REPORTS.test(key);
}

export const dashedKeys: GprKey[] = [
  "line",
  "polyline",
  "multiline",
  "drawBox",
  "splineCubicP",
  "splineCubicX",
  "splineCubicY",
];

/** What a routine is only inferred to keep, or what it may take to set its own part again. */
function unwatchedFor(key: GprKey): Part[] {
  if (key === "setClippingActive") return ["clip window"];
  if (key === "setTextPath") return ["other bitmaps and blocks"];
  if (key === "setCursorOrigin") return ["cursor pattern"];
  // Setting the cursor's origin again may take the position with it.
  if (key === "move") return ["cursor origin"];
  // The pattern may carry on from one call to the next.
  if (dashedKeys.includes(key)) return ["dashes"];
  return [];
}

function watching(
  key: GprKey,
  own: Part[],
  heading: Pick<Heading, "id" | "statement" | "share"> & Citation,
  isWatched: (name: string) => boolean = () => true,
): RunnableRule {
  const op = operations.find((op) => op.key === key);
  // All that is known of set_text_path is inferred, so a rule that does not watch the path does without that call.
  const isSet = (name: string): boolean => name !== "text path" || key === "setTextPath" || !own.includes(name);
  return rule({
    ...heading,
    about: [key],
    chapter: routineOf(key).chapter,
    skipsUnsupportedCases: true,
    given: scenes,
    body: (t, setup) =>
      expectUntouched(
        t,
        () => openWithSpacing(t, { ...setup, tried: [...setup.tried.filter(isWatched), ...own].filter(isSet) }),
        {
          key,
          own,
          prepare: (scene) => op ? drawing(op, scene) : Promise.resolve(() => goodCall(key)(t.gpr, scene)),
          make: (call) => ifAllowed(t, `${nameOf({ key })} to succeed`, call).then(),
        },
      ),
  });
}

/** The guide has a bitmap's attributes govern later calls. That all else stays rests on the pages' silence. */
const keptBySource: Part[] = [
  ...blockParts,
  "other bitmaps and blocks",
  "current bitmap",
  "choice of block",
  "current position",
];

/** So does a routine's leaving alone the other settings of its own topic. */
const topics: [routines: RegExp, settings: Part[]][] = [
  [/^setText|Font|^set(Character|Horizontal|Space)/, ["font", "text path", "text value", "text background value"]],
  [/^setClip/, ["clip window", "clipping switch"]],
  [/^setFill/, ["fill value", "fill background value", "tile"]],
  [/^set(Draw|Line)/, ["draw value", "dashes"]],
  [/^(de)?allocate.*Bitmap|^openBitmap/, ["current bitmap"]],
  [/allocateAttributeBlock/, ["choice of block"]],
];

/** The attributes that a routine is only inferred to keep. */
export function inferredFor(key: GprKey): Part[] {
  const ofTopic = topics.flatMap(([routines, settings]) => routines.test(key) ? settings : []);
  const position: Part[] = mayUsePosition(key) ? ["current position"] : [];
  return [...new Set([...unwatchedFor(key), ...ofTopic, ...position])];
}

function onlyItsOwn(key: GprKey): RunnableRule {
  const own = [...mayChange(key), ...inferredFor(key)];
  const named = own.filter((part) => part === "pixels" || keptBySource.includes(part));
  const isOfSession = (name: string): boolean =>
    settableParts.includes(name as Part) ? !keptBySource.includes(name as Part) : waysOfSeeingTheSession.includes(name);
  return watching(key, own, {
    id: `attributes/untouched/${slugOf({ key })}`,
    statement: `${nameOf({ key })} leaves all bitmaps and attributes as they were${
      named.length === 0 ? "" : `, but for ${inWords([...new Set(named)])}`
    }.`,
    ...key === "unloadFontFile"
      ? { level: "inferred", source: "Header; no page says what becomes of the font in use" }
      : { level: "manual", source: "Guide §3.3, §3.7; each setter's page has its value govern later calls" },
    share: 0.06,
  }, (name) => !isOfSession(name));
}

/** The rest of what a routine keeps. */
function alsoKeeps(key: GprKey): RunnableRule {
  // The origin can be set again only with the pattern.
  const own: Part[] = key === "setCursorOrigin" ? [...mayChange(key), "cursor pattern"] : mayChange(key);
  const kept = inferredFor(key).filter((part) => !own.includes(part) && keptBySource.includes(part));
  const things = [
    ...kept.map((part) => `the ${part}`),
    "the settings of the display and the fonts that are not its own",
  ];
  return watching(key, own, {
    id: `attributes/untouched/also/${slugOf({ key })}`,
    statement: `${nameOf({ key })} also leaves unchanged ${listFormat.format(things)}.`,
    level: "inferred",
    source: "No page that was read has it do otherwise",
    share: 0.06,
  });
}

function refused(key: GprKey): RunnableRule {
  return rule({
    id: `attributes/untouched-by-refusal/${slugOf({ key })}`,
    statement: `A call of ${nameOf({ key })} that is refused outright leaves ${WATCHED} as they were.`,
    level: "inferred",
    source: "Programs go on after a status; no page says what a refused call leaves",
    about: [key],
    chapter: routineOf(key).chapter,
    skipsUnsupportedCases: true,
    share: 0.08,
    given: scenes,
    body(t, setup) {
      const open = async (): Promise<Scene> => {
        const scene = await openWithSpacing(t, setup);
        const unclipped: Scene["vary"] = (name, max) => name === "clipping" ? 0 : scene.vary(name, max);
        return key in callsOutside ? { ...scene, vary: unclipped } : scene;
      };
      return expectUntouched(t, open, {
        key,
        own: [],
        prepare: (scene) => Promise.resolve(() => badCalls[key]!(t.gpr, scene)),
        async make(call): Promise<void> {
          const isRefused = !await t.succeeds(call) && t.latestCall()?.key === key;
          if (!isRefused) throw new Unsupported(`needs ${nameOf({ key })} to refuse a bad call`);
        },
      });
    },
  });
}

/** Looks at a first session, changes all that can be changed, and demands the same sights of the next. */
function afresh(heading: Omit<Heading, "about">, lookAt: (scene: Scene) => Promise<Sight[]>): RunnableRule {
  return rule({
    ...heading,
    about: ["init", "terminate"],
    share: 0.2,
    given: scenes,
    async body(t, setup) {
      const first = await openScene(t, setup);
      const wanted = await lookAt(first);
      await setParts(first, partsOf(first));
      await release(t);
      await t.gpr.terminate(true);
      const seen = await lookAt(await openScene(t, setup, startAgain));
      expectSights(t, seen, wanted, "the second session does not start as the first did");
    },
  });
}

async function lookAtAttributes(scene: Scene): Promise<Sight[]> {
  await setParts(scene, ["current bitmap"]);
  // Without write_pixels painting sets a value, but the same in both sessions.
  await scene.current.canvas.paint(256 + scene.vary("backdrop", 9999));
  await setParts(scene, ["font", "current position"]);
  // No pattern has been set, so what its inquiry says is open.
  const sights = await inquire(scene, attributeInquiries.filter(([key]) => key !== "inqLinePattern"));
  await drawProbes(scene);
  return [...sights, ...await pictureOf(scene, "the bitmap with a line, text and a fill drawn on it")];
}

async function lookAtDisplay(scene: Scene): Promise<Sight[]> {
  // The cursor stays where the user left it, and windows share their colour map.
  await setParts(scene, ["current bitmap", "cursor position", "colour map"]);
  const sights = await inquire(scene, displayInquiries);
  await scene.current.canvas.paint(256);
  if (scene.t.mode === "borrow") sights.push(...await screenOf(scene));
  return [...sights, ...await polledKey(scene), ...await coveredAcquire(scene)];
}

const inSession = (Object.keys(effects) as GprKey[]).filter((key) => !effects[key].changes.includes("session"));

export const untouchedRules: RunnableRule[] = [
  ...inSession.map(onlyItsOwn),
  ...inSession.map(alsoKeeps),
  ...(Object.keys(badCalls) as GprKey[]).map(refused),
  afresh({
    id: "modes/init/attributes-afresh",
    statement: "A session after terminate starts with the default attributes, whatever the last one set.",
    level: "manual",
    source: "Guide §3.7.2; terminate page (SR10.3.5)",
  }, lookAtAttributes),
  afresh({
    id: "modes/init/display-afresh",
    statement:
      "A session after terminate starts with the first one's cursor, zoom, window id, events and obscured option.",
    level: "inferred",
    source: "terminate page (SR10.3.5) ends all of GPR's state, but does not list it",
    modes: onScreen,
  }, lookAtDisplay),
];
