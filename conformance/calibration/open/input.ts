// The open questions of chapter 7 that are about input.
import { type EventType, type InputEvent, NIL, type Position } from "../../contract/types.ts";
import { borrowed } from "../../rules/support/settings.ts";
import { range } from "../../runner/geometry.ts";
import { refusing } from "../refusals.ts";
import { around, type Calls, type Change, type Inner, unlessRefused } from "../wrapper.ts";
import { DOT, isUnheld, newBitmap, type Question, question } from "./question.ts";

const waits = ["eventWait", "condEventWait"];

/** Has each event of either wait pass through a function. */
function eachEvent(m: Inner, alter: (event: InputEvent) => InputEvent): Partial<Calls> {
  return { condEventWait: () => alter(m.condEventWait()), eventWait: () => m.eventWait().then(alter) };
}

function typed(m: Inner, text: string): void {
  m.enableInput("keystroke", "ab");
  for (const key of text) m.pressKey(key);
}

const extendsKeySet: Change = (m) => {
  const sets = new Map<string, string>();
  const slot = (type: EventType): string => `${m.attributeBlock(m.inqBitmap())} ${type}`;
  return {
    enableInput(type, keys): void {
      sets.set(slot(type), (sets.get(slot(type)) ?? "") + keys);
      m.enableInput(type, sets.get(slot(type))!);
    },
    disableInput(type): void {
      sets.delete(slot(type));
      m.disableInput(type);
    },
  };
};

const shortQueue: Change = (m) => {
  let taken = 0;
  return {
    ...eachEvent(m, (event) => {
      if (event.type !== "no_event") taken++;
      return event;
    }),
    pressKey(key): void {
      const pending = unlessRefused(() => m.eventCount(m.getEc("input_ec")) - taken);
      if (!(pending >= 8)) m.pressKey(key);
    },
  };
};

const dropsDisabled: Change = (m) => {
  const disabled = new Set<EventType>();
  return {
    ...around(m, ["enableInput", "disableInput"], (call, [type], key) => {
      call();
      if (key === "enableInput") disabled.delete(type as EventType);
      else disabled.add(type as EventType);
    }),
    // What comes afterwards may be for another window, in which the type is still enabled.
    ...around(m, ["pressKey", "pressButton", "movePointer"], (call) => {
      disabled.clear();
      return call();
    }),
    condEventWait(): InputEvent {
      let event = m.condEventWait();
      while (disabled.has(event.type)) event = m.condEventWait();
      return event;
    },
  };
};

const needsSomethingEnabled: Change = (m) => {
  let isEnabled = false;
  return {
    enableInput(type, keys): void {
      m.enableInput(type, keys);
      isEnabled = true;
    },
    terminate(deleteDisplay): void {
      m.terminate(deleteDisplay);
      isEnabled = false;
    },
    ...refusing(["condEventWait"], () => m.inqBitmap() !== NIL && !isEnabled)(m),
  };
};

const cursorLeftToProgram: Change = (m) => {
  let set: Position | undefined;
  return {
    ...around(m, ["enableInput", "disableInput"], (call, [type], key) => {
      call();
      if (type === "locator") set = key === "enableInput" ? m.inqCursor().position : undefined;
    }),
    setCursorPosition(position): void {
      m.setCursorPosition(position);
      set &&= position;
    },
    inqCursor: () => ({ ...m.inqCursor(), ...set && { position: set } }),
  };
};

const backToCursor: Change = (m) => {
  let set: Position | undefined;
  let hasMoved = false;
  return {
    setCursorPosition(position): void {
      m.setCursorPosition(position);
      set = position;
    },
    movePointer(position): void {
      m.movePointer(position);
      hasMoved = true;
    },
    ...eachEvent(m, (event) => {
      if (event.type === "no_event") return event;
      const position = hasMoved ? event.position : set ?? event.position;
      hasMoved = false;
      return { ...event, position };
    }),
  };
};

const makesScreenCurrent: Change = (m) =>
  eachEvent(m, (event) => {
    if (borrowed.includes(m.mode!)) m.setBitmap(m.initial);
    return event;
  });

export const inputQuestions: Question[] = [
  question("A second `enable_input` for a type", "It replaces the key set", {
    chooses: "It adds to the key set",
    change: extendsKeySet,
    probe(m) {
      m.enableInput("keystroke", "z");
      typed(m, "z");
      return m.condEventWait().type;
    },
  }),
  question("How many events beyond 8 can wait in the queue", "Any number", {
    chooses: "No more",
    change: shortQueue,
    probe(m) {
      typed(m, "aaaaaaaab");
      return range(9).map(() => m.condEventWait().data);
    },
  }),
  question("Queued events after `disable_input`", "They stay", {
    chooses: "A poll drops them",
    change: dropsDisabled,
    probe(m) {
      typed(m, "a");
      m.disableInput("keystroke");
      return m.condEventWait().type;
    },
  }),
  question("`cond_event_wait` with nothing enabled", "`no_event`", {
    chooses: "Refused",
    change: needsSomethingEnabled,
    probe: (m) => m.condEventWait().type,
  }),
  question("The position of `no_event`", "As for any other event", {
    chooses: "There is none",
    change: (m) => eachEvent(m, (event) => event.type === "no_event" ? { ...event, position: undefined! } : event),
    probe(m) {
      m.setCursorPosition({ x: 5, y: 5 });
      return m.condEventWait().position;
    },
  }),
  question("Whether the waits and `get_ec` need the display to be held", "No", {
    chooses: "Yes, as programs before SR9.5 suggest",
    change: refusing([...waits, "getEc"], isUnheld),
    mode: "direct",
    probe(m) {
      m.releaseDisplay();
      return m.condEventWait().type;
    },
  }),
  question("Whether the waits make the screen's bitmap current", "No", {
    chooses: "Yes, as in SR9.7 and SR10",
    change: makesScreenCurrent,
    probe(m) {
      m.setBitmap(newBitmap(m, DOT));
      m.condEventWait();
      return m.inqBitmap() === m.initial;
    },
  }),
  question("What `inq_cursor` reports while locator events are on", "The pointer's place, since programs rely on it", {
    chooses: "The position that was set last",
    change: cursorLeftToProgram,
    probe(m) {
      m.enableInput("locator", "");
      m.movePointer({ x: 9, y: 9 });
      return m.inqCursor().position;
    },
  }),
  question(
    "The position of an event, if an earlier event has already reported the pointer's last move, and `set_cursor_position` came before that move",
    "Still the pointer's",
    {
      chooses: "The one last given to `set_cursor_position`",
      change: backToCursor,
      probe(m) {
        m.setCursorPosition({ x: 5, y: 5 });
        m.movePointer({ x: 9, y: 9 });
        typed(m, "ab");
        return [m.condEventWait(), m.condEventWait()];
      },
    },
  ),
  question("How long the pointer must rest for a `locator_stop`", "Until the host calls `stopPointer`", {
    chooses: "Not at all",
    change: (m) => ({
      movePointer(position): void {
        m.movePointer(position);
        m.stopPointer();
      },
      stopPointer(): void {},
    }),
    probe(m) {
      m.enableInput("locator_stop", "");
      m.movePointer({ x: 9, y: 9 });
      return m.condEventWait().type;
    },
  }),
];
