// Binds the routines to a workstation.
import { hardware } from "../conformance/contract/displays.ts";
import type { SyncGmf, SyncGpr } from "../conformance/contract/gpr.ts";
import type { SyncHost } from "../conformance/contract/host.ts";
import type { CompleteMachine } from "../conformance/contract/implementation.ts";
import { allCalls, checkArguments, type Group } from "../conformance/contract/routines.ts";
import type { Display } from "../conformance/contract/types.ts";
import * as attributes from "./attributes.ts";
import * as allocation from "./bitmaps/allocation.ts";
import * as pixels from "./bitmaps/pixels.ts";
import * as pointer from "./bitmaps/pointer.ts";
import * as blt from "./blt.ts";
import * as color from "./color.ts";
import * as cursor from "./cursor.ts";
import * as devices from "./devices.ts";
import * as direct from "./direct.ts";
import { createPad, repaintScreen } from "./display_manager.ts";
import { screen } from "./displays.ts";
import * as drawing from "./drawing/routines.ts";
import { saveFileBitmap } from "./files/bitmap_container.ts";
import { openBitmapFile } from "./files/bitmap_files.ts";
import * as mapFiles from "./files/map_files.ts";
import type { FileStore } from "./files/store.ts";
import * as fills from "./fills/routines.ts";
import * as host from "./host.ts";
import * as imaging from "./imaging.ts";
import * as input from "./input.ts";
import * as modes from "./modes.ts";
import { createRaster } from "./raster.ts";
import type { Workstation } from "./state.ts";
import * as fontTable from "./text/font_table.ts";
import * as text from "./text/routines.ts";
import { wake } from "./waiting.ts";

type OverStation<Calls> = {
  [Name in keyof Calls]: Calls[Name] extends (...args: infer Args) => infer Result
    ? (station: Workstation, ...args: Args) => Result
    : never;
};

// deno-fmt-ignore
const functions: { gpr: OverStation<SyncGpr>; gmf: OverStation<SyncGmf>; host: OverStation<SyncHost> } = {
  gpr: {
    ...modes, ...imaging, ...allocation, ...pixels, ...pointer, ...attributes, ...color, ...drawing, ...fills,
    ...fontTable, ...text, ...blt, ...cursor, ...input, ...direct, openBitmapFile,
  },
  gmf: mapFiles,
  host: { ...host, ...devices, ...pointer, screen },
};

export function createWorkstation(display: Display, files: FileStore): Workstation {
  const { visible, memory, planes } = hardware[display];
  const station: Workstation = {
    display,
    hardware: hardware[display],
    memory: createRaster(memory, planes),
    sharedColors: color.defaultColors(planes),
    session: undefined,
    lastDescriptor: 0,
    pads: new Map(),
    stack: [],
    postponed: [],
    pointer: { x: 30, y: 40 },
    sleepers: [],
    clock: 0,
    displayWanted: false,
    acquireTimeouts: 0,
    inputCount: 0,
    quitKey: "\x11",
    files,
    mapFiles: new Map(),
  };
  station.stack.push(
    createPad(station, 1, 0, { x: 12, y: 20, width: visible.width - 24, height: visible.height - 32 }),
  );
  repaintScreen(station);
  return station;
}

/** Gives a function that binds a group's routines to a workstation. */
function binder<Calls>(group: Group): (station: Workstation) => Calls {
  const own = functions[group] as unknown as Record<string, (station: Workstation, ...args: unknown[]) => unknown>;
  const routines = allCalls.filter((routine) => routine.group === group).map((routine) => {
    const call = own[routine.key];
    function checked(this: Workstation, ...args: unknown[]): unknown {
      checkArguments(routine, args);
      const result = call(this, ...args);
      if (group === "host") wake(this);
      return result;
    }
    return { key: routine.key, checked };
  });
  // Filling in a copy is quicker than adding each name, and every case boots.
  const blank: Record<string, unknown> = Object.fromEntries(routines.map(({ key }) => [key, undefined]));
  return (station) => {
    const bound = { ...blank };
    for (const { key, checked } of routines) bound[key] = checked.bind(station);
    return bound as Calls;
  };
}

const bindGpr = binder<SyncGpr>("gpr");
const bindGmf = binder<SyncGmf>("gmf");
const bindHost = binder<SyncHost>("host");

export function machineOf(station: Workstation): CompleteMachine & { close(): void } {
  return {
    gpr: bindGpr(station),
    gmf: bindGmf(station),
    host: bindHost(station),
    close: () => station.session?.bitmaps.forEach((bitmap) => saveFileBitmap(station, bitmap)),
  };
}
