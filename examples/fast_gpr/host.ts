// The world around GPR: the screen, the windows, the user, the clock and the files.

import type { EventType } from "../../mod.ts";
import { FramePort } from "./frame_port.ts";
import { minus } from "./geometry.ts";
import { unpack } from "./pixels.ts";
import type { Port } from "./port.ts";
import type { Host } from "./routines/routines.ts";
import type { Workstation } from "./workstation.ts";

const QUIT = "\x11";

export function hostCalls(station: Workstation): Host {
  /** A borrowed screen has no window, and gets all input. */
  function portUnderPointer(): Port | undefined {
    const under = station.desktop.paneUnderPointer;
    return station.session?.ports.find(({ pane }) => !pane || pane === under);
  }

  /** Queues an event that has no key, at the pointer's place. */
  function reportPointer(port: Port, type: EventType, data: string | null): void {
    if (port.wants(type)) station.events.put({ type, data, position: minus(station.desktop.pointer, port.corner) });
  }

  /** Queues an event at the cursor's place, and says whether it was wanted. */
  function report(port: Port | undefined, type: EventType, key?: string): boolean {
    if (!port?.wants(type, key)) return false;
    station.events.put({ type, data: key ?? null, position: port.cursor.position });
    return true;
  }

  return {
    pixels(bitmap, window) {
      station.batch.flush();
      return unpack(station.bitmap(bitmap), window);
    },
    screen(window) {
      station.batch.flush();
      for (const port of station.session?.ports ?? []) {
        if (port instanceof FramePort) port.present();
      }
      return station.withCursor(() => station.screen.scan(window));
    },
    readWords(pointer, offset, count) {
      const { words, start } = station.memoryAt(pointer);
      station.batch.flush();
      return station.withCursor(() => Array.from(words.subarray(start + offset, start + offset + count)));
    },
    writeWords(pointer, offset, values) {
      const { words, start } = station.memoryAt(pointer);
      station.batch.flush();
      words.set(values, start + offset);
    },

    openWindow: (bounds) => station.desktop.open(bounds).stream,
    closeWindow: (stream) => station.desktop.close(station.desktop.pane(stream)),
    moveWindow: (stream, bounds) => station.desktop.move(station.desktop.pane(stream), bounds),
    popWindow: (stream) => station.desktop.pop(station.desktop.pane(stream)),
    paintWindow: (stream, value) => station.desktop.paint(station.desktop.pane(stream), value),
    scrollFrame: (stream, corner) => station.desktop.pane(stream).tenant?.scroll?.(corner),
    windowBounds: (stream) => ({ ...station.desktop.pane(stream).bounds }),
    windowBackground: (stream) => station.desktop.pane(stream).background,
    inputStream: (stream) => station.desktop.pane(stream).pad,
    readPad(input) {
      const pane = station.desktop.pane(input + 1);
      const { typed } = pane;
      pane.typed = "";
      return typed;
    },

    pressKey(key) {
      const port = portUnderPointer();
      if (key === QUIT || report(port, "keystroke", key)) return;
      const pane = port ? port.pane : station.desktop.paneUnderPointer;
      if (pane) pane.typed += key;
    },
    pressButton(button) {
      report(portUnderPointer(), "buttons", button);
    },
    movePointer(position) {
      const left = portUnderPointer();
      station.desktop.pointer = { ...position };
      const port = portUnderPointer();
      if (left && left !== port) reportPointer(left, "left_window", null);
      if (!port) return;
      if (port !== left) reportPointer(port, "entered_window", port.id);
      port.cursor.position = minus(position, port.corner);
      report(port, "locator");
    },
    stopPointer() {
      report(portUnderPointer(), "locator_stop");
    },
    eventCount: () => station.events.total,

    displayHeld: () => station.desktop.isHeld,
    requestDisplay: () => station.hold.request(),
    advanceClock: (ticks) => station.hold.advance(ticks),
    acquireTimeouts: () => station.hold.faults,

    writeFile(path, bytes) {
      station.files.set(path, new Uint8Array(bytes));
    },
    deleteFile(path) {
      station.files.delete(path);
    },
    fontName: () => "f7x13",
  };
}
