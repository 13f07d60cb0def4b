// Checks the default attributes by drawing with them, since an implementation may lack the inquiries, or report a
// default that it does not use.
import { blockParts } from "../../contract/effects.ts";
import type { Mode } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { type Heading, rule, type RunnableRule } from "../../runner/rule.ts";
import { STAGE } from "../../runner/stages.ts";
import { Trial } from "../../runner/trial.ts";
import { TILE } from "../fills/tiles.ts";
import { patterns } from "../support/arbitraries.ts";
import { allocate, allocateCurrent, Canvas, start } from "../support/canvas.ts";
import { borrowed } from "../support/settings.ts";
import { loadAnyFont } from "../text/fonts.ts";
import { setParts } from "./untouched/non_defaults.ts";
import { SHEET, varying } from "./untouched/fixture.ts";

/** Starts on a painted bitmap whose block is as new: init's own, or one that may take the place of a freed one. */
async function startUntouched(
  t: Trial,
  isNewBlock: boolean,
  backdrop: number,
): Promise<{ canvas: Canvas; before: Picture }> {
  let canvas = await start(t);
  if (isNewBlock) {
    const used = await t.gpr.allocateAttributeBlock();
    const old = await allocateCurrent(t, SHEET, canvas.planes, used);
    await setParts(
      { t, current: { canvas: old }, vary: varying(backdrop) },
      blockParts.filter((part) => part !== "enabled events"),
    );
    await t.gpr.setBitmap(canvas.bitmap);
    if (t.has("deallocateBitmap", "deallocateAttributeBlock")) {
      await t.gpr.deallocateBitmap(old.bitmap);
      await t.gpr.deallocateAttributeBlock(used);
    }
    canvas = await allocateCurrent(t, STAGE, canvas.planes);
  }
  // Any other way of painting would set an attribute.
  const canPaint = canvas.kind !== "frame" && t.has("writePixels");
  return { canvas, before: await canvas.backdrop(canPaint ? backdrop : 0) };
}

function drawnDefault(
  id: string,
  heading: Omit<Heading, "id" | "level">,
  check: (t: Trial, canvas: Canvas, before: Picture) => Promise<void>,
): RunnableRule {
  return rule({
    id: `attributes/default-drawn/${id}`,
    level: "manual",
    ...heading,
    skipsUnsupportedCases: true,
    share: 0.4,
    given: { isNewBlock: fc.boolean(), backdrop: patterns },
    async body(t, { isNewBlock, backdrop }) {
      const { canvas, before } = await startUntouched(t, isNewBlock, backdrop);
      await check(t, canvas, before);
    },
  });
}

/** In a window, the background is the window's. */
const backgroundIsZero: Mode[] = [...borrowed, "no_display"];

export const drawnDefaultRules: RunnableRule[] = [
  drawnDefault("line", {
    statement: "With no attribute set, a line stores 1 in place of what was there, at the coordinates given.",
    source: "Guide §3.2, Table 3-1; set_draw_value page (SR10.4.1); set_plane_mask_32 page (SR10.3.5)",
    about: ["line"],
  }, async (t, canvas, before) => {
    for (const y of [0, STAGE.height - 1]) {
      await t.gpr.move(0, y);
      await t.gpr.line(STAGE.width - 1, y);
    }
    // That the end points are drawn is only inferred.
    const inner = { x: 1, y: 0, width: STAGE.width - 2, height: STAGE.height };
    const expected = before.map((_x, y, old) => y === 0 || y === STAGE.height - 1 ? 1 : old).crop(inner);
    expectPicture(
      t,
      await canvas.read(canvas, inner),
      expected,
      "the top and bottom rows should be 1, between their ends",
    );
  }),
  drawnDefault("rectangle", {
    statement: "With no attribute set, a rectangle stores 1 in place of what was there, out to the bitmap's edges.",
    source: "set_fill_value page (SR10.4.1); set_clip_window page (SR10.4); set_plane_mask_32 page (SR10.3.5)",
    about: ["rectangle"],
  }, async (t, canvas) => {
    await t.gpr.rectangle(canvas.area);
    await canvas.expect(canvas.blank.fill(canvas.area, 1), "every pixel should be 1");
  }),
  drawnDefault("fill-background", {
    statement: "With no fill background value set, a tile's zeros store 0 on a borrowed display or in memory.",
    source: "set_fill_background_value page (SR10.3.5)",
    about: ["setFillPattern", "rectangle"],
    modes: backgroundIsZero,
  }, async (t, canvas) => {
    await t.gpr.setFillPattern((await allocate(t, TILE, 1)).bitmap, 1);
    await t.gpr.rectangle(canvas.area);
    await canvas.expect(canvas.blank, "a tile of zeros should have stored 0");
  }),
  drawnDefault("text", {
    statement: "With no text value or background set, text is 1 on 0 on a borrowed display or in memory.",
    source: "set_text_value page (SR10.4.1); set_text_background_value page (SR10.3.5)",
    about: ["text"],
    modes: backgroundIsZero,
  }, async (t, canvas) => {
    await t.gpr.setTextFont(await loadAnyFont(t));
    const write = async (): Promise<void> => {
      await t.gpr.move(3, 15);
      await t.gpr.text("Hb");
    };
    await write();
    const first = await canvas.read();
    await t.gpr.setTextValue(1);
    await t.gpr.setTextBackgroundValue(0);
    await write();
    expectPicture(t, first, await canvas.read(), "the first text should have looked like the second");
  }),
];
