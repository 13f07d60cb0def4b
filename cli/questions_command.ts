// `gpr questions`: how an implementation answers what the sources leave open. It gives no verdict.
import { Command, Option } from "commander";
import { ask, type Reply } from "../conformance/calibration/open/asking.ts";
import { openQuestions } from "../conformance/calibration/open/mod.ts";
import { type Question, SHEET } from "../conformance/calibration/open/question.ts";
import type { Implementation } from "../conformance/contract/implementation.ts";
import { show } from "../conformance/contract/values.ts";
import { pixelsAsText } from "../conformance/reports/pixels.ts";
import { oneLine, plural, printable } from "../conformance/reports/wording.ts";
import { wrapProse } from "../conformance/reports/wrapping.ts";
import { chapterTitles } from "../conformance/runner/rule.ts";
import manifest from "../package.json" with { type: "json" };
import { reference } from "../reference/mod.ts";
import { interruption, print, requireDistinct, requireWritable, save, showProgress, terminalWidth } from "./io.ts";
import { type TargetFlags, targetOf, withTarget } from "./target.ts";

interface Flags extends TargetFlags {
  reporter: "terminal" | "json";
  output?: string;
}

interface Asked {
  chapter: number;
  question: Question;
  reply: Reply;
}

type Answered = Extract<Reply, { seen: unknown }>;

const labels: Record<Reply["answer"], string> = {
  reference: "as the reference",
  other: "the other listed answer",
  neither: "something else",
  "not asked": "could not be asked",
};

function otherAnswerOf({ variant }: Question): string | undefined {
  return typeof variant === "string" ? undefined : variant.chooses;
}

/** Pictures are as wide as the probes' bitmap, or are a single row. */
function widthOf({ length }: Uint32Array): number {
  return length % SHEET.width === 0 ? SHEET.width : length;
}

function describe(observation: Answered["seen"]): string {
  if ("refused" in observation) return `${observation.by} was refused with ${oneLine(observation.refused)}`;
  return observation.value === null
    ? "the calls succeeded"
    : `the probe gave ${printable(show(observation.value, 300))}`;
}

function pictureIn(observation: Answered["seen"]): Uint32Array | undefined {
  return "value" in observation && observation.value instanceof Uint32Array ? observation.value : undefined;
}

function difference({ seen, onReference }: Answered, width: number): string[] {
  const actual = pictureIn(seen);
  const expected = pictureIn(onReference);
  if (!actual || !expected) {
    return [`Here, ${describe(seen)}.`, `On the reference, ${describe(onReference)}.`].map((line) =>
      wrapProse(`    ${line}`, width)
    );
  }
  const size = { width: widthOf(actual), height: actual.length / widthOf(actual) };
  return pixelsAsText({ ...size, expected: [...expected], actual: [...actual] })
    .map((line) => `    ${line.replace("expected ", "reference").replace("actual", "here  ")}`);
}

function entryLines({ question, reply }: Asked, width: number): string[] {
  const detail = reply.answer === "not asked"
    ? oneLine(reply.reason)
    : { reference: question.reference, other: otherAnswerOf(question), neither: "" }[reply.answer];
  const lines = [`  ${question.asks}`, `    ${labels[reply.answer]}: ${detail}`.trimEnd()];
  return [
    ...lines.map((line) => wrapProse(line, width)),
    ...reply.answer === "neither" ? difference(reply, width) : [],
  ];
}

function terminalText({ name }: Implementation, all: Asked[], width: number): string {
  const chapters = [...Map.groupBy(all, ({ chapter }) => chapter)].map(([chapter, own]) =>
    [`${chapter} ${chapterTitles[chapter]}`, ...own.flatMap((asked) => entryLines(asked, width))].join("\n")
  );
  const counts = Object.entries(labels).map(([answer, label]) =>
    `  ${all.filter(({ reply }) => reply.answer === answer).length} ${label}`
  );
  const heading = `${oneLine(name)}: ${plural(all.length, "open question")}. No answer is a miss.`;
  return [...chapters, [heading, ...counts].join("\n")].join("\n\n");
}

/** A picture is its rows, in hexadecimal, so that two files can be compared line by line. */
function withPictureRows(_name: string, value: unknown): unknown {
  if (!(value instanceof Uint32Array)) return value;
  const width = widthOf(value);
  const digits = Array.from(value, (pixel) => pixel.toString(16));
  return {
    rows: Array.from({ length: value.length / width }, (_, y) => digits.slice(y * width, (y + 1) * width).join(" ")),
  };
}

function jsonText({ name, displays, modes }: Implementation, all: Asked[]): string {
  const questions = all.map(({ chapter, question, reply }) => ({
    chapter,
    asks: question.asks,
    reference: question.reference,
    other: otherAnswerOf(question),
    answer: reply.answer,
    ...reply.answer === "not asked" ? { reason: reply.reason } : { ...reply.setting, seen: reply.seen },
  }));
  const file = { format: "gpr-questions", version: 1, kit: manifest.version, implementation: name, displays, modes };
  return `${JSON.stringify({ ...file, questions }, withPictureRows, 2)}\n`;
}

async function askAll(implementation: Implementation, flags: Flags): Promise<number> {
  const all: Asked[] = [];
  const count = Object.values(openQuestions).flat().length;
  for (const [chapter, questions] of Object.entries(openQuestions)) {
    for (const question of questions) {
      showProgress(`${all.length}/${count} questions`);
      all.push({
        chapter: Number(chapter),
        question,
        reply: await ask(implementation, question, reference, flags.timeout),
      });
    }
  }
  showProgress("");
  const text = flags.reporter === "json"
    ? jsonText(implementation, all)
    : `${terminalText(implementation, all, terminalWidth() ?? 120)}\n`;
  if (flags.output) save(flags.output, text);
  else print(text);
  return 0;
}

export function questionsCommand(finish: (status: number) => void): Command {
  const command = new Command("questions").description(
    "ask an implementation the questions that the sources leave open",
  );
  return withTarget(command)
    .addOption(
      new Option("--reporter <name>", "the form of the answers").choices(["terminal", "json"]).default("terminal"),
    )
    .option("-o, --output <file>", "write there, and not to standard output")
    .addHelpText("after", "\nThere is no verdict. Exit status: 0; or 2 if the implementation cannot be started.")
    .action(async (module: string | undefined, flags: Flags) => {
      requireDistinct([flags.output], [module, flags.library]);
      if (flags.output) requireWritable(flags.output);
      const target = targetOf(module, flags);
      const asked = target.start().then((implementation) => askAll(implementation, flags));
      finish(await Promise.race([asked, interruption()]).finally(() => target.process.close()));
    });
}
