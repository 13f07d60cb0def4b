// Faults that touch only one of the two waits, one type of event, or one key.
import type { EventType, InputEvent } from "../../contract/types.ts";
import type { Change } from "../wrapper.ts";
import { type Fault, fault } from "./fault.ts";

type Alter = (event: InputEvent) => Partial<InputEvent>;

function awaited(alter: Alter): Change {
  return (m) => ({
    async eventWait(): Promise<InputEvent> {
      const event = await m.eventWait();
      return { ...event, ...alter(event) };
    },
  });
}

function polled(alter: Alter): Change {
  return (m) => ({
    condEventWait(): InputEvent {
      const event = m.condEventWait();
      return { ...event, ...alter(event) };
    },
  });
}

function only(type: EventType, changed: Partial<InputEvent>): Alter {
  return (event) => event.type === type ? changed : {};
}

function cannotDisable(stuck: EventType): Change {
  return (m) => ({
    disableInput(type): void {
      if (type !== stuck) m.disableInput(type);
    },
  });
}

/** Enabling a type of event also enables another, with the same key set. */
function alsoEnables(asked: EventType, extra: EventType): Change {
  return (m) => ({
    enableInput(type, keys): void {
      m.enableInput(type, keys);
      if (type === asked) m.enableInput(extra, keys);
    },
  });
}

function losesKey(key: string): Change {
  return (m) => ({ enableInput: (type, keys) => m.enableInput(type, keys.replace(key, "")) });
}

export const eventFaults: Fault[] = [
  fault(
    "event_wait gives letters in upper case",
    "input/event-wait/{keys/*,buttons,enabling/kept-in-block,stream}",
    awaited(({ data }) => ({ data: data?.toUpperCase() ?? null })),
  ),
  fault(
    "event_wait reports a button as a key",
    ["input/event-wait/buttons", "input/wait/ended-by-pointer"],
    awaited(only("buttons", { type: "keystroke" })),
  ),
  fault(
    "event_wait swaps x and y",
    "input/event-wait/{locator/*,position/from-cursor}",
    awaited(({ position: { x, y } }) => ({ position: { x: y, y: x } })),
  ),
  fault(
    "event_wait gives no window id",
    "input/event-wait/windows/{entered,entered-and-left,several-frames}",
    awaited(only("entered_window", { data: "A" })),
  ),
  fault(
    "event_wait gives left_window an id",
    "input/event-wait/windows/left",
    awaited(only("left_window", { data: "A" })),
  ),
  fault(
    "a poll reports a key of code 0 for nothing",
    "input/poll/nothing-pending",
    polled(only("no_event", { type: "keystroke", data: "\0" })),
  ),
  fault("no_event has a character", "input/poll/no-character", polled(only("no_event", { data: "\0" }))),
  fault(
    "a button has no position",
    "input/position/from-cursor",
    polled(only("buttons", { position: { x: 0, y: 0 } })),
  ),
  fault(
    "cond_event_wait always says obscured",
    "direct/obscured/waits-report-it",
    polled(() => ({ unobscured: false })),
  ),
  fault("the code 0 is lost from a key set", "input/keys/all-codes", losesKey("\0")),
  fault("the code 0xFE is lost from a key set", "input/keys/all-codes", losesKey("\xfe")),
  fault(
    "enabling keys enables buttons too",
    "input/{,event-wait/}enabling/none-at-first",
    alsoEnables("keystroke", "buttons"),
  ),
  fault("locator events cannot be disabled", "input/{,event-wait/}enabling/disabled", cannotDisable("locator")),
  fault("left_window cannot be disabled", "input/{,event-wait/}windows/disabled", cannotDisable("left_window")),
  fault("the event count ignores buttons", "input/event-count", (m) => {
    let presses = 0;
    return {
      pressButton(button): void {
        presses++;
        m.pressButton(button);
      },
      eventCount: (eventCount) => m.eventCount(eventCount) - presses,
    };
  }),
  fault("only one frame can be given an input pad", "input/windows/{several-frames,each-frame}", (m) => {
    let isNamed = false;
    return {
      setInputSid(stream): void {
        if (!isNamed) m.setInputSid(stream);
        isNamed = true;
      },
    };
  }),
];
