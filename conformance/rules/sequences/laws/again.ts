// Again: what is given back can be had again, hundreds of times. Tables of slots are seldom larger than these counts.
import type { CallKey } from "../../../contract/routines.ts";
import { NIL, type Size } from "../../../contract/types.ts";
import type { fc } from "../../../packages/fast_check.ts";
import { Excused, Miss, Refused } from "../../../runner/endings.ts";
import { range, whole } from "../../../runner/geometry.ts";
import { type Heading, rule, type RunnableRule } from "../../../runner/rule.ts";
import { STAGE } from "../../../runner/stages.ts";
import type { Trial } from "../../../runner/trial.ts";
import { LARGEST_HIDDEN } from "../../bitmaps/hidden.ts";
import { groupOf } from "../../files/creating.ts";
import { addLoop } from "../../fills/operations.ts";
import { TILE } from "../../fills/tiles.ts";
import { between, composed } from "../../support/arbitraries.ts";
import { allocateCurrent, type Canvas, release, start } from "../../support/canvas.ts";
import { scramble } from "../../support/pattern.ts";
import { inDisplayMemory, notFrame } from "../../support/settings.ts";
import { loadAnyFont } from "../../text/fonts.ts";

const MANY = 1100;
/** For what is costly to take. */
const SEVERAL_HUNDRED = 270;

/** The whole number, unless a failure shrinks. */
function roundsUpTo(most: number): fc.Arbitrary<number> {
  return composed((chooser) => chooser.choose(1, most, () => most));
}

/** A refusal in the first round is some other rule's concern. */
async function repeat(t: Trial, rounds: number, what: string, round: (index: number) => Promise<void>): Promise<void> {
  for (const index of range(rounds)) {
    try {
      await t.accepts(() => round(index));
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      const { routine } = error.evidence;
      if (index === 0) throw new Excused(`needs ${routine} to work`);
      throw new Miss("fail", `${routine} was refused with ${error.status}, after ${index} ${what}`, { routine });
    }
  }
}

/** Takes one, and gives the call that gives it back. `choice` is any number, by which to vary what is taken. */
type Take = (choice: number) => Promise<() => unknown>;

interface Resource extends Omit<Heading, "statement"> {
  /** Such as "A memory bitmap that is freed". */
  what: string;
  /** How many are held at once. They are given back in any order. */
  held: number;
  rounds: number;
  setUp(t: Trial, initial: Canvas): Take | Promise<Take>;
}

function again({ what, held: most, rounds, setUp, ...heading }: Resource): RunnableRule {
  return rule({
    modes: notFrame,
    ...heading,
    statement: `${what} can be had again, ${rounds} times over.`,
    share: 0.04,
    skipsUnsupportedCases: true,
    given: { rounds: roundsUpTo(rounds), seed: between(0, 999) },
    async body(t, { rounds, seed }) {
      const take = await setUp(t, await start(t));
      const held: (() => unknown)[] = [];
      await repeat(t, rounds, "had been taken and given back", async (round) => {
        const choice = scramble(seed, round, 0);
        const count = round === 0 ? most : 1 + (choice >> 8) % most;
        for (const index of range(count)) held.push(await take(choice + index));
        while (held.length > 0) await held.splice((choice >> 4) % held.length, 1)[0]();
      });
    },
  });
}

/** Now and then a large one, so that memory that is not given back adds up. */
function sizeUpTo(most: Size, choice: number): Size {
  return choice % 8 === 0 ? most : { width: 1 + choice % 70, height: 1 + (choice >> 3) % 40 };
}

function bitmaps(key: "allocateBitmap" | "allocateBitmapNc" | "allocateHdmBitmap", most: Size): Resource["setUp"] {
  return async (t, initial) => {
    const block = await t.gpr.allocateAttributeBlock();
    return async (choice) => {
      const bitmap = await t.gpr[key](sizeUpTo(most, choice), initial.planes - 1, block);
      if (choice % 2 === 0 && t.has("setBitmap")) {
        await t.gpr.setBitmap(bitmap);
        await t.gpr.setBitmap(initial.bitmap);
      }
      return () => t.gpr.deallocateBitmap(bitmap);
    };
  };
}

function openFile(t: Trial, path: string, block: number): Promise<{ bitmap: number }> {
  const access = path === "" ? "create" : "update";
  return Promise.resolve(t.gpr.openBitmapFile(access, path, { major: 1, minor: 1 }, STAGE, [groupOf(1)], block));
}

/** A loop of 40 points. */
const TEETH = range(40).map((index) => ({ x: index < 20 ? index : 39 - index, y: (index < 20 ? 0 : 10) + index % 2 }));
const FREEING = "Guide §3.4; deallocate_bitmap page (SR10.3)";
const UNLOADING = "The header names unload_font_file, but no page says that it makes room";

const resources: Resource[] = [
  ...(["allocateBitmap", "allocateBitmapNc"] as const).map((key): Resource => ({
    id: key === "allocateBitmap" ? "bitmaps/again/memory" : "bitmaps/again/uncleared",
    what: `${key === "allocateBitmap" ? "A" : "An uncleared"} memory bitmap that is freed`,
    level: "manual",
    source: FREEING,
    about: ["deallocateBitmap", key],
    held: 3,
    rounds: MANY / 2,
    setUp: bitmaps(key, { width: 512, height: 512 }),
  })),
  ...[1, 2].map((held): Resource => ({
    id: held === 1 ? "bitmaps/again/hidden" : "bitmaps/again/two-hidden",
    what: held === 1 ? "A hidden bitmap that is freed" : "The room of two hidden bitmaps of any size that are freed",
    level: held === 1 ? "manual" : "inferred",
    source: held === 1 ? "allocate_hdm_bitmap page (SR10.4.1)" : "Guide §2.1 gives every display room for four",
    about: ["deallocateBitmap", "allocateHdmBitmap"],
    modes: inDisplayMemory,
    held,
    rounds: SEVERAL_HUNDRED,
    setUp: bitmaps("allocateHdmBitmap", LARGEST_HIDDEN),
  })),
  {
    id: "attributes/again/block",
    what: "An attribute block that is freed",
    level: "manual",
    source: "Guide §3.7.2; deallocate_attribute_block page (SR10.4.1)",
    about: ["deallocateAttributeBlock", "allocateAttributeBlock"],
    held: 2,
    rounds: MANY,
    async setUp(t): Promise<Take> {
      const spare = await t.gpr.allocateAttributeBlock();
      return async (choice) => {
        const block = await t.gpr.allocateAttributeBlock();
        // An implementation that counts a block's users must count them down again.
        if (choice % 3 === 0 && t.has("setAttributeBlock")) {
          await t.gpr.setAttributeBlock(block);
          await t.gpr.setAttributeBlock(spare);
        } else if (choice % 3 === 1 && t.has("allocateBitmap", "deallocateBitmap")) {
          await t.gpr.deallocateBitmap(await t.gpr.allocateBitmap(STAGE, 0, block));
        }
        return () => t.gpr.deallocateAttributeBlock(block);
      };
    },
  },
  {
    id: "text/again/font",
    what: "The room of a font that is unloaded",
    level: "inferred",
    source: UNLOADING,
    about: ["unloadFontFile", "loadFontFile"],
    held: 1,
    rounds: SEVERAL_HUNDRED,
    setUp: (t) => async () => {
      const font = await loadAnyFont(t);
      return () => t.gpr.unloadFontFile(font);
    },
  },
  {
    id: "text/again/replica",
    what: "The room of a replica that is unloaded",
    level: "inferred",
    source: UNLOADING,
    about: ["unloadFontFile", "replicateFont"],
    held: 2,
    rounds: SEVERAL_HUNDRED,
    async setUp(t): Promise<Take> {
      const original = await loadAnyFont(t);
      return async () => {
        const font = await t.gpr.replicateFont(original);
        return () => t.gpr.unloadFontFile(font);
      };
    },
  },
  {
    id: "files/again/bitmap",
    what: "A file's bitmap that is freed",
    level: "manual",
    source: "Guide §3.3.3; open_bitmap_file page (SR10.4.1)",
    about: ["deallocateBitmap", "openBitmapFile"],
    held: 2,
    rounds: SEVERAL_HUNDRED,
    async setUp(t): Promise<Take> {
      const block = await t.gpr.allocateAttributeBlock();
      return async (choice) => {
        const { bitmap } = await openFile(t, ["", "one.bitmap", "two.bitmap"][choice % 3], block);
        return () => t.gpr.deallocateBitmap(bitmap);
      };
    },
  },
  {
    id: "files/again/map",
    what: "The stream of a map file that is closed",
    level: "inferred",
    source: "gmf_open page (SR10.3.5, summary only); the parameters of gmf_$close are a guess",
    about: ["gmf.close", "gmf.open"],
    held: 2,
    rounds: SEVERAL_HUNDRED,
    setUp: (t) => async (choice) => {
      const file = await t.gmf.open(`${choice % 2}.gmf`, "overwrite");
      return () => t.gmf.close(file);
    },
  },
  {
    id: "fills/again/polygon",
    what: "The room for the points of a polygon that is closed",
    level: "manual",
    source: "start_pgon and pgon_polyline pages (SR10.4.1)",
    about: ["closeFillPgon", "startPgon", "pgonPolyline"],
    held: 1,
    rounds: SEVERAL_HUNDRED,
    setUp: (t) => async (choice) => {
      await addLoop(t.gpr, TEETH);
      return () => choice % 2 === 0 && t.has("closeReturnPgon") ? t.gpr.closeReturnPgon(4) : t.gpr.closeFillPgon();
    },
  },
  {
    id: "fills/again/tile",
    what: "A tile that is replaced",
    level: "manual",
    source: "set_fill_pattern page (SR10.3)",
    about: ["setFillPattern"],
    held: 1,
    rounds: MANY,
    async setUp(t, initial): Promise<Take> {
      const tile = await allocateCurrent(t, TILE, 1);
      await t.gpr.setBitmap(initial.bitmap);
      return async (choice) => {
        await t.gpr.setFillPattern(tile.bitmap, 1);
        if (t.has("rectangle")) await t.gpr.rectangle(whole({ width: 1, height: 1 }));
        return () => choice % 2 === 0 && t.gpr.setFillPattern(NIL, 1);
      };
    },
  },
  {
    id: "cursor/again/pattern",
    what: "A cursor pattern that is replaced",
    level: "manual",
    source: "set_cursor_pattern page (SR10.4.1)",
    about: ["setCursorPattern"],
    modes: inDisplayMemory,
    held: 1,
    rounds: MANY,
    async setUp(t): Promise<Take> {
      const { bitmap } = await allocateCurrent(t, { width: 8, height: 8 }, 1);
      return () => Promise.resolve(() => t.gpr.setCursorPattern(bitmap));
    },
  },
];

/** As much of everything as the sources promise room for. */
async function takeEverything(t: Trial): Promise<void> {
  const { gpr } = t;
  if (t.has("loadFontFile", "host.fontName")) {
    const font = await loadAnyFont(t);
    if (t.has("replicateFont")) await gpr.replicateFont(font);
  }
  if (!t.has("allocateAttributeBlock")) return;
  for (const _block of range(2)) await gpr.allocateAttributeBlock();
  const block = await gpr.allocateAttributeBlock();
  if (t.has("allocateBitmap")) await gpr.allocateBitmap({ width: 512, height: 512 }, 0, block);
  if (t.has("allocateBitmapNc")) await gpr.allocateBitmapNc(STAGE, 0, block);
  if (t.has("openBitmapFile")) await openFile(t, "", block);
  if (t.has("allocateHdmBitmap") && inDisplayMemory.includes(t.mode)) {
    await gpr.allocateHdmBitmap(LARGEST_HIDDEN, t.hardware.planes - 1, block);
  }
}

function acrossSessions(heading: Omit<Heading, "about">, take?: (t: Trial) => Promise<void>): RunnableRule {
  const about: CallKey[] = ["terminate", "init"];
  return rule({
    ...heading,
    about,
    share: 0.05,
    skipsUnsupportedCases: true,
    given: { rounds: roundsUpTo(SEVERAL_HUNDRED) },
    body: (t, { rounds }) =>
      repeat(t, rounds, "sessions had ended", async () => {
        // That init may follow terminate, and how often, is only inferred.
        if (take && !await t.succeeds(() => start(t))) throw new Excused("needs init after terminate");
        await (take ?? start)(t);
        await release(t);
        await t.gpr.terminate(true);
      }),
  });
}

export const againRules: RunnableRule[] = [
  ...resources.map(again),
  acrossSessions({
    id: "modes/again/session",
    statement: `A program can start and end ${SEVERAL_HUNDRED} sessions.`,
    level: "inferred",
    source: "gnuplot starts a session for each plot; terminate page (SR10.3.5)",
  }),
  acrossSessions({
    id: "modes/again/freed-by-terminate",
    statement:
      `The bitmaps, blocks, fonts and files that terminate frees can be had again, in ${SEVERAL_HUNDRED} sessions.`,
    level: "manual",
    source: "terminate page (SR10.3.5)",
  }, takeEverything),
];
