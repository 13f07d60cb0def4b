// Steps that must leave every pixel and attribute alone: the display's settings, input, mere inquiries and refused calls.
import { effects, type Part } from "../../../contract/effects.ts";
import { Unsupported } from "../../../runner/endings.ts";
import { range, ZERO } from "../../../runner/geometry.ts";
import { STAGE } from "../../../runner/stages.ts";
import { nameOf } from "../../support/operation.ts";
import { scramble } from "../../support/pattern.ts";
import { borrowed } from "../../support/settings.ts";
import { badCalls, callsOutside, goodCall, type GprCall, type GprKey } from "../../attributes/untouched/calls.ts";
import { type Props, varying } from "../../attributes/untouched/fixture.ts";
import { type Action, Program, type Step } from "./program.ts";

function propsOf(p: Program, seed: number): Props {
  const { t, canvas, block } = p;
  return { t, current: { canvas }, font: block.font, vary: varying(seed) };
}

async function setColors(p: Program, { value, pick, seed }: Step): Promise<void> {
  const { t, display: { colors } } = p;
  const entries = 2 ** t.hardware.planes;
  if (entries === 2 || t.mode === "no_display") return;
  const first = value % entries;
  const run = range(1 + pick % (entries - first)).map((index) => scramble(seed, index, 0));
  await t.gpr.setColorMap(first, run);
  for (const [index, color] of run.entries()) colors.set(first + index, color);
  const map = await t.gpr.inqColorMap(0, entries);
  t.expect(map, map.map((color, entry) => colors.get(entry) ?? color));
}

/** The cursor is never active, since drawing under it is open. */
async function moveCursor(p: Program, { value, pick }: Step): Promise<void> {
  const { t, display: { cursor } } = p;
  if (!borrowed.includes(t.mode)) return;
  if (pick % 2 === 0) {
    cursor.position = { x: 16 + value, y: 16 + pick };
    await t.gpr.setCursorPosition(cursor.position);
  } else {
    cursor.origin = { x: value % 4, y: pick % 4 };
    await t.gpr.setCursorOrigin(cursor.origin);
  }
  t.expect(await t.gpr.inqCursor(), { ...cursor });
}

async function typeKey(p: Program, { value, pick }: Step): Promise<void> {
  const { t } = p;
  if (p.current.place !== "screen") return;
  const key = String.fromCharCode(0x21 + value % 94);
  await t.gpr.enableInput("keystroke", key);
  await t.host.pressKey(key);
  const wait = pick % 2 === 0 || !t.has("eventWait") ? "condEventWait" : "eventWait";
  t.expect(await t.gpr[wait](), { type: "keystroke", data: key });
  p.called(wait);
  delete p.display.cursor.position;
}

/** All that a routine may change, if the model follows none of it or the routine's good call puts it back. */
const unmodelled: Part[] = [
  "zoom",
  "imaging format",
  "colour frame",
  "mapped plane",
  "window id",
  "input stream",
  "time-out",
  "obscured option",
  "auto refresh",
  "refresh procedures",
  "enabled events",
  "cursor switch",
  "cursor pattern",
  "polygon",
  "hold on the display",
  "horizontal spacing",
  "event queue",
  "current position",
];
const bystanders = (Object.keys(effects) as GprKey[]).filter((key) =>
  effects[key].changes.every((part) => unmodelled.includes(part)) &&
  !["move", "eventWait", "condEventWait"].includes(key)
);

async function bystand(p: Program, { seed }: Step): Promise<void> {
  const { t } = p;
  const key = bystanders[scramble(seed, 0, 0) % bystanders.length];
  const letsGo = effects[key].changes.includes("hold on the display") || key === "inqVisList" ||
    key === "setAutoRefresh";
  if (!t.has(key) || (letsGo && p.bitmaps.some(({ place }) => place === "hidden"))) return;
  p.doing = nameOf({ key });
  // A polygon that is refused halfway would stay open.
  if (effects[key].changes.includes("polygon")) {
    if (
      !t.has("startPgon", "pgonPolyline", "closeReturnPgon") || Math.min(p.canvas.size.width, p.canvas.size.height) < 10
    ) return;
    await p.setOrigin(ZERO);
  }
  if (key === "setCursorPattern") {
    if (!p.hasRoomFor(STAGE)) return;
    delete p.display.cursor.origin;
  }
  const hasSucceeded = await attempt(p, goodCall(key), seed);
  // That a refused call changes nothing is only inferred.
  p.isLost = hasSucceeded === false && !p.inferred;
  p.called(key);
  if (key === "setImagingFormat") p.display.colors.clear();
}

/** Whether the call succeeded. One that needs what the implementation lacks is not made, and gives nothing. */
async function attempt(p: Program, call: GprCall, seed: number): Promise<boolean | undefined> {
  try {
    return await p.t.succeeds(() => call(p.t.gpr, propsOf(p, seed)));
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
}

async function refusedCall(p: Program, { seed }: Step): Promise<void> {
  const keys = (Object.keys(badCalls) as GprKey[]).filter((key) => key !== "init" && p.t.has(key));
  if (!p.inferred || keys.length === 0 || !p.hasRoomFor(STAGE)) return;
  const key = keys[scramble(seed, 0, 0) % keys.length];
  p.doing = `a refused call of ${nameOf({ key })}`;
  if (key in callsOutside) await p.unclip();
  // That it should have been refused is another rule's concern.
  p.isLost = await attempt(p, badCalls[key]!, seed) === true;
}

export const otherActions: Record<string, Action> = {
  "set_color_map": { needs: ["setColorMap", "inqColorMap"], perform: setColors },
  "a move of the cursor": { needs: ["setCursorPosition", "setCursorOrigin", "inqCursor"], perform: moveCursor },
  "a key": { needs: ["enableInput", "condEventWait", "host.pressKey"], perform: typeKey },
  "a call that draws nothing": { needs: [], weight: 5, perform: bystand },
  "a refused call": { needs: [], weight: 3, perform: refusedCall },
};
