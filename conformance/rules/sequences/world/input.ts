// Random sequences of keys, buttons, pointer moves and polls, over several windows, against a naive model of the queue.
import type { CallKey } from "../../../contract/routines.ts";
import type { EventType, InputEvent, Position, Window } from "../../../contract/types.ts";
import { fc } from "../../../packages/fast_check.ts";
import { inside, minus, range } from "../../../runner/geometry.ts";
import { record, rule, type RunnableRule } from "../../../runner/rule.ts";
import { type Expected, matches, type Trial } from "../../../runner/trial.ts";
import { between, characters, composed, listOf } from "../../support/arbitraries.ts";
import { acquire, init, release } from "../../support/canvas.ts";
import { borrowed, onScreen } from "../../support/settings.ts";
import { someOf } from "../swarm.ts";

/** The queue need hold no more. One move of the pointer may add three. */
const MOST_WAITING = 8;
const BUTTONS = "abcdABCD";
const WINDOW_TYPES: EventType[] = ["entered_window", "left_window"];

interface Step {
  action: string;
  window: number;
  pick: number;
}

/** For each enabled type: the keys of the latest enable_input, and those of all since it was last disabled. */
type Enabled = Map<EventType, { latest: string; all: string }>;

interface Block {
  descriptor?: number;
  enabled: Enabled;
}

interface View {
  bitmap: number;
  bounds: Window;
  id: string;
  block: Block;
  spare?: Block;
}

/** Whether a second enable_input adds to the key set is open. So there is a queue for each answer, until one is ruled out. */
type Answer = "latest" | "all";

class Model {
  views: View[] = [];
  current?: View;
  /** The view that the pointer is in. */
  focus?: View;
  queues = new Map<Answer, Expected<InputEvent>[]>([["latest", []], ["all", []]]);
  #moves = 0;

  constructor(readonly t: Trial, readonly keys: string[]) {}

  get waiting(): number[] {
    return [...this.queues.values()].map(({ length }) => length);
  }

  async address(view: View): Promise<void> {
    if (view !== this.current && this.views.length > 1) await this.t.gpr.setBitmap(view.bitmap);
    this.current = view;
  }

  report(view: View | undefined, event: Expected<InputEvent> & { type: EventType }): void {
    const keys = view?.block.enabled.get(event.type);
    const hasKeys = event.type === "keystroke" || event.type === "buttons";
    for (const [answer, queue] of this.queues) {
      if (keys && (!hasKeys || keys[answer].includes(event.data!))) queue.push(event);
    }
  }

  /** Each move goes to a new place, since one that goes nowhere need not be reported. */
  async movePointer({ x, y }: Position): Promise<void> {
    const position = { x: x + 1 + this.#moves % 23, y: y + 1 + this.#moves++ % 19 };
    const left = this.focus;
    this.focus = this.views.find(({ bounds }) => inside(bounds, position.x, position.y));
    await this.t.host.movePointer(position);
    if (left !== this.focus) this.report(left, { type: "left_window" });
    if (left !== this.focus) this.report(this.focus, { type: "entered_window", data: this.focus?.id });
    if (this.focus) this.report(this.focus, { type: "locator", position: minus(position, this.focus.bounds) });
  }

  async next(wait: "condEventWait" | "eventWait"): Promise<void> {
    const { t } = this;
    const isEmpty = this.waiting.every((count) => count === 0);
    await acquire(t);
    // A poll with nothing enabled may be refused.
    const event = isEmpty ? await t.tolerate(() => t.gpr[wait]()) : await t.gpr[wait]();
    await release(t);
    // A wait may make another window's bitmap current.
    this.current = undefined;
    if (!event) return;
    const wanted = new Map([...this.queues].map(([answer, queue]) => [answer, queue.shift() ?? { type: "no_event" }]));
    for (const [answer, one] of wanted) if (this.queues.size > 1 && !matches(event, one)) this.queues.delete(answer);
    t.expect(event, wanted.get([...this.queues.keys()][0]) as Expected<InputEvent>, "the next event");
  }

  /** Reads events until no more than so many can be waiting. */
  async drainTo(most: number): Promise<void> {
    while (Math.max(...this.waiting) > most) await this.next("condEventWait");
  }

  typeFor(pick: number): EventType {
    const types: EventType[] = [
      "keystroke",
      "buttons",
      "locator",
      ...borrowed.includes(this.t.mode) ? [] : WINDOW_TYPES,
    ];
    return types[pick % types.length];
  }

  async enable(view: View, type: EventType, pick: number): Promise<void> {
    const choices = type === "buttons" ? [...BUTTONS] : this.keys;
    const chosen = choices.filter((_key, index) => ~pick >> index % 4 & 1).join("");
    const latest = type === "keystroke" || type === "buttons" ? chosen : "";
    await this.address(view);
    await this.t.gpr.enableInput(type, latest);
    view.block.enabled.set(type, { latest, all: (view.block.enabled.get(type)?.all ?? "") + latest });
  }
}

type Action = [needs: CallKey[], perform: (m: Model, view: View, pick: number) => Promise<void>];

const actions: Record<string, Action> = {
  "a key": [[], async (m, _view, pick) => {
    const data = m.keys[pick % m.keys.length];
    await m.drainTo(MOST_WAITING - 1);
    await m.t.host.pressKey(data);
    m.report(m.focus, { type: "keystroke", data });
  }],
  "a button": [["host.pressButton"], async (m, _view, pick) => {
    const data = BUTTONS[pick % BUTTONS.length];
    await m.drainTo(MOST_WAITING - 1);
    await m.t.host.pressButton(data);
    m.report(m.focus, { type: "buttons", data });
  }],
  "a move of the pointer": [["host.movePointer"], async (m, { bounds }, pick) => {
    await m.drainTo(MOST_WAITING - 3);
    await m.movePointer(pick % 5 === 4 ? { x: bounds.x, y: bounds.y + 50 } : bounds);
  }],
  "enable_input": [[], (m, view, pick) => m.enable(view, m.typeFor(pick), pick >> 2)],
  "disable_input": [["disableInput"], async (m, view, pick) => {
    const type = m.typeFor(pick);
    // Whether the events of that type stay in the queue is open. Those of other types must.
    while ([...m.queues.values()].flat().some((event) => event.type === type)) await m.next("condEventWait");
    await m.address(view);
    await m.t.gpr.disableInput(type);
    view.block.enabled.delete(type);
  }],
  "set_window_id": [["setWindowId"], async (m, view, pick) => {
    if (borrowed.includes(m.t.mode)) return;
    await m.address(view);
    await m.t.gpr.setWindowId(view.id = m.keys[pick % m.keys.length]);
  }],
  "set_attribute_block": [["attributeBlock", "allocateAttributeBlock", "setAttributeBlock"], async (m, view) => {
    await m.drainTo(0);
    await m.address(view);
    view.block.descriptor ??= await m.t.gpr.attributeBlock(view.bitmap);
    const next = view.spare ?? { descriptor: await m.t.gpr.allocateAttributeBlock(), enabled: new Map() };
    await m.t.gpr.setAttributeBlock(next.descriptor!);
    Object.assign(view, { block: next, spare: view.block });
  }],
  "cond_event_wait": [[], (m) => m.next("condEventWait")],
  "event_wait": [["eventWait"], (m) => m.next(m.waiting.includes(0) ? "condEventWait" : "eventWait")],
};

async function openViews(m: Model, count: number): Promise<void> {
  const { t } = m;
  const add = async (bounds: Window, unit: number): Promise<void> => {
    const { bitmap } = await init(t, { width: 40, height: 30 }, unit);
    m.views.push(m.current = { bitmap, bounds, id: "A", block: { enabled: new Map() } });
  };
  if (borrowed.includes(t.mode)) {
    await add({ x: 0, y: 0, ...t.hardware.visible }, 1);
    m.focus = m.current;
    return;
  }
  t.need("host.openWindow", "host.movePointer", "setBitmap");
  await t.host.movePointer({ x: 1, y: 1 });
  for (const index of range(count)) {
    const bounds = { x: 101 + 60 * index, y: 90 + index, width: 40, height: 30 };
    const stream = await t.host.openWindow(bounds);
    await add(bounds, stream);
    if (t.mode === "frame") await t.gpr.setInputSid(await t.host.inputStream(stream));
  }
  await m.movePointer(m.views[0].bounds);
}

const sequences: fc.Arbitrary<Step[]> = composed((chooser) => {
  const chosen = ["enable_input", "a key", "a move of the pointer", ...someOf(chooser, Object.keys(actions), 5)];
  const step = record<Step>({ action: fc.constantFrom(...chosen), window: between(0, 2), pick: between(0, 63) });
  return chooser.list(between(1, 50), step);
});

const manyEvents: RunnableRule = rule({
  id: "input/again/events",
  statement: "The room of an event that has been read can be had again, a thousand times over, while others wait.",
  level: "manual",
  source: "event_wait and cond_event_wait pages (SR10.3.5)",
  about: ["condEventWait", "enableInput", "host.pressKey"],
  modes: borrowed,
  share: 0.02,
  given: { count: composed((chooser) => chooser.choose(1, 1100, () => 1100)) },
  async body(t, { count }) {
    const m = new Model(t, [..."abcdefghijk"]);
    await openViews(m, 1);
    await m.enable(m.views[0], "keystroke", 0);
    for (const index of range(count)) await actions["a key"][1](m, m.views[0], index);
    await m.drainTo(0);
  },
});

export const inputSequenceRules: RunnableRule[] = [
  manyEvents,
  rule({
    id: "input/sequences",
    statement:
      "Whatever the user and the program do, in whichever windows, the events come in order and as each window's own settings ask.",
    level: "inferred",
    source: "The sections and pages of the rules that it combines",
    about: ["condEventWait", "enableInput", "host.pressKey"],
    modes: onScreen,
    isBroad: true,
    share: 4,
    given: { windows: between(1, 3), keys: listOf(characters, 4), steps: sequences },
    async body(t, { windows, keys, steps }) {
      const m = new Model(t, keys);
      await openViews(m, windows);
      for (const { action, window, pick } of steps) {
        const [needs, perform] = actions[action];
        if (t.has(...needs)) await perform(m, m.views[window % m.views.length], pick);
      }
      await m.drainTo(0);
      await m.enable(m.views[0], "keystroke", 0);
      await m.next("condEventWait");
    },
  }),
];
