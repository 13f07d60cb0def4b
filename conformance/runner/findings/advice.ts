// What a finding adds to its case: where the notes explain its rule, and what would help.
import { type Cause, nameOf } from "./clues.ts";
import type { Lab } from "./experiments.ts";

/** The first pattern that fits a rule's id gives its section of the spec-notes. */
const sections: [RegExp, string][] = [
  [/^library\//, "09-types-and-statuses.md"],
  [/\/(afresh|unwatched|again)\//, "03-bitmaps-and-attributes.md#history-does-not-matter"],
  [/^modes\/same-picture/, "01-introduction.md"],
  [/^displays\//, "02-displays-and-modes.md#displays"],
  [/^modes\/frame|^blt\/frame/, "02-displays-and-modes.md#frames"],
  [/^modes\//, "02-displays-and-modes.md#sessions-and-modes"],
  [/^imaging\//, "02-displays-and-modes.md#imaging-formats"],
  [/^bitmaps\/pointer/, "03-bitmaps-and-attributes.md#memory-behind-the-pointer"],
  [/^bitmaps\//, "03-bitmaps-and-attributes.md#bitmaps"],
  [/^attributes\/(untouched|random)/, "03-bitmaps-and-attributes.md#a-call-changes-only-what-it-is-for"],
  [/^attributes\//, "03-bitmaps-and-attributes.md#attribute-blocks"],
  [/^color\//, "04-color.md"],
  [/^drawing\//, "05-drawing-fills-and-text.md#lines"],
  [/^fills\//, "05-drawing-fills-and-text.md#fills"],
  [/^text\/font/, "05-drawing-fills-and-text.md#fonts"],
  [/^text\//, "05-drawing-fills-and-text.md#text"],
  [/^blt\//, "06-block-transfers.md"],
  [/^cursor\//, "07-cursor-and-input.md#the-cursor"],
  [/^input\//, "07-cursor-and-input.md#events"],
  [/^direct\/(obscured|visible|most-recently)/, "08-direct-mode.md#covered-windows"],
  [/^direct\/(auto-)?refresh/, "08-direct-mode.md#refresh"],
  [/^direct\//, "08-direct-mode.md"],
  [/^files\/gmf/, "12-files.md#graphics-map-files"],
  [/^files\//, "12-files.md#bitmap-files"],
];

export function notesFor(rule: string): string {
  return `spec-notes/${sections.find(([pattern]) => pattern.test(rule))![1]}`;
}

export async function adviceOn(
  lab: Lab,
  { evidence, clues: [{ failure, symptom }] }: Cause,
): Promise<string | undefined> {
  const lacking = await lab.lacking(failure);
  const written = failure.calls.findLast((call) => nameOf(call) === "host.write_file")?.inputs;
  if (symptom === "refusal" && failure.routine === "load_font_file" && written) {
    return `The kit wrote ${written.path} itself: ${
      (written.bytes as number[]).length
    } bytes in Apollo's font format, ` +
      "version 1, which spec-notes/05-drawing-fills-and-text.md#fonts lays out. " +
      "If you read another format, host.write_file is the place to convert it.";
  }
  if (evidence.kind === "misreads") return "With host.pixels, the other rules would not depend on read_pixels.";
  const isFromWindow = failure.mode === "direct" && evidence.kind === "spoils" && evidence.part === "size";
  if (isFromWindow && lacking.has("host.window_bounds")) {
    return "The kit takes your window to be at least 64 x 64. With host.window_bounds it would know.";
  }
}
