import type { Size, Window } from "../../contract/types.ts";
import { placed, shifted, sizeFor } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { Unsupported } from "../../runner/endings.ts";
import { smaller } from "../../runner/granted_size.ts";
import { matches } from "../../runner/trial.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import { between, planeNumbers, STAGE, windowsIn } from "../support/arbitraries.ts";
import { Canvas, fill, ifAllowed, init, start } from "../support/canvas.ts";
import { expectScreenUnchanged, screenChanges } from "../support/screen.ts";
import { borrowed, color, inDisplayMemory } from "../support/settings.ts";

export const displayRules: RunnableRule[] = [
  rule({
    id: "displays/config",
    statement: "inq_config names the display hardware, before a session and during one.",
    level: "manual",
    source: "Header (summary only); init page (SR10.4.1)",
    about: ["inqConfig"],
    async body(t) {
      t.expect(await t.gpr.inqConfig(), t.display);
      await init(t);
      t.expect(await t.gpr.inqConfig(), t.display);
    },
  }),
  rule({
    id: "displays/full-size",
    statement:
      "A borrowed display gives a bitmap of the whole visible screen, with 1, 4 or 8 planes as the hardware has.",
    level: "guide",
    source: "Guide §2.1, §3.3.1",
    about: ["init", "inqBitmapDimensions"],
    modes: borrowed,
    async body(t) {
      const { visible, planes } = t.hardware;
      const { bitmap } = await init(t, visible);
      t.expect(await t.gpr.inqBitmapDimensions(bitmap), { size: visible, hiPlane: planes - 1 });
    },
  }),
  rule({
    id: "displays/pixel-for-pixel",
    statement: "Each pixel of a borrowed bitmap is the pixel of the screen at the same x and y, out to the far corner.",
    level: "guide",
    source: "Guide §3.1, §3.3.4",
    about: ["init"],
    modes: borrowed,
    stage: { room: "promised" },
    given: (stage) => ({ mark: windowsIn(stage), corner: between(0, 3) }),
    async body(t, { mark, corner }) {
      const { visible } = t.hardware;
      const { width, height } = sizeFor(t.stage);
      const by = { x: corner % 2 * (visible.width - width), y: (corner >> 1) * (visible.height - height) };
      const area = shifted(t.stage, by);
      await start(t, visible);
      await fill(t, area, 0);
      const changes = await screenChanges(t, area, () => fill(t, shifted(mark, by), 1));
      expectPicture(
        t,
        changes.movedTo(area),
        Picture.of(area).fill(shifted(mark, by), 1),
        "other pixels of the screen changed than were drawn",
      );
    },
  }),
  rule({
    id: "displays/size-cut-down",
    statement: "A borrowed bitmap that is asked for larger than the screen is cut down to it.",
    level: "manual",
    source: "Guide §3.3.1; inq_bitmap_dimensions page (SR10.4.1)",
    about: ["init", "inqBitmapDimensions"],
    modes: borrowed,
    each: [{ width: 1280, height: 1024 }, { width: 4096, height: 4096 }, { width: 10, height: 1025 }, {
      width: 1025,
      height: 10,
    }],
    async body(t, size) {
      const { width, height } = t.hardware.visible;
      const { bitmap } = await init(t, size);
      const granted = { width: Math.min(width, size.width), height: Math.min(height, size.height) };
      t.expect(await t.gpr.inqBitmapDimensions(bitmap), { size: granted });
    },
  }),
  rule({
    id: "displays/planes-cut-down",
    statement: "A displayed bitmap that is asked for with more planes than the hardware has gets the hardware's.",
    level: "inferred",
    source: "The X10 server and getap pass 7 on any display",
    about: ["init", "inqBitmapDimensions"],
    modes: [...inDisplayMemory, "frame"],
    displays: ["bw_800x1024", "bw_1024x800", "color_1024x1024x4"],
    async body(t) {
      const bitmap = await t.gpr.init(t.mode, 1, STAGE, 7);
      t.expect(await t.gpr.inqBitmapDimensions(bitmap), { hiPlane: t.hardware.planes - 1 });
    },
  }),
  rule({
    id: "displays/fewer-planes",
    statement: "A bitmap on a colour display may have fewer planes than the hardware.",
    level: "guide",
    source: "Guide §3.1, §3.3.1",
    about: ["init", "inqBitmapDimensions"],
    modes: inDisplayMemory,
    displays: color,
    given: { plane: planeNumbers },
    async body(t, { plane }) {
      const hiPlane = plane % t.hardware.planes;
      t.expect(await t.gpr.inqBitmapDimensions(await t.gpr.init(t.mode, 1, STAGE, hiPlane)), { hiPlane });
    },
  }),
  rule({
    id: "displays/hidden-memory-size",
    statement: "If a borrowed bitmap can grow into hidden memory at all, it can have all that the display has.",
    level: "manual",
    source: "Guide §2.1; set_bitmap_dimensions page (SR10.3)",
    about: ["setBitmapDimensions", "inqBitmapDimensions"],
    modes: borrowed,
    async body(t) {
      const { visible, memory, planes } = t.hardware;
      const { bitmap } = await start(t, visible);
      const sizeAfter = async (size: Size): Promise<Size> => {
        await t.gpr.setBitmapDimensions(bitmap, size, planes - 1);
        return (await t.gpr.inqBitmapDimensions(bitmap)).size;
      };
      const larger = smaller(memory, { width: visible.width + 1, height: visible.height + 1 });
      const granted = await ifAllowed(t, "a bitmap that can grow into hidden memory", () => sizeAfter(larger));
      if (!matches(granted, larger)) throw new Unsupported("needs a bitmap that can grow into hidden memory");
      t.expect(await sizeAfter(memory), memory, "the size of the bitmap");
    },
  }),
  rule({
    id: "displays/hidden-memory",
    statement:
      "A borrowed bitmap can be enlarged to all of display memory, whose hidden part holds pixels but does not show.",
    level: "inferred",
    source: "set_bitmap_dimensions page (SR10.3), with the sizes of Guide §2.1",
    about: ["setBitmapDimensions"],
    modes: borrowed,
    given: { mark: windowsIn(STAGE) },
    async body(t, { mark }) {
      const { visible, memory, planes } = t.hardware;
      const { bitmap, ones } = await start(t, visible);
      await t.gpr.setBitmapDimensions(bitmap, memory, planes - 1);
      const cornerOf = (size: Size): Window =>
        placed(STAGE, { x: size.width - STAGE.width, y: size.height - STAGE.height });
      const hidden = cornerOf(memory);
      const drawHidden = async (): Promise<void> => {
        await fill(t, hidden, 0);
        await fill(t, shifted(mark, hidden), ones);
      };
      if (!t.has("host.screen")) await drawHidden();
      else await expectScreenUnchanged(t, cornerOf(visible), drawHidden, "drawing in hidden memory changed the screen");
      const enlarged = new Canvas(t, bitmap, memory, planes);
      const expected = new Picture(STAGE).fill(mark, ones);
      expectPicture(
        t,
        await enlarged.read(enlarged, hidden),
        expected,
        "the far corner of display memory does not hold what was drawn",
      );
    },
  }),
];
