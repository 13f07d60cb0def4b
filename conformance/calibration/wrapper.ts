// Faults and honest variants are both wrappers: they replace some calls of an implementation that passes.
import { hardware } from "../contract/displays.ts";
import type { SyncGmf, SyncGpr } from "../contract/gpr.ts";
import type { SyncHost } from "../contract/host.ts";
import type { CompleteImplementation, CompleteMachine } from "../contract/implementation.ts";
import { allCalls, type Routine } from "../contract/routines.ts";
import { GprError, isRefusal } from "../contract/statuses.ts";
import type { Display, Mode, Position, Window } from "../contract/types.ts";

/** GPR, GMF and host calls together; no two share a name. */
export type Calls = SyncGpr & SyncGmf & SyncHost;
export type AnyCall = (...args: unknown[]) => unknown;

/** The wrapped machine, and what is known of its session. */
export interface Inner extends Calls {
  display: Display;
  planes: number;
  mode?: Mode;
  /** The bitmap that init made last. */
  initial: number;
}

/** Runs at each boot, and gives the calls to replace. */
export type Change = (m: Inner) => Partial<Calls>;
export type Wrapper = (inner: CompleteImplementation) => CompleteImplementation;

export function innerOf({ gpr, gmf, host }: CompleteMachine, display: Display): Inner {
  const m: Inner = { ...gpr, ...gmf, ...host, display, planes: hardware[display].planes, initial: 0 };
  m.init = (mode, ...rest) => {
    m.initial = gpr.init(mode, ...rest);
    m.mode = mode;
    return m.initial;
  };
  return m;
}

/** For each init that only notes the mode and the bitmap, the one that it calls. */
const watchedInits = new WeakMap<object, object>();

/** The calls that a wrapper replaces. A case that makes none of them cannot tell it from what it wraps. */
export function replacedBy(wrap: Wrapper, sound: CompleteImplementation): Set<string> {
  const machine = sound.boot(sound.displays[0]);
  const wrapped = wrap({ ...sound, boot: () => machine }).boot(sound.displays[0]);
  const callIn = (machine: CompleteMachine, { group, key }: Routine): unknown => {
    let call = (machine[group] as unknown as Record<string, object>)[key];
    while (watchedInits.has(call)) call = watchedInits.get(call)!;
    return call;
  };
  return new Set(allCalls.filter((call) => callIn(machine, call) !== callIn(wrapped, call)).map(({ key }) => key));
}

const groupOfKey = new Map(allCalls.map(({ key, group }) => [key, group]));

export function wrapper(name: string, change: Change): Wrapper {
  return (inner) => ({
    ...inner,
    name: `${inner.name}, ${name}`,
    boot(display): CompleteMachine {
      const machine = inner.boot(display);
      const m = innerOf(machine, display);
      watchedInits.set(m.init, machine.gpr.init);
      const changed = change(m);
      const groups = { gpr: { ...machine.gpr, init: m.init }, gmf: { ...machine.gmf }, host: { ...machine.host } };
      for (const [key, call] of Object.entries(changed)) {
        if (call) Object.assign(groups[groupOfKey.get(key)!], { [key]: call });
      }
      return { ...machine, ...groups };
    },
  });
}

/** Replaces several calls in one way. `call` makes the original call, with the same arguments unless others are given. */
export function around(
  m: Inner,
  keys: readonly string[],
  replacement: (call: AnyCall, args: unknown[], key: string) => unknown,
): Partial<Calls> {
  return Object.fromEntries(keys.map((key) => {
    const original = m[key as keyof Calls] as AnyCall;
    return [
      key,
      (...args: unknown[]) => replacement((...others) => original(...others.length > 0 ? others : args), args, key),
    ];
  }));
}

/** Makes a call, and gives what `instead` does if it is refused. */
export function unlessRefused<T>(action: () => T, instead: (status: string) => unknown = () => {}): T {
  const recover = (error: unknown): T => {
    if (isRefusal(error)) return instead(error.status) as T;
    throw error;
  };
  try {
    const result = action();
    return result instanceof Promise ? result.catch(recover) as T : result;
  } catch (error) {
    return recover(error);
  }
}

export function refuse(): never {
  throw new GprError("internal_error");
}

/** Has `action` follow each init. */
export function afterInit(m: Inner, action: () => unknown): Partial<Calls> {
  return around(m, ["init"], (call) => {
    const bitmap = call();
    unlessRefused(action);
    return bitmap;
  });
}

export function boundsOf(m: Inner, bitmap = m.inqBitmap()): Window {
  return { x: 0, y: 0, ...m.inqBitmapDimensions(bitmap).size };
}

export interface Settings {
  clipping?: boolean;
  origin?: Position;
  mask?: number;
  ops?: number[];
  drawValue?: number;
  fillValue?: number;
}

function apply(m: Inner, { clipping, origin, mask, ops, drawValue, fillValue }: Settings): void {
  // A frame refuses these two.
  if (clipping !== undefined) unlessRefused(() => m.setClippingActive(clipping));
  if (origin) unlessRefused(() => m.setCoordinateOrigin(origin));
  if (mask !== undefined) m.setPlaneMask(mask);
  ops?.slice(0, m.inqBitmapDimensions(m.inqBitmap()).hiPlane + 1).forEach((op, plane) => m.setRasterOp(plane, op));
  if (drawValue !== undefined) m.setDrawValue(drawValue);
  if (fillValue !== undefined) m.setFillValue(fillValue);
}

/** Acts with some of the current bitmap's attributes changed, and then puts them back. */
export function under<T>(m: Inner, settings: Settings, action: () => T): T {
  // Only what is needed is asked, since a probe may run on an implementation that lacks the other inquiries.
  const saved = <Value>(name: keyof Settings, inquire: () => Value): Value | undefined =>
    settings[name] === undefined ? undefined : inquire();
  const before = {
    clipping: saved("clipping", () => m.inqConstraints().active),
    mask: saved("mask", () => m.inqConstraints().planeMask),
    origin: saved("origin", m.inqCoordinateOrigin),
    drawValue: saved("drawValue", m.inqDrawValue),
    fillValue: saved("fillValue", m.inqFillValue),
    ops: saved("ops", m.inqRasterOps),
  };
  apply(m, settings);
  try {
    return action();
  } finally {
    apply(m, before);
  }
}

/** Moves even off the bitmap, but for a frame. */
export function moveAnywhere(m: Inner, { x, y }: Position): void {
  unlessRefused(() => under(m, { clipping: true }, () => m.move(x, y)));
}

/** Acts with the origin, and the position with it, one pixel further right. */
export function aPixelToTheRight<T>(m: Inner, action: () => T): T {
  const { x, y } = m.inqCoordinateOrigin();
  const from = m.inqCp();
  return under(m, { origin: { x: x + 1, y } }, () => {
    moveAnywhere(m, from);
    return action();
  });
}

export function onBitmap<T>(m: Inner, bitmap: number, action: () => T): T {
  const current = m.inqBitmap();
  m.setBitmap(bitmap);
  try {
    return action();
  } finally {
    m.setBitmap(current);
  }
}

export type Edit = (pixel: Position & { old: number; drawn: number }) => number;

/** Acts, and then changes the pixels that came of it. A frame's stay as they are. */
export function retouch(m: Inner, action: () => unknown, edit: Edit): void {
  const bitmap = m.inqBitmap();
  const bounds = boundsOf(m);
  const before = m.pixels(bitmap, bounds);
  const origin = m.inqCoordinateOrigin();
  action();
  const after = m.pixels(bitmap, bounds).map((drawn, index) =>
    edit({
      x: index % bounds.width - origin.x,
      y: Math.floor(index / bounds.width) - origin.y,
      old: before[index],
      drawn,
    })
  );
  unlessRefused(() => under(m, { clipping: false, mask: 0xffff }, () => m.writePixels(after, bounds)));
}

/** Has some routines draw solid lines, whatever the pattern. */
export function alwaysSolid(keys: string[], when = (_m: Inner): boolean => true): Change {
  return (m) =>
    around(m, keys, (call) => {
      if (!when(m)) return call();
      const { repeat, pattern, length } = m.inqLinePattern();
      const { style, scale } = m.inqLinestyle();
      m.setLinestyle("solid", 1);
      try {
        call();
      } finally {
        m.setLinestyle(style, scale);
        if (style === "dotted") m.setLinePattern(repeat, pattern, length);
      }
    });
}
