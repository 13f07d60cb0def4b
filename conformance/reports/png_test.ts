// @ts-nocheck Tests carry no types.
import { assertEquals, assertRejects } from "@std/assert";
import { it } from "@std/testing/bdd";
import { started } from "../../reference/testing.ts";
import { decode } from "../packages/fast_png.ts";
import { bitmapToPng, screenToPng } from "./png.ts";

const window = { x: 0, y: 0, width: 2, height: 1 };

it("a PNG of the screen or of a bitmap has the colour map's colours", async () => {
  const machine = started();
  machine.gpr.setColorMap(9, [0x010203]);
  machine.gpr.writePixels([9, 2], window);
  for (const png of [await screenToPng(machine, { window }), await bitmapToPng(machine, machine.bitmap, { window })]) {
    assertEquals([...decode(png).data], [1, 2, 3, 0, 255, 0]);
  }
  assertEquals(decode(await screenToPng(machine)).width, 1024);
  assertEquals(decode(await bitmapToPng(machine, machine.bitmap, { scale: 3 })).width, 192);
});

it("a picture that cannot be made says why", async () => {
  await assertRejects(() => screenToPng({ gpr: started().gpr }), TypeError, "needs host.screen");
  await assertRejects(() => screenToPng(started(), { window, scale: 0 }), RangeError, "but is 0");
});
