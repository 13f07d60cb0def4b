// A complete GPR that is built for speed, as an emulator's would be: packed planes, a batch of drawing, caches of all
// that is derived, and tables of fixed size. Check it with `gpr check examples/fast_gpr/mod.ts --strict`.

import type { Display, Implementation } from "../../mod.ts";
import { HARDWARE } from "./display.ts";
import { gmfRoutines } from "./gmf.ts";
import { hostCalls } from "./host.ts";
import { attributeRoutines } from "./routines/attributes.ts";
import { bitmapFileRoutines } from "./routines/bitmap_files.ts";
import { bitmapRoutines } from "./routines/bitmaps.ts";
import { directRoutines } from "./routines/direct.ts";
import { displayRoutines } from "./routines/display.ts";
import { drawingRoutines } from "./routines/drawing.ts";
import { fillRoutines } from "./routines/fills.ts";
import { inputRoutines } from "./routines/input.ts";
import type { Gmf, Gpr, Host } from "./routines/routines.ts";
import { sessionRoutines } from "./routines/sessions.ts";
import { textRoutines } from "./routines/text.ts";
import { transferRoutines } from "./routines/transfers.ts";
import { Workstation } from "./workstation.ts";

function boot(display: Display): { gpr: Gpr; gmf: Gmf; host: Host } {
  const station = new Workstation(HARDWARE[display]);
  const gpr: Gpr = {
    inqConfig: () => display,
    ...sessionRoutines(station),
    ...displayRoutines(station),
    ...bitmapRoutines(station),
    ...bitmapFileRoutines(station),
    ...attributeRoutines(station),
    ...drawingRoutines(station),
    ...fillRoutines(station),
    ...textRoutines(station),
    ...transferRoutines(station),
    ...inputRoutines(station),
    ...directRoutines(station),
  };
  return { gpr, gmf: gmfRoutines(station), host: hostCalls(station) };
}

const fastGpr: Implementation = {
  name: "fast GPR",
  displays: ["bw_800x1024", "bw_1024x800", "color_1024x1024x4", "color_1024x1024x8"],
  modes: ["borrow", "borrow_nc", "direct", "frame", "no_display"],
  boot,
};

export default fastGpr;
