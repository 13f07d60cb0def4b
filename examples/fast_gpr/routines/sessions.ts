// Starting and ending a session.

import type { Mode, Size } from "../../../mod.ts";
import { Block } from "../attributes.ts";
import { Bitmap, checkSize, mainMemory } from "../bitmap.ts";
import { Canvas } from "../canvas.ts";
import { ColorMap } from "../color_map.ts";
import { Cursor } from "../cursor.ts";
import type { Pane } from "../desktop.ts";
import { DirectPort } from "../direct_port.ts";
import { FramePort } from "../frame_port.ts";
import { smaller } from "../geometry.ts";
import type { Planes } from "../planes.ts";
import { BorrowedPort, type Port } from "../port.ts";
import { refuse } from "../refuse.ts";
import { isBorrowing, Session } from "../session.ts";
import type { Workstation } from "../workstation.ts";
import type { Gpr } from "./routines.ts";

const FIRST_CURSOR: Size = { width: 8, height: 12 };

function storageFor(station: Workstation, mode: Mode, size: Size, depth: number): Planes {
  if (mode === "no_display") return mainMemory(size, depth);
  return mode === "frame" ? mainMemory(size, station.hardware.depth) : station.screen.memory;
}

function initialBitmap(station: Workstation, mode: Mode, size: Size, depth: number): Bitmap {
  const { hardware } = station;
  const block = station.blocks.add((id) => new Block(id));
  block.isClipping = mode === "direct";
  if (mode === "frame" && hardware.depth > 1) block.textValue = 0;
  const bitmap = station.bitmaps.add((id) => new Bitmap(id, storageFor(station, mode, size, depth), block));
  bitmap.isInitial = true;
  bitmap.resize(isBorrowing(mode) ? smaller(size, hardware.screen) : size, depth);
  return bitmap;
}

function openPort(station: Workstation, session: Session, bitmap: Bitmap, pane: Pane | undefined): Port {
  const pattern = station.bitmaps.add((id) => new Bitmap(id, mainMemory(FIRST_CURSOR, 1), undefined));
  pattern.planes.words.fill(0xffff);
  const cursor = new Cursor(pattern);
  if (!pane) {
    const port = new BorrowedPort(station.desktop, bitmap, cursor);
    port.open(session.colors, session.mode === "borrow_nc");
    return port;
  }
  bitmap.background = pane.background;
  if (session.mode === "frame") return new FramePort(station.desktop, bitmap, cursor, pane);
  return new DirectPort(station.hold, bitmap, cursor, pane, session.canvas);
}

export function sessionRoutines(station: Workstation): Pick<Gpr, "init" | "terminate"> {
  return {
    init(mode, unit, size, hiPlane) {
      const isWindowed = mode === "direct" || mode === "frame";
      if (station.session && !(isWindowed && mode === station.session.mode)) refuse("already_initialized");
      const pane = isWindowed ? station.desktop.pane(unit) : undefined;
      if (station.session?.ports.some((port) => port.pane === pane)) refuse("already_initialized");
      checkSize(size);
      const bitmap = initialBitmap(station, mode, size, hiPlane + 1);
      if (station.session) {
        station.session.select(bitmap);
      } else {
        const colors = isWindowed ? station.screen.windowColors : new ColorMap(station.hardware.depth);
        station.session = new Session(mode, new Canvas(bitmap, station.batch), colors);
      }
      if (mode !== "no_display") station.session.ports.push(openPort(station, station.session, bitmap, pane));
      return bitmap.id;
    },
    terminate(deleteDisplay) {
      for (const port of station.needSession().ports) port.close(deleteDisplay);
      for (const bitmap of station.bitmaps.removeAll()) bitmap.onFree?.();
      station.blocks.removeAll();
      station.fonts.removeAll();
      station.events.clear();
      station.session = undefined;
    },
  };
}
