// One ordinary call of any routine, after as little set-up as it needs. It reaches routines that no rule can, because
// the library lacks something else that those rules use.
import { type CallKey, keyOf, type Routine, routineOf } from "../../contract/routines.ts";
import type { TypeName } from "../../contract/values.ts";
import type { Trial } from "../../runner/trial.ts";

/** In milliseconds. With no hook to type a key, a right library's event_wait never returns. */
const WAIT_LIMIT = 500;
const FILE = "plain";

const size = { width: 32, height: 32 };
const trapezoid = { top: { left: 2, right: 5, y: 2 }, bottom: { left: 1, right: 7, y: 6 } };
const upsideDown = { top: { left: 7, right: 1, y: 6 }, bottom: { left: 5, right: 2, y: 2 } };
const group = { sections: 1, pixelSize: 1, allocatedSize: 0, bytesPerLine: 0, bytesPerSection: 0, storage: 0 };

/** An input whose type is not here is 1. Descriptors are replaced as the set-up makes them. */
const byType: Partial<Record<TypeName, unknown>> = {
  access: "create",
  attributes: 0,
  boolean: true,
  char: "a",
  clock: 2_500_000,
  colors: [0xffffff],
  direction: "right",
  eventCountKey: "input_ec",
  eventType: "keystroke",
  gmfAccess: "overwrite",
  groups: [group],
  hiddenMemoryProcedure: null,
  imagingFormat: "interactive",
  keySet: "a",
  linePattern: [0xf0f0],
  linestyle: "dotted",
  obscuredOption: "ok_if_obs",
  pixels: [1, 0, 1, 0, 1, 1],
  pointer: 0,
  position: { x: 9, y: 7 },
  positions: [{ x: 4, y: 9 }, { x: 12, y: 11 }, { x: 14, y: 20 }, { x: 20, y: 22 }],
  size,
  string: FILE,
  trapezoid,
  trapezoids: [trapezoid],
  uint16: 0,
  version: { major: 1, minor: 1 },
  window: { x: 1, y: 2, width: 3, height: 2 },
  windowProcedure: null,
};

const byName: Record<string, unknown> = {
  length: 16,
  lineWidth: 2,
  through: { x: 4, y: 2 },
  second: { x: 20, y: 9 },
  third: { x: 12, y: 20 },
};

/** Arguments that a library may be tempted to put in order, or to trim, in place. */
const untidyByName = { x1: 9, y1: 8, first: { x: 20, y: 30 } };
const untidyByType = {
  positions: (byType.positions as unknown[]).toReversed(),
  trapezoid: upsideDown,
  trapezoids: [upsideDown],
  window: { x: 30, y: 31, width: 3, height: 2 },
};

export type Situation = "in a session" | "with untidy arguments" | "outside a session";

/** What must come before the routines whose keys match. */
const setUps: [RegExp, CallKey[]][] = [
  [/Bitmap|AttributeBlock|Pattern|Pointer|Offset|Plane$|Subplane/, ["allocateAttributeBlock"]],
  [/^(deallocateBitmap|set(Fill|Cursor)Pattern|inqBitmapPointer)$|^gmf.*lane$/, ["allocateBitmap"]],
  [/^(pgonPolyline|close\w+Pgon)$/, ["startPgon"]],
  [/^close\w+Pgon$/, ["pgonPolyline"]],
  [/[tT]ext|Font|Character|Spac/, ["host.fontName", "loadFontFile", "setTextFont"]],
  [/^(set|inq)(Character|Horizontal|Space)/, ["replicateFont"]],
  [/Wait$|^getEc$|^disableInput$/, ["enableInput", "host.pressKey"]],
  [/^gmf\.(?!open)/, ["inqBitmapPointer", "gmf.open"]],
];

class Caller {
  #values: Partial<Record<TypeName, unknown>>;

  constructor(private readonly t: Trial) {
    this.#values = { ...byType, mode: t.mode };
  }

  /** Makes the call if the library has it. A refusal does not matter. */
  async call(routine: Routine, isUntidy = false): Promise<void> {
    if (!this.t.has(keyOf(routine))) return;
    const calls = this.t[routine.group] as unknown as Record<string, (...args: unknown[]) => unknown>;
    const named: Record<string, unknown> = { ...byName, ...isUntidy && untidyByName };
    const typed = { ...this.#values, ...isUntidy && untidyByType };
    const args = routine.inputs.map(({ name, type }) => named[name] ?? (type in typed ? typed[type] : 1));
    await this.t.succeeds(async () => {
      const result = await calls[routine.key](...args);
      const { name, type } = routine.outputs[0] ?? {};
      if (type) this.#values[type] = routine.outputs.length > 1 ? (result as Record<string, unknown>)[name] : result;
    });
  }
}

/** `abandon` stops the library's process. */
export async function callPlainly(
  t: Trial,
  routine: Routine,
  situation: Situation,
  abandon: () => void,
): Promise<void> {
  const caller = new Caller(t);
  const before: CallKey[] = [];
  if (situation !== "outside a session" && routine.key !== "init") {
    before.push("init");
    if (t.mode === "direct") before.push("acquireDisplay");
    before.push(...setUps.filter(([pattern]) => pattern.test(keyOf(routine))).flatMap(([, keys]) => keys));
  }
  for (const key of before) await caller.call(routineOf(key));
  const timer = routine.key === "eventWait" ? setTimeout(abandon, WAIT_LIMIT) : undefined;
  try {
    await caller.call(routine, situation === "with untidy arguments");
  } finally {
    clearTimeout(timer);
  }
}
