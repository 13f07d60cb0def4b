import { fc } from "../../packages/fast_check.ts";
import { placed, range, shifted, whole, ZERO } from "../../runner/geometry.ts";
import { Picture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { beginImaging, initForImages } from "../imaging/imaging.ts";
import { between, listOf, patterns, positions, STAGE, values, windowsIn } from "../support/arbitraries.ts";
import { allocateCurrent, expectDrawable, fill, release, start, startAgain } from "../support/canvas.ts";
import { pattern } from "../support/pattern.ts";
import { refusal } from "../support/refusal.ts";
import {
  BLACK,
  expectScreen,
  expectScreenUnchanged,
  FIRST,
  placeOnScreen,
  screen,
  shownStage,
  WHITE,
} from "../support/screen.ts";
import { borrowed, color, monochrome, onScreen, threeBoard, twoBoard, windowed } from "../support/settings.ts";

const SWATCH = { width: 12, height: 6 };
const colors = between(0, 0xffffff);
const maps = between(256, 99_999);

function mapOf(seed: number, entries: number): number[] {
  return [...pattern({ width: entries, height: 1 }, seed, 0xffffff).pixels];
}

function entriesOf(t: Trial): number {
  return 2 ** t.hardware.planes;
}

/** How the values 0 and 1 look, from a picture of one pixel each. */
async function zeroAndOne(t: Trial, set?: number[]): Promise<Picture> {
  const view = await placeOnScreen(t, { width: 2, height: 1 });
  await start(t);
  await fill(t, whole(STAGE), 0);
  await fill(t, { x: 1, y: 0, width: 1, height: 1 }, 1);
  if (set) await t.gpr.setColorMap(0, set);
  return await screen(t, view);
}

export const colorRules: RunnableRule[] = [
  // The defaults come first: a C library is reset by terminate, which leaves the shared map as the last case set it.
  rule({
    id: "color/map/defaults",
    statement: "The default colour map has black, red, green and blue at 0 to 3, and yellow and magenta at 5 and 6.",
    level: "inferred",
    source: "A note in the AG editor's source; the header's colour constants",
    about: ["inqColorMap"],
    modes: onScreen,
    displays: color,
    async body(t) {
      await start(t);
      t.expect(await t.gpr.inqColorMap(0, 4), [0x000000, 0xff0000, 0x00ff00, 0x0000ff]);
      t.expect(await t.gpr.inqColorMap(5, 2), [0xffff00, 0xff00ff]);
    },
  }),
  rule({
    id: "color/monochrome/default",
    statement: "On a borrowed monochrome display, 0 starts as black and 1 as white.",
    level: "inferred",
    source: "set_color_map page (SR10.3), said of displays with a simulated map",
    about: ["init"],
    modes: borrowed,
    displays: monochrome,
    async body(t) {
      t.expect((await zeroAndOne(t)).pixels, new Uint32Array([BLACK, WHITE]), "the look of 0 and 1");
    },
  }),
  rule({
    id: "color/map/stored",
    statement:
      "set_color_map sets the entries from its start index on and no others, and inq_color_map gives any run of them.",
    level: "manual",
    source: "set_color_map page (SR10.3); header (summary only)",
    about: ["setColorMap", "inqColorMap"],
    modes: onScreen,
    displays: color,
    given: { seed: maps, first: values, some: listOf(colors, 1, 5), from: values, length: between(0, 255) },
    async body(t, { seed, first, some, from, length }) {
      await start(t);
      const expected = mapOf(seed, entriesOf(t));
      await t.gpr.setColorMap(0, [...expected]);
      const runStart = from % expected.length;
      const run = mapOf(seed + 1, Math.min(length + 1, expected.length - runStart));
      await t.gpr.setColorMap(runStart, run);
      t.expect(await t.gpr.inqColorMap(runStart, run.length), run);
      expected.splice(runStart, run.length, ...run);
      const at = first % (expected.length - some.length + 1);
      await t.gpr.setColorMap(at, some);
      expected.splice(at, some.length, ...some);
      t.expect(await t.gpr.inqColorMap(0, expected.length), expected);
      t.expect(await t.gpr.inqColorMap(from % expected.length, 1), [expected[from % expected.length]]);
      t.expect(await t.gpr.inqColorMap(at, some.length), some);
      const rest = expected.slice(from % expected.length);
      t.expect(await t.gpr.inqColorMap(from % expected.length, rest.length), rest);
    },
  }),
  rule({
    id: "color/map/shown",
    statement:
      "Each pixel shows the map entry that its value indexes, and a new map changes the look of pixels but not their values.",
    level: "manual",
    source: "Guide §2.1.3, §3.2; ctm_intro page (SR10.0), for windows",
    about: ["setColorMap"],
    modes: onScreen,
    displays: color,
    stage: { usual: SWATCH },
    given: () => ({ seed: maps, picture: patterns }),
    async body(t, { seed, picture }) {
      const area = await shownStage(t);
      const view = shifted(area, await placeOnScreen(t, area));
      const canvas = await start(t, area);
      const drawn = await canvas.backdrop(picture);
      const map = mapOf(seed, entriesOf(t));
      await t.gpr.setColorMap(0, map);
      await expectScreen(
        t,
        view,
        drawn.movedTo(ZERO).map((_x, _y, value) => map[value]),
        "the screen does not show the map's colours",
      );
      await canvas.expect(drawn, "set_color_map changed pixel values");
    },
  }),
  rule({
    id: "color/map/belongs-to-display",
    statement: "The colour map belongs to the display, so it is the same whichever bitmap is current.",
    level: "manual",
    source: "ctm_intro page (SR10.0)",
    about: ["setColorMap", "inqColorMap"],
    modes: onScreen,
    displays: color,
    given: { some: listOf(colors, 2) },
    async body(t, { some }) {
      const canvas = await start(t);
      await allocateCurrent(t, STAGE, canvas.planes);
      await t.gpr.setColorMap(2, some);
      await t.gpr.setBitmap(canvas.bitmap);
      t.expect(await t.gpr.inqColorMap(2, 2), some);
    },
  }),
  rule({
    id: "color/map/shared-by-windows",
    statement: "Windows share one colour map, so a program's change shows in other processes' windows.",
    level: "manual",
    source: "ctm_intro page (SR10.0)",
    about: ["setColorMap"],
    modes: windowed,
    displays: color,
    given: { shade: colors },
    async body(t, { shade }) {
      const other = await t.host.openWindow(FIRST);
      await t.host.paintWindow(other, 5);
      await start(t, STAGE, await t.host.openWindow({ ...FIRST, y: 200 }));
      await t.gpr.setColorMap(5, [shade]);
      await expectScreen(
        t,
        FIRST,
        new Picture(FIRST).map(() => shade),
        "the other window does not show the new colour",
      );
    },
  }),
  rule({
    id: "color/map/outlasts-window-session",
    statement: "terminate does not undo a window program's changes to the colour map.",
    level: "inferred",
    source: "vogl and Apollo's X server restore the map themselves",
    about: ["setColorMap", "terminate"],
    modes: windowed,
    displays: color,
    given: { shade: colors },
    async body(t, { shade }) {
      await start(t);
      await t.gpr.setColorMap(5, [shade]);
      await release(t);
      await t.gpr.terminate(true);
      await start(t);
      t.expect(await t.gpr.inqColorMap(5, 1), [shade]);
    },
  }),
  rule({
    id: "color/map/windows-keep-theirs",
    statement: "Changes to a borrowed display's map do not show in the windows when it is handed back.",
    level: "manual",
    source: "ctm_intro page (SR10.0)",
    about: ["setColorMap", "terminate"],
    modes: borrowed,
    displays: color,
    given: { seed: maps },
    async body(t, { seed }) {
      await t.host.paintWindow(await t.host.openWindow(FIRST), 5);
      await expectScreenUnchanged(t, FIRST, async () => {
        await start(t);
        await t.gpr.setColorMap(0, mapOf(seed, 16));
        await t.gpr.terminate(false);
      }, "the window has come back in another colour");
    },
  }),
  rule({
    id: "color/map/private-when-borrowed",
    statement: "A borrowed display has a map of its own, which init sets to the defaults.",
    level: "manual",
    source: "ctm_intro page (SR10.0)",
    about: ["setColorMap", "init"],
    modes: ["borrow"],
    displays: color,
    given: { seed: maps },
    async body(t, { seed }) {
      await start(t);
      const defaults = await t.gpr.inqColorMap(0, entriesOf(t));
      await t.gpr.setColorMap(0, mapOf(seed, entriesOf(t)));
      await t.gpr.terminate(false);
      await startAgain(t);
      t.expect(await t.gpr.inqColorMap(0, entriesOf(t)), defaults);
    },
  }),
  rule({
    id: "color/map/long-run",
    statement: "A run of colour map entries that goes past the last is refused or cut off, and does not wrap round.",
    level: "inferred",
    source: "set_color_map page (SR10.3) gives the sizes; two programs set longer runs on four planes",
    about: ["setColorMap", "inqColorMap"],
    modes: onScreen,
    displays: color,
    async body(t) {
      await start(t);
      const map = mapOf(1984, entriesOf(t));
      await t.gpr.setColorMap(0, map);
      await t.succeeds(() => t.gpr.setColorMap(map.length - 1, mapOf(1985, 4)));
      t.expect(await t.gpr.inqColorMap(0, map.length - 1), map.slice(0, -1));
    },
  }),
  rule({
    id: "color/monochrome/two-entries",
    statement:
      "A monochrome map takes two entries; swapping them swaps black and white, or on some hardware does nothing.",
    level: "manual",
    source: "set_color_map page (SR10.3)",
    about: ["setColorMap"],
    modes: onScreen,
    displays: monochrome,
    given: { swapped: fc.boolean() },
    async body(t, { swapped }) {
      const [zero, one] = (await zeroAndOne(t, swapped ? [WHITE, BLACK] : [BLACK, WHITE])).pixels;
      // The user may have inverted the windows.
      t.require(
        swapped || windowed.includes(t.mode) ? zero !== one : zero < one,
        `0 shows as 0x${zero.toString(16)}, and 1 as 0x${one.toString(16)}`,
      );
    },
  }),
  rule({
    id: "color/imaging/8-bit",
    statement: "In the 8-bit imaging format, two boards show 256 map entries.",
    level: "guide",
    source: "Guide §2.1.3, §2.3",
    about: ["setColorMap", "setImagingFormat"],
    modes: borrowed,
    displays: twoBoard,
    given: { seed: maps, picture: patterns },
    async body(t, { seed, picture }) {
      await initForImages(t);
      await beginImaging(t);
      const map = mapOf(seed, 256);
      const image = pattern(SWATCH, picture, 0xff);
      await t.gpr.setColorMap(0, map);
      await t.gpr.writePixels(image.pixels, whole(SWATCH));
      await expectScreen(
        t,
        whole(SWATCH),
        image.map((_x, _y, value) => map[value]),
        "the screen does not show the map's colours",
      );
    },
  }),
  rule({
    id: "color/imaging/24-bit",
    statement: "In the 24-bit format, a pixel's red, green and blue bytes each look up their own channel in the map.",
    level: "inferred",
    source: "getap corrects gamma this way",
    about: ["setColorMap", "setImagingFormat"],
    modes: borrowed,
    displays: threeBoard,
    given: { seed: maps, value: colors },
    async body(t, { seed, value }) {
      await initForImages(t);
      await beginImaging(t);
      const map = mapOf(seed, 256);
      await t.gpr.setColorMap(0, map);
      await t.gpr.writePixels([value], whole({ width: 1, height: 1 }));
      const shown = [16, 8, 0].reduce((sum, shift) => sum | map[value >> shift & 0xff] & 0xff << shift, 0);
      t.expect(
        await t.host.screen(whole({ width: 1, height: 1 })),
        new Uint32Array([shown]),
        "the first pixel's colour",
      );
    },
  }),
  rule({
    id: "color/zoom/magnifies",
    statement:
      "color_zoom magnifies the screen from its top left, by 1 to 16 on each axis, and leaves the stored pixels alone.",
    level: "manual",
    source: "color_zoom page (SR10.4.1); header (summary only)",
    about: ["colorZoom"],
    modes: borrowed,
    displays: color,
    given: {
      factors: listOf(between(1, 16), 4),
      picture: patterns,
      corner: positions(0, 1024 - STAGE.width, 0, 1024 - STAGE.height),
    },
    async body(t, { factors: [firstX, firstY, across, down], picture, corner }) {
      const source = placed(STAGE, { x: Math.floor(corner.x / across), y: Math.floor(corner.y / down) });
      const canvas = await start(t, source);
      const drawn = await canvas.backdrop(picture);
      const plain = (await screen(t, source)).movedTo(source);
      await t.gpr.colorZoom(firstX, firstY);
      await t.gpr.colorZoom(across, down);
      const expected = Picture.of(placed(STAGE, corner)).map((x, y) =>
        plain.at(Math.floor(x / across), Math.floor(y / down))
      );
      for (const part of [placed(STAGE, corner), shifted({ x: 17, y: 9, width: 19, height: 11 }, corner)]) {
        await expectScreen(t, part, expected.crop(part), "the screen is not magnified by the last factors");
      }
      await canvas.expect(drawn, "color_zoom changed pixel values");
    },
  }),
  ...refusal({
    id: "color/zoom/monochrome",
    what: "color_zoom on a monochrome display",
    level: "manual",
    source: "color_zoom page (SR10.4.1)",
    status: "wrong_display_hardware",
    statusIsDocumented: true,
    about: ["colorZoom"],
    modes: borrowed,
    displays: monochrome,
    async body(t, refuses) {
      const canvas = await start(t);
      await refuses(() => t.gpr.colorZoom(2, 2));
      await expectDrawable(t, canvas, whole(STAGE), "after the refusal, the bitmap does not hold what was drawn");
    },
  }),
  rule({
    id: "color/wait-frame",
    statement: "wait_frame only delays: what was drawn before it stays, and what is drawn after it arrives.",
    level: "manual",
    source: "wait_frame page (SR10.3.5)",
    about: ["waitFrame"],
    modes: borrowed,
    displays: color,
    given: { marks: listOf(windowsIn(STAGE), 2) },
    async body(t, { marks }) {
      const canvas = await start(t);
      await fill(t, whole(STAGE), 0);
      for (const index of range(2)) {
        await fill(t, marks[index], index + 1);
        await t.gpr.waitFrame();
      }
      await canvas.expect(canvas.blank.fill(marks[0], 1).fill(marks[1], 2), "the bitmap does not hold both drawings");
    },
  }),
];
