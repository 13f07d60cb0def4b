// Random sequences of acquires, covering windows and passing time, over two windows, against a naive model.
import type { CallKey } from "../../../contract/routines.ts";
import { type ObscuredOption, TICKS_PER_SECOND, type Window } from "../../../contract/types.ts";
import { fc } from "../../../packages/fast_check.ts";
import { intersection, isEmpty, minus, range, shifted, whole, ZERO } from "../../../runner/geometry.ts";
import { differenceOf, Picture } from "../../../runner/picture.ts";
import { record, rule, type RunnableRule } from "../../../runner/rule.ts";
import type { Trial } from "../../../runner/trial.ts";
import { between, composed } from "../../support/arbitraries.ts";
import { init } from "../../support/canvas.ts";
import { someOf } from "../swarm.ts";

const SIZE = { width: 40, height: 30 };
const OPTIONS: ObscuredOption[] = ["ok_if_obs", "error_if_obs", "pop_if_obs"];

interface Pad {
  stream: number;
  bounds: Window;
}

interface View extends Pad {
  bitmap: number;
  option: ObscuredOption;
  /** How often its refresh procedure has run, if it has one. */
  refreshes?: number;
  /** Whether that is to be called at the next acquire. After a move or a pop it may be. */
  refresh: "due" | "not due" | "open";
}

class Model {
  views: View[] = [];
  current!: View;
  /** From the bottom up. */
  stack: Pad[] = [];
  /** The windows that cover, as they will be once the Display Manager has caught up. */
  covers: Pad[] = [];
  #postponed: (() => void)[] = [];
  depth = 0;
  timeOut = 60 * TICKS_PER_SECOND;
  /** The part of the time-out that has passed since the outermost acquire. */
  elapsed = 0;
  isWanted = false;
  /** After a fault, it is open when the program loses the display. */
  hasFaulted = false;

  constructor(readonly t: Trial) {}

  /** 1 for each pixel of the window that shows. */
  shownOf(view: View): Picture {
    const above = this.stack.slice(this.stack.indexOf(view) + 1);
    const all = Picture.of(view.bounds).fill(view.bounds, 1);
    return above.reduce((shown, { bounds }) => shown.fill(bounds, 0), all).movedTo(ZERO);
  }

  isCovered(view: View): boolean {
    return this.stack.slice(this.stack.indexOf(view) + 1).some(({ bounds }) =>
      !isEmpty(intersection(bounds, view.bounds))
    );
  }

  /** The Display Manager changes the stack as soon as the display is free. */
  rearrange(change: () => void): void {
    this.#postponed.push(change);
    if (this.depth === 0) this.catchUp();
  }

  catchUp(): void {
    for (const change of this.#postponed.splice(0)) {
      const before = this.views.map((view) => this.shownOf(view));
      change();
      for (const [index, view] of this.views.entries()) {
        const isUncovered = this.shownOf(view).pixels.some((shows, at) => shows > before[index].pixels[at]);
        if (isUncovered) view.refresh = view.refreshes === undefined ? "open" : "due";
      }
    }
  }

  raise(pad: Pad): void {
    this.stack = [...this.stack.filter((other) => other !== pad), pad];
  }

  async letGo(): Promise<void> {
    for (; this.depth > 0; this.depth--) await this.t.gpr.releaseDisplay();
    this.catchUp();
  }

  async address(view: View): Promise<void> {
    if (view === this.current) return;
    await this.letGo();
    await this.t.gpr.setBitmap(view.bitmap);
    this.current = view;
  }

  async acquire(): Promise<void> {
    const { t, current: view } = this;
    // What a nested acquire does about a cover is not known, unless the option is to put up with it.
    if (this.isCovered(view) && view.option !== "ok_if_obs") await this.letGo();
    if (this.isCovered(view) && view.option === "error_if_obs") return await t.refuses(() => t.gpr.acquireDisplay());
    if (this.isCovered(view) && view.option === "pop_if_obs") {
      this.raise(view);
      if (view.refresh === "not due") view.refresh = "open";
    }
    const before = view.refreshes;
    t.expect(await t.gpr.acquireDisplay(), !this.isCovered(view));
    if (before !== undefined && view.refresh !== "open") {
      t.expect(
        view.refreshes! - before,
        view.refresh === "due" ? 1 : 0,
        "the number of calls of the refresh procedure",
      );
    }
    if (view.refresh === "due" || view.refreshes !== before) view.refresh = "not due";
    if (this.depth++ === 0) this.elapsed = 0;
  }
}

type Action = [needs: CallKey[], perform: (m: Model, view: View, pick: number) => Promise<unknown>];

const actions: Record<string, Action> = {
  "acquire_display": [[], (m) => m.acquire()],
  "release_display": [[], async (m) => {
    if (m.depth === 0) return;
    await m.t.gpr.releaseDisplay();
    if (--m.depth === 0) m.catchUp();
  }],
  "force_release": [["forceRelease"], async (m) => {
    if (m.depth === 0) return;
    m.t.expect(await m.t.gpr.forceRelease(), m.depth);
    m.depth = 0;
    m.catchUp();
  }],
  "set_bitmap": [[], (m, view) => m.address(view)],
  "set_obscured_opt": [["setObscuredOpt"], async ({ t, current }, _view, pick) => {
    await t.gpr.setObscuredOpt(current.option = OPTIONS[pick % OPTIONS.length]);
  }],
  "set_refresh_entry": [["setRefreshEntry"], async ({ t, current }) => {
    if (current.refreshes !== undefined) return;
    current.refreshes = 0;
    await t.gpr.setRefreshEntry(() => {
      current.refreshes!++;
    }, null);
  }],
  "a window opens": [[], async (m, view, pick) => {
    if (m.covers.length >= 4) return;
    const bounds = shifted({ x: pick % 8 * 6 - 6, y: (pick >> 3) * 4 - 4, width: 13, height: 9 }, view.bounds);
    const cover = { stream: await m.t.host.openWindow(bounds), bounds };
    m.covers.push(cover);
    m.rearrange(() => m.stack.push(cover));
  }],
  "a window closes": [["host.closeWindow"], async (m, _view, pick) => {
    const [cover] = m.covers.splice(pick % m.covers.length, 1);
    if (!cover) return;
    await m.t.host.closeWindow(cover.stream);
    m.rearrange(() => m.stack = m.stack.filter((pad) => pad !== cover));
  }],
  "a window pops": [["host.popWindow"], async (m, view, pick) => {
    const pad = [view, ...m.covers][pick % (1 + m.covers.length)];
    await m.t.host.popWindow(pad.stream);
    m.rearrange(() => m.raise(pad));
  }],
  "a window moves": [["host.moveWindow"], async (m, view, pick) => {
    await m.letGo();
    const pad = [view, ...m.covers][pick % (1 + m.covers.length)];
    const bounds = shifted(pad.bounds, minus({ x: pick % 5, y: pick % 3 }, { x: 2, y: 1 }));
    await m.t.host.moveWindow(pad.stream, bounds);
    m.rearrange(() => pad.bounds = bounds);
    if (pad === view) view.refresh = "open";
  }],
  "inq_vis_list": [["inqVisList"], async (m) => {
    const { t, current: view } = m;
    await m.letGo();
    // Whether it takes the display back just as acquire_display would is open.
    if (m.isCovered(view) && view.option !== "ok_if_obs") return;
    await m.acquire();
    const { windows } = await t.gpr.inqVisList(64);
    const listed = windows.reduce<Picture>((shown, part) => shown.fill(part, 1), Picture.of(whole(SIZE)));
    const shown = m.shownOf(view);
    t.require(
      listed.equals(shown),
      "the visible list is not the uncovered part of the window",
      () => differenceOf(listed, shown),
    );
  }],
  "time passes": [["host.advanceClock", "host.acquireTimeouts", "host.requestDisplay"], async (m) => {
    const { t } = m;
    if (!m.isWanted) await t.host.requestDisplay();
    m.isWanted = true;
    await t.host.advanceClock(0.4 * m.timeOut);
    m.elapsed += 0.4;
    m.hasFaulted = m.depth > 0 && m.elapsed > 1;
    t.expect(await t.host.acquireTimeouts(), Number(m.hasFaulted), "the number of time-out faults");
  }],
  "set_acq_time_out": [["setAcqTimeOut"], async (m, _view, pick) => {
    await m.letGo();
    m.timeOut = (1 + pick) * 10 * TICKS_PER_SECOND;
    // Whether each window has a time-out of its own is not known.
    for (const view of m.views) {
      await m.address(view);
      await m.t.gpr.setAcqTimeOut(m.timeOut);
    }
  }],
};

export const directSequenceRule: RunnableRule = rule({
  id: "direct/sequences",
  statement:
    "However acquires nest, windows are covered and time passes, each window goes by its own option, visible list and refresh procedure.",
  level: "inferred",
  source: "The sections and pages of the rules that it combines",
  about: ["acquireDisplay", "releaseDisplay", "host.openWindow"],
  modes: ["direct"],
  isBroad: true,
  skipsUnsupportedCases: true,
  share: 4,
  given: {
    windows: between(1, 2),
    steps: composed((chooser) => {
      const chosen = ["acquire_display", "release_display", ...someOf(chooser, Object.keys(actions), 8, 2)];
      const step = record({ action: fc.constantFrom(...chosen), window: between(0, 1), pick: between(0, 63) });
      return chooser.list(between(1, 40), step);
    }),
  },
  async body(t, { windows, steps }) {
    const m = new Model(t);
    for (const index of range(t.has("setBitmap") ? windows : 1)) {
      const bounds = { x: 151 + 200 * index, y: 120, ...SIZE };
      const stream = await t.host.openWindow(bounds);
      const { bitmap } = await init(t, SIZE, stream);
      m.views.push(m.current = { stream, bounds, bitmap, option: "error_if_obs", refresh: "not due" });
      m.stack.push(m.current);
    }
    for (const { action, window, pick } of steps) {
      const [needs, perform] = actions[action];
      if (t.has(...needs)) await perform(m, m.views[window % m.views.length], pick);
      if (m.hasFaulted) return;
      if (t.has("host.displayHeld")) {
        t.expect(await t.host.displayHeld(), m.depth > 0, `after ${action}, whether the display is held`);
      }
    }
    await m.acquire();
  },
});
