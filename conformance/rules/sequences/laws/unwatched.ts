// Unwatched: a sequence gives the same with and without a look after each drawing. A look makes an implementation finish
// the drawing that it has put off, so the two differ if some other call forgets to.
import type { CallKey } from "../../../contract/routines.ts";
import type { Mode, Window } from "../../../contract/types.ts";
import type { fc } from "../../../packages/fast_check.ts";
import { Excused } from "../../../runner/endings.ts";
import { fitted, range } from "../../../runner/geometry.ts";
import { rule, type RunnableRule } from "../../../runner/rule.ts";
import type { Trial } from "../../../runner/trial.ts";
import { backdrops, between, composed } from "../../support/arbitraries.ts";
import { scramble } from "../../support/pattern.ts";
import { inDisplayMemory, notFrame, onScreen, windowed } from "../../support/settings.ts";
import { expectSights, firstDifference, type Sight } from "../../support/observations.ts";
import { someOf } from "../swarm.ts";
import {
  attributeSetters,
  begin,
  changes,
  excusingRefusals,
  namesIn,
  play,
  SEQUENCE_STAGE,
  stepsOf,
} from "./sequence.ts";
import type { Session, Step } from "./session.ts";
import { blts, drawings, uses } from "./uses.ts";

interface Case {
  backdrop: number;
  steps: Step[];
}

/** In both ways, in case one of them is the call that forgets. */
async function look(s: Session): Promise<void> {
  const { t, current } = s;
  const window = fitted({ x: 0, y: 0, width: 64, height: 64 }, current.size);
  if (t.has("host.pixels")) await t.host.pixels(current.descriptor, window);
  if (t.has("readPixels") && !s.isFrame()) await t.tolerate(() => t.gpr.readPixels({ ...window, width: 1, height: 1 }));
}

/** All that a session of its own shows. There is a look after every so many calls that draw. */
async function sightsOf(
  t: Trial,
  inferred: boolean,
  name: string,
  { backdrop, steps }: Case,
  every = Infinity,
): Promise<Sight[]> {
  const s = await begin(t, inferred, name, backdrop);
  let drawn = 0;
  s.afterDrawing = () => ++drawn % every === 0 && look(s);
  const sights: Sight[] = [];
  for (const step of steps) sights.push(...await play(s, step));
  if (s.cursor.isActive) sights.push(...await play(s, { ...steps[0], call: "the screen" }));
  const visible = s.bitmaps.filter((bitmap) => t.has("host.pixels") || !s.isFrame(bitmap));
  for (const value of await s.picturesOf(visible)) sights.push({ name: "a bitmap at the end", value });
  await s.end();
  return sights;
}

function expectUnwatched(t: Trial, inferred: boolean, input: Case, every = 1): Promise<void> {
  return excusingRefusals(t, async () => {
    t.need("terminate");
    const unwatched = await sightsOf(t, inferred, "unwatched", input);
    const watched = await sightsOf(t, inferred, "watched", input, every);
    if (firstDifference(unwatched, watched) >= 0) {
      const control = await t.offRecord(() => sightsOf(t, inferred, "control", input));
      // Two sessions differ even with no looks, which the rules about terminate are the ones to report.
      if (!control || firstDifference(control, unwatched) >= 0) throw new Excused("needs sessions that draw alike");
    }
    const last = new Intl.ListFormat("en-GB").format(new Set(input.steps.slice(-3).map(({ call }) => call)));
    expectSights(t, unwatched, watched, `after ${last}, it matters whether the pixels were read meanwhile`);
  });
}

/** What may be the first to need pixels that have just been drawn. */
interface Consumer {
  slug: string;
  what: string;
  about: CallKey[];
  /** The steps that a sequence must have, beside those that draw. */
  steps: string[];
  /** The sequence begins with these. */
  setUp?: string[];
  modes?: Mode[];
  inferred?: string;
}

const pointerSteps = ["a read through the pointer", "a store through the pointer"];

const consumers: Consumer[] = [
  { slug: "read-pixels", what: "read_pixels", about: ["readPixels"], steps: ["read_pixels", "set_bitmap"] },
  { slug: "blt", what: "a BLT", about: ["pixelBlt"], steps: [...Object.keys(blts), "set_bitmap", "set_bitmap"] },
  {
    slug: "tile",
    what: "a tile",
    about: ["setFillPattern"],
    steps: ["a tile that is drawn on and set again", "rectangle"],
  },
  {
    slug: "cursor",
    what: "the cursor",
    about: ["setCursorActive"],
    steps: [
      "set_cursor_active",
      "set_cursor_position",
      "a cursor pattern that is drawn on and set again",
      "the screen",
    ],
    modes: inDisplayMemory,
  },
  {
    slug: "screen",
    what: "the screen",
    about: ["init"],
    steps: ["the screen", "release_display", "init of another window", "set_bitmap"],
    modes: onScreen,
  },
  {
    slug: "pointer",
    what: "a pointer that is already held, after enable_direct_access,",
    about: ["inqBitmapPointer"],
    steps: [...pointerSteps, ...pointerSteps, "set_bitmap"],
    modes: notFrame,
  },
  {
    slug: "pointer-to-memory",
    what: "a pointer to main memory that is already held, with no enable_direct_access,",
    about: ["inqBitmapPointer"],
    setUp: ["allocate_bitmap"],
    steps: pointerSteps,
    inferred: "Guide §3.5 asks for that call only before display memory is touched",
  },
  {
    slug: "map-file",
    what: "a map file, as a plane is copied to it or restored from it,",
    about: ["gmf.restorePlane", "gmf.copyPlane"],
    setUp: ["allocate_bitmap", "a copy to a map file"],
    steps: ["a copy to a map file", "a restore from a map file", "a restore from a map file"],
    inferred: "gmf_intro page (SR10.1) has the GMF calls work on a plane's memory",
  },
  {
    slug: "file",
    what: "a file that is freed and opened again",
    about: ["openBitmapFile"],
    setUp: ["open_bitmap_file"],
    steps: ["a file that is opened again"],
    modes: notFrame,
  },
  {
    slug: "display-manager",
    what: "the Display Manager, as it restores a window,",
    about: ["init"],
    steps: ["a window that is covered and uncovered"],
    modes: windowed,
  },
];

const LAW = "the same whether or not the pixels are read between the calls";
const SOURCE =
  "Guide §3.5 lets only the display hardware lag; read_pixels page (SR10.4.1), by which a read changes nothing";

function whenConsumedBy({ slug, what, about, steps, setUp = [], modes, inferred }: Consumer): RunnableRule {
  const sequencesOn = (stage: Window): fc.Arbitrary<Step[]> =>
    composed((chooser) => {
      const drawn = someOf(chooser, Object.keys(drawings), 2, 1);
      const calls = [
        ...steps.map((_step, index) => drawn[index % drawn.length]),
        ...drawn,
        ...steps,
        ...someOf(chooser, attributeSetters(false), 2),
      ];
      const first = setUp.map((call) => chooser.draw(stepsOf([call], stage)));
      return [...first, ...chooser.list(between(1, 16), stepsOf(calls, stage))];
    });
  return rule<Case>({
    id: `attributes/unwatched/${slug}`,
    statement: `Drawing that ${what} is the first to need comes out ${LAW}.`,
    level: inferred ? "inferred" : "manual",
    source: inferred ?? SOURCE,
    about,
    modes,
    skipsUnsupportedCases: true,
    share: 0.6,
    stage: { ...SEQUENCE_STAGE, largeShare: 0 },
    given: (stage) => ({ backdrop: backdrops, steps: sequencesOn(stage) }),
    body(t, input) {
      t.need(...({ ...changes, ...uses })[steps[0]].needs);
      return expectUnwatched(t, inferred !== undefined, input);
    },
  });
}

function inAnySequence(id: string, inferred: boolean): RunnableRule {
  const sequencesOn = (stage: Window): fc.Arbitrary<Step[]> =>
    composed((chooser) => {
      const drawn = someOf(chooser, Object.keys(drawings), 3, 1);
      const others = someOf(chooser, namesIn({ ...changes, ...uses }, inferred), 5);
      return chooser.list(between(1, 24), stepsOf([...drawn, ...others], stage));
    });
  return rule<Case>({
    id: `attributes/unwatched/${id}`,
    statement: `Any sequence of calls${
      inferred ? ", even one that resizes bitmaps or unloads fonts," : ""
    } ends ${LAW}.`,
    level: inferred ? "inferred" : "manual",
    source: inferred ? "The sections and pages of the rules that it combines" : SOURCE,
    about: ["init"],
    isBroad: true,
    skipsUnsupportedCases: true,
    share: 3,
    stage: { ...SEQUENCE_STAGE, largeShare: 0.3 },
    given: (stage) => ({ backdrop: backdrops, steps: sequencesOn(stage) }),
    body: (t, input) => expectUnwatched(t, inferred, input),
  });
}

/** More calls than a batch is likely to hold. Each is small, and has a value and a place of its own. */
const longRuns: RunnableRule = rule({
  id: "attributes/unwatched/long-run",
  statement: `Hundreds of drawing calls in a row come out ${LAW}.`,
  level: "manual",
  source: SOURCE,
  about: ["init"],
  modes: ["borrow", "borrow_nc", "no_display"],
  isBroad: true,
  skipsUnsupportedCases: true,
  share: 0.15,
  given: {
    calls: composed((chooser) =>
      someOf(chooser, ["rectangle", "line", "text", ...Object.keys(drawings)].filter((call) => call !== "clear"), 2, 1)
    ),
    count: composed((chooser) => chooser.choose(1, 1100, (random) => [1100, 300, 300][random.nextInt(0, 2)])),
    changesValues: between(0, 1),
  },
  body(t, { calls, count, changesValues }) {
    t.stage = { x: 0, y: 0, width: 256, height: 256 };
    const steps = range(count).flatMap((index): Step[] => {
      const window = { x: index % 36 * 7, y: Math.floor(index / 36) * 8, width: 5, height: 5 };
      const step = {
        call: calls[index % calls.length],
        pick: index % 48,
        value: 1 + scramble(index, 0, 0) % 255,
        window,
      };
      return changesValues ? [{ ...step, call: "set_fill_value" }, step] : [step];
    });
    return expectUnwatched(t, false, { backdrop: 0, steps }, 15);
  },
});

export const unwatchedRules: RunnableRule[] = [
  ...consumers.map(whenConsumedBy),
  longRuns,
  inAnySequence("documented", false),
  inAnySequence("all", true),
];
