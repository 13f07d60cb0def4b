// The cursor and events.

import type { InputEvent } from "../../../mod.ts";
import type { Cursor } from "../cursor.ts";
import { DirectPort } from "../direct_port.ts";
import { contains, rectangleAt, ZERO } from "../geometry.ts";
import { OP } from "../planes.ts";
import { refuse } from "../refuse.ts";
import type { Workstation } from "../workstation.ts";
import type { Gpr } from "./routines.ts";

type Routines = Pick<
  Gpr,
  | "setCursorActive"
  | "setCursorOrigin"
  | "setCursorPattern"
  | "setCursorPosition"
  | "inqCursor"
  | "enableInput"
  | "disableInput"
  | "eventWait"
  | "condEventWait"
  | "getEc"
  | "setInputSid"
  | "setWindowId"
  | "inqWindowId"
>;

const CURSOR_SIDE = 16;
const INPUT_EVENT_COUNT = 1;

export function inputRoutines(station: Workstation): Routines {
  const { events } = station;

  function cursor(): Cursor {
    return station.needSession().port.cursor;
  }

  function condEventWait(): InputEvent {
    const { port } = station.needSession();
    const { type, data, position } = events.take() ?? { type: "no_event", data: null, position: port.cursor.position };
    return { unobscured: port instanceof DirectPort ? port.isUnobscured : true, type, data, position: { ...position } };
  }

  return {
    setCursorActive(active) {
      cursor().isActive = active;
    },
    setCursorOrigin({ x, y }) {
      cursor().origin = { x, y };
    },
    setCursorPattern(id) {
      const pattern = station.bitmap(id);
      if (pattern.width > CURSOR_SIDE || pattern.height > CURSOR_SIDE) refuse("dimension_too_big");
      if (pattern.depth > 1) refuse("invalid_plane");
      station.batch.flush();
      cursor().setPattern(pattern);
    },
    setCursorPosition({ x, y }) {
      const { port } = station.needSession();
      if (!contains(rectangleAt(ZERO, port.cursorRange), { x, y })) refuse("coord_out_of_bounds");
      port.cursor.position = { x, y };
    },
    inqCursor() {
      const { pattern, isActive, position, origin } = cursor();
      const rasterOps = Array(8).fill(OP.copy);
      return { pattern, rasterOps, active: isActive, position: { ...position }, origin: { ...origin } };
    },
    enableInput(type, keys) {
      station.block.inputs.set(type, keys);
    },
    disableInput(type) {
      station.block.inputs.delete(type);
    },
    async eventWait() {
      const { port, ports } = station.needSession();
      if (events.isEmpty && !ports.some(({ bitmap }) => bitmap.block?.inputs.size)) refuse("no_input_enabled");
      const depth = station.hold.releaseAll();
      if (events.isEmpty) await events.arrived.next();
      if (depth > 0 && port instanceof DirectPort) await port.acquire(depth);
      return condEventWait();
    },
    condEventWait,
    getEc() {
      station.needSession();
      return INPUT_EVENT_COUNT;
    },
    setInputSid(stream) {
      station.needSession().port.pad = stream;
    },
    setWindowId(id) {
      station.needSession().port.id = id;
    },
    inqWindowId: () => station.needSession().port.id,
  };
}
