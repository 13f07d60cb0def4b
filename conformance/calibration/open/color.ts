// The open questions of chapter 4.
import { BLACK, WHITE } from "../../rules/support/screen.ts";
import { borrowed, windowed } from "../../rules/support/settings.ts";
import { clamp } from "../../runner/choices.ts";
import { range } from "../../runner/geometry.ts";
import { overlooking, refusing } from "../refusals.ts";
import { afterInit, type Change } from "../wrapper.ts";
import { DOT, isUnheld, type Question, question, SHEET, starting } from "./question.ts";

type Run = [start: number, colors: number[]];
const MONOCHROME = "bw_1024x800";

const inheritsWindowsMap: Change = (m) => {
  const runs: Run[] = [];
  return {
    setColorMap(start, colors): void {
      m.setColorMap(start, colors);
      if (windowed.includes(m.mode!)) runs.push([start, [...colors]]);
    },
    ...starting("borrow_nc", () => runs.forEach((run) => m.setColorMap(...run)))(m),
  };
};

const invertedWindows: Change = (m) => {
  let isBorrowed = false;
  return {
    ...afterInit(m, () => isBorrowed = borrowed.includes(m.mode!)),
    terminate(deleteDisplay): void {
      m.terminate(deleteDisplay);
      isBorrowed = false;
    },
    screen: (window) => m.screen(window).map((color) => m.planes > 1 || isBorrowed ? color : color ^ WHITE),
  };
};

export const colorQuestions: Question[] = [
  question(
    "Entries 4, 7 and 8 to 255 at the start",
    "Cyan, white, eight window colours of its own, then black, and white at 255",
    {
      chooses: "Greys",
      change: (m) =>
        afterInit(m, () => {
          if (m.planes === 1 || !borrowed.includes(m.mode!)) return;
          m.setColorMap(4, [0x444444]);
          m.setColorMap(7, range(2 ** m.planes - 7).map((index) => 0x010101 * (255 - index)));
        }),
      probe: (m) => m.inqColorMap(4, 9),
    },
  ),
  question("A run that goes past the last entry", "The part that fits is done, since programs rely on it", {
    chooses: "Refused",
    change: refusing(
      ["setColorMap"],
      (m, [start, colors]: Run) =>
        start + colors.length > (m.inqImagingFormat() === "interactive" ? 2 ** m.planes : 256),
    ),
    probe: (m) => m.setColorMap(255, [BLACK, WHITE]),
  }),
  question("The top byte of a colour", "Ignored", {
    chooses: "Refused, unless it is 0",
    change: refusing(["setColorMap"], (_m, [_start, colors]: Run) => colors.some((color) => color >>> 24 !== 0)),
    probe: (m) => m.setColorMap(0, [0x1000000]),
  }),
  question("One entry alone on monochrome", "Accepted", {
    chooses: "Refused",
    change: refusing(["setColorMap"], (m, [_start, colors]: Run) => m.planes === 1 && colors.length === 1),
    display: MONOCHROME,
    probe: (m) => m.setColorMap(0, [WHITE]),
  }),
  question("Two equal entries on monochrome", "Accepted", {
    chooses: "Refused",
    change: refusing(["setColorMap"], (m, [_start, colors]: Run) => m.planes === 1 && colors[0] === colors[1]),
    display: MONOCHROME,
    probe: (m) => m.setColorMap(0, [WHITE, WHITE]),
  }),
  question("Whether a monochrome map can be swapped, which depends on the hardware", "Yes", {
    chooses: "No",
    change: (m) => ({ setColorMap: (start, colors) => m.setColorMap(start, m.planes > 1 ? colors : [BLACK, WHITE]) }),
    display: MONOCHROME,
    probe(m) {
      m.setColorMap(0, [WHITE, BLACK]);
      return m.screen(DOT);
    },
  }),
  question("Whether 1 is white in a monochrome window, which the user could invert", "White", {
    chooses: "Black",
    change: invertedWindows,
    display: MONOCHROME,
    mode: "direct",
    probe: (m) => m.screen(DOT),
  }),
  question("Whether `borrow_nc` resets the map", "Yes", {
    chooses: "It takes over the windows' map",
    change: inheritsWindowsMap,
    mode: "direct",
    probe(m) {
      m.setColorMap(1, [0x123456]);
      m.terminate(false);
      m.init("borrow_nc", 1, SHEET, 7);
      return m.inqColorMap(1, 1);
    },
  }),
  question("Whether a window program must acquire the display to change the map", "No", {
    chooses: "Yes",
    change: refusing(["setColorMap"], isUnheld),
    mode: "direct",
    probe(m) {
      m.releaseDisplay();
      m.setColorMap(1, [WHITE]);
    },
  }),
  question("The map on entering the 24-bit format", "Unchanged", {
    chooses: "A ramp",
    change: (m) => ({
      setImagingFormat(format): void {
        m.setImagingFormat(format);
        if (format === "imaging_512x512x24") m.setColorMap(0, range(256).map((level) => 0x010101 * level));
      },
    }),
    probe(m) {
      m.setImagingFormat("imaging_512x512x24");
      return m.inqColorMap(1, 1);
    },
  }),
  question("`color_zoom` in a window", "Refused", {
    chooses: "Ignored",
    change: overlooking(["colorZoom"], "must_borrow_display"),
    mode: "direct",
    probe: (m) => m.colorZoom(2, 2),
  }),
  question("A zoom factor outside 1 to 16", "Refused", {
    chooses: "The nearest is taken",
    change: (m) => ({ colorZoom: (x, y) => m.colorZoom(clamp(x, 1, 16), clamp(y, 1, 16)) }),
    probe: (m) => m.colorZoom(17, 0),
  }),
];
