// One page that needs nothing else: no script, and the pictures inside it.
import { escapeUTF8 } from "entities";
import { routines } from "../contract/routines.ts";
import { missed } from "../runner/judge.ts";
import type { Finding, PixelDifference, Report, RuleResult } from "../runner/report.ts";
import { chapterTitles } from "../runner/rule.ts";
import { pixelsAsText } from "./pixels.ts";
import { differenceColors, encodePng } from "./png.ts";
import {
  caveatsOn,
  changeLines,
  labelOf,
  plural,
  printable,
  sizesLine,
  stepLine,
  toneOfVerdict,
  verdictLine,
  whereItFailed,
} from "./wording.ts";

class Markup {
  constructor(readonly text: string) {}
}

function spell(value: unknown): string {
  if (Array.isArray(value)) return value.map(spell).join("");
  return value instanceof Markup ? value.text : escapeUTF8(printable(String(value ?? "")));
}

/** Whatever is put in stays text, unless it came from here. */
function markup(parts: TemplateStringsArray, ...values: unknown[]): Markup {
  return new Markup(parts.reduce((text, part, index) => text + spell(values[index - 1]) + part));
}

const STYLE = markup`
:root { color-scheme: light dark; --text: #1c1c22; --page: #fff; --line: #ddd; --code: #f4f4f7; --faint: #555;
  --pass: #cfeccf; --fail: #f7c6c2; --warn: #fbe8ae; --none: #e8e8ec; --mark: #c0392b; }
@media (prefers-color-scheme: dark) { :root { --text: #e4e4ea; --page: #17171c; --line: #3a3a42; --code: #23232b;
  --faint: #a8a8b2; --pass: #1f4a27; --fail: #6e2620; --warn: #5c4a12; --none: #303038; --mark: #ff8a7d; } }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 72rem; margin: 2rem auto; padding: 0 1rem; color: var(--text); background: var(--page); }
h1 { font-size: 1.3rem; padding: .7rem 1rem; border-radius: 6px; }
h1, h3, p, li { overflow-wrap: anywhere; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; vertical-align: top; padding: .45rem .5rem; border-top: 1px solid var(--line); }
td a, td span { display: inline-block; margin: 1px; padding: 0 .35rem; border-radius: 3px; font: 12px/1.7 monospace; color: inherit; }
.pass { background: var(--pass); } .fail { background: var(--fail); } .warn { background: var(--warn); }
.none { background: var(--none); } .involved { background: var(--none); outline: 1px dashed var(--mark); }
section { border-top: 1px solid var(--line); margin-top: 1.2rem; }
h2 { font-size: 1.1rem; margin-top: 1.6rem; }
summary { cursor: pointer; padding: .15rem 0; }
.ids a { font: 12px/1.7 monospace; margin-right: .6rem; }
h3 span, summary span { padding: 0 .4rem; border-radius: 3px; }
pre { background: var(--code); padding: .7rem; overflow: auto; max-height: 26rem; }
figure { display: inline-block; margin: 0 .8rem .5rem 0; }
img { image-rendering: pixelated; display: block; outline: 1px solid #999; }
small { color: var(--faint); }`;

function toneOf(results: RuleResult[]): "fail" | "warn" | "pass" | "none" {
  if (results.some(({ blocking, kitError }) => blocking || kitError)) return "fail";
  if (results.some(missed)) return "warn";
  return results.some(({ outcome }) => outcome === "pass") ? "pass" : "none";
}

function needsSection(result: RuleResult): boolean {
  return missed(result) || result.blocking || result.kitError === true;
}

/** A routine is red or yellow if it is blamed, and green only if no rule about it missed. */
function routineCell(name: string, { results, findings = [] }: Report): Markup {
  const own = results.filter(({ routines }) => routines.includes(name));
  const passed = own.filter(({ outcome }) => outcome === "pass").length;
  const label = `${name} ${passed}/${own.length}`;
  const index = findings.findIndex(({ routines }) => routines.includes(name));
  const miss = own.find(missed);
  if (index < 0 && miss) return markup`<a class="involved" href="#${miss.rule}">${label}</a>`;
  if (index < 0) return markup`<span class="${passed > 0 ? "pass" : "none"}">${label}</span>`;
  return markup`<a class="${findings[index].blocking ? "fail" : "warn"}" href="#finding-${index + 1}">${label}</a>`;
}

function chapterRow(chapter: number, report: Report): Markup {
  const own = report.results.filter((result) => result.chapter === chapter);
  const counts = [...Map.groupBy(own, labelOf)].map(([label, same]) => `${same.length} ${label.toLowerCase()}`).join(
    ", ",
  );
  const cells = routines.filter((routine) => routine.chapter === chapter).map(({ name }) => routineCell(name, report));
  return markup`<tr><th>${chapter} ${chapterTitles[chapter]}<td>${counts || "none run"}<td>${cells}`;
}

function pictures(pixels: PixelDifference): Markup {
  const scale = Math.max(1, Math.min(24, Math.floor(330 / Math.max(pixels.width, pixels.height))));
  const figures = differenceColors(pixels).map((colors, index) => {
    const caption = ["Expected", "Actual", "Difference"][index];
    const source = `data:image/png;base64,${encodePng(colors, pixels).toBase64()}`;
    return markup`<figure><img alt="${caption}" width="${
      pixels.width * scale
    }" src="${source}"><figcaption>${caption}</figcaption></figure>`;
  });
  const { x = 0, y = 0, width, height } = pixels;
  return markup`${figures}<p><small>The ${width} x ${height} pixels from (${x}, ${y}).</small></p><details><summary>Pixel values</summary><pre>${
    pixelsAsText(pixels).join("\n")
  }</pre></details>`;
}

function evidence(result: RuleResult): Markup {
  const { statement, level, source, failure, reason } = result;
  const [first, ...rest] = (failure?.message ?? reason ?? "").split("\n");
  const said = markup`<p>${statement}<br><small>${level}: ${source}</small><p><strong>${first}</strong></p>`;
  if (!failure) return said;
  return markup`${said}${rest.length > 0 ? markup`<pre>${rest.join("\n")}</pre>` : ""}
${failure.pixels && pictures(failure.pixels)}
${caveatsOn(failure).map((line) => markup`<p>${line}</p>`)}
${failure.output ? markup`<p>It printed:</p><pre>${failure.output}</pre>` : ""}
${
    failure.calls.length > 0
      ? markup`<pre>${failure.listing ?? failure.code}</pre><p>Seen in ${whereItFailed(result)}.`
      : ""
  }
<p>Repeat: <code>${failure.repeat}</code></p>`;
}

function label(result: RuleResult): Markup {
  return markup`<span class="${toneOf([result])}">${labelOf(result)}</span>`;
}

function section(result: RuleResult): Markup {
  return markup`<section id="${result.rule}"><h3>${label(result)} ${result.rule}</h3>${evidence(result)}</section>`;
}

function findingItem(
  { title, rules, example, notes, advice }: Finding,
  index: number,
  results: RuleResult[],
  home: string,
): Markup {
  const lead = { ...results.find(({ rule }) => rule === rules[0])!, failure: example };
  const links = rules.map((rule) => markup`<a href="#${rule}">${rule}</a> `);
  return markup`<li id="finding-${index + 1}"><details${index === 0 ? markup` open` : ""}>
<summary>${label(lead)} <strong>${title}</strong> <small>${plural(rules.length, "rule")}</small></summary>
${evidence(lead)}${advice && markup`<p>${advice}</p>`}${
    notes && markup`<p>The notes explain it: <a href="${home}${notes}">${notes}</a></p>`
  }
<details><summary>The rules that it explains</summary><p class="ids">${links}</p></details></details>`;
}

function findingList({ findings = [], results }: Report, home: string): Markup | undefined {
  if (findings.length === 0) return undefined;
  const items = findings.map((finding, index) => findingItem(finding, index, results, home));
  return markup`<h2>Findings, in the order to fix them</h2><ol>${items}</ol>`;
}

function stepList({ nextSteps = [] }: Report): Markup | undefined {
  if (nextSteps.length === 0) return undefined;
  return markup`<h2>Next steps</h2><ol>${nextSteps.map((step) => markup`<li>${stepLine(step)}`)}</ol>`;
}

function changeList({ changes }: Report): Markup | undefined {
  const [heading, ...lines] = changes ? changeLines(changes, Infinity) : [];
  return changes && markup`<h2>${heading}</h2><ul>${lines.map((line) => markup`<li>${line}`)}</ul>`;
}

/** `home` is the address of the folder that holds spec-notes/. */
export function htmlReport(report: Report, home = ""): string {
  const { results } = report;
  const tone = toneOfVerdict(report);
  const notable = results.filter(needsSection).sort((a, b) => Number(b.blocking) - Number(a.blocking));
  const sizes = sizesLine(report);
  const unsupported = results.filter(({ outcome }) => outcome === "unsupported");
  return markup`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta name="gpr-report-version" content="${report.version}">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${report.implementation} ${report.verdict}</title><style>${STYLE}</style>
<h1 class="${tone}">${verdictLine(report)}</h1>
${report.problems.map((problem) => markup`<p class="fail">${problem}</p>`)}
${report.notes?.map((note) => markup`<p class="none">Note: ${note}</p>`)}
${changeList(report)}
${findingList(report, home)}
${stepList(report)}
<h2>Routines</h2>
<p>GPR conformance, with seed ${report.seed} and ${plural(report.runs, "case")} for each random rule${
    report.strict ? ", strict" : ""
  }.
Each routine shows how many of its rules passed. It is red if a finding that fails the run blames it, and yellow if another finding does.
It has a dashed border if a rule about it missed and the blame went elsewhere. It is green only if no rule about it missed, and grey if none ran.
${sizes && markup`<p>${sizes}.</p>`}
<table><tr><th>Chapter<th>Rules<th>Routines${
    Object.keys(chapterTitles).map((chapter) => chapterRow(Number(chapter), report))
  }</table>
${notable.length > 0 ? markup`<h2>Each rule that missed</h2>` : ""}
${notable.map(section)}
${
    unsupported.length > 0
      ? markup`<details><summary>${plural(unsupported.length, "unsupported rule")}</summary><ul>${
        unsupported.map(({ rule, reason }) => markup`<li><code>${rule}</code>: ${reason}`)
      }</ul></details>`
      : ""
  }
</html>
`.text;
}
