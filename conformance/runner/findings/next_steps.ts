// What to add next, so that the unsupported rules can run. The order is that of "What to build first" in the notes.
import type { Implementation } from "../../contract/implementation.ts";
import { routinesNamedIn } from "../../contract/routines.ts";
import { filtered } from "../collections.ts";
import { Unsupported } from "../endings.ts";
import type { NextStep, RuleResult } from "../report.ts";
import type { RunnableRule } from "../rule.ts";
import { runCase } from "../run_case.ts";
import { settingsFor, someInputs } from "../run_rule.ts";
import { Lab, type Subject } from "./experiments.ts";

const MOST_STEPS = 6;
/** Either will do, and the hook is often the less work. */
const WAYS_TO_PIXELS = "read_pixels or host.pixels";
/** No rule asks for these by name, but nothing can be drawn in a window without them. */
const DIRECT_MODE = ["acquire_display", "release_display"];

/** Each need belongs to the first step whose pattern it fits. */
const steps: RegExp[] = [
  /^(init|terminate|read_pixels.*)$/,
  /^(set_clip_window|set_clipping_active|set_plane_mask|set_raster_op)$/,
  /^(rectangle|move|line|write_pixels|clear|set_(fill|draw)_value|set_coordinate_origin)$/,
  /^inq_(config|cp|constraints|raster_ops|(fill|draw)_value|coordinate_origin|bitmap_dimensions)$/,
  /^((de)?allocate_(bitmap|attribute_block)|(set|inq)_bitmap|(set_)?attribute_block)$/,
  /_blt$/,
  /^(polyline|multiline|draw_box|triangle|trapezoid|multitrapezoid|circle|circle_filled)$/,
  /^(set|inq)_(linestyle|line_pattern|fill_pattern|fill_background_value)$/,
  /pgon/,
  /text|font|character_width|spac(e|ing)_?|^host\.write_file/,
  /^(arc_3p|spline)/,
  /^allocate_|^set_bitmap_dim|color_map$/,
  /^the (mode|display)|^(acquire|release)_display$/,
  /cursor|input|event|^get_ec|^host\.(press|.*_pointer)/,
  /^gmf|^open_bitmap_file|pointer|^host\..*(words|file)$/,
  /^host\./,
  /^/,
];

function routinesIn(reason: string): string[] {
  const named = routinesNamedIn(reason).map(({ name }) => name);
  return reason.includes(" or ") ? named.slice(0, 1) : named;
}

/** Runs a case on the model, less what the implementation lacks, and gives back whatever the case asks for. */
async function needsOf(
  rule: RunnableRule,
  own: Implementation,
  model: Implementation,
  missing: Set<string>,
): Promise<Set<string>> {
  const needs = new Set<string>();
  const settings = settingsFor(model, rule);
  const mode = (settings.find((setting) => own.modes.includes(setting.mode)) ?? settings[0]).mode;
  const display = (settings.find((setting) => own.displays.includes(setting.display)) ?? settings[0]).display;
  if (!own.modes.includes(mode)) needs.add(`the mode ${mode}`);
  if (!own.displays.includes(display)) needs.add(`the display ${display}`);
  const omissions = new Map([...missing].map((name) => [name, "missing" as const]));
  const [input] = someInputs(rule, 1, 1);
  let wanted = mode === "direct" ? DIRECT_MODE : [];
  let reason = "";
  do {
    for (const name of wanted) {
      if (omissions.delete(name)) needs.add(reason.endsWith(WAYS_TO_PIXELS) ? WAYS_TO_PIXELS : name);
    }
    const { ending } = await runCase(model, { ...rule, omissions }, { display, mode }, input);
    reason = ending instanceof Unsupported ? ending.reason : "";
    wanted = routinesIn(reason).filter((name) => omissions.has(name));
  } while (wanted.length > 0);
  return needs;
}

/** A step has only what some rule is waiting for. If that lets no rule run yet, it is part of the next. */
function inOrder(needsOfRules: Set<string>[]): NextStep[] {
  const stepOf = (need: string): number => steps.findIndex((pattern) => pattern.test(need));
  const found: NextStep[] = [];
  let waiting = needsOfRules;
  for (const step of steps.keys()) {
    const ready = waiting.filter((needs) => [...needs].every((need) => stepOf(need) <= step));
    const add = new Set(ready.flatMap((needs) => [...needs]));
    if (ready.length > 0) found.push({ add: [...add].sort((a, b) => stepOf(a) - stepOf(b)), rules: ready.length });
    waiting = waiting.map((needs) => filtered(needs, (need) => !add.has(need))).filter(({ size }) => size > 0);
  }
  return found.slice(0, MOST_STEPS);
}

export async function nextSteps(results: RuleResult[], subject: Subject): Promise<NextStep[]> {
  const unsupported = results.filter(({ outcome, kitError }) => outcome === "unsupported" && !kitError);
  if (unsupported.length === 0 || subject.isStopped) return [];
  const { implementation, model, rules } = subject;
  const lacking = await new Lab(subject).lacking({
    display: implementation.displays[0],
    mode: implementation.modes[0],
  });
  const waiting: Set<string>[] = [];
  for (const { rule: id, reason = "" } of unsupported) {
    const needs = await needsOf(rules.find((rule) => rule.id === id)!, implementation, model, new Set(lacking.keys()));
    // The model cannot show what an implementation has but refuses, such as a font's name.
    const isAccountedFor = needs.size > 0 && !reason.includes("host.font_name");
    if (!isAccountedFor) needs.add(reason.replace(/^needs /, ""));
    waiting.push(needs);
  }
  return inOrder(waiting);
}
