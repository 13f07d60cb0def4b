// `deno task notes` rewrites the generated sections and the pictures, and the counts in the README and docs.
import { dirname, join } from "node:path";
import { countedPhrases, withCounts } from "./counts.ts";
import { examplesOf, runExample } from "./examples.ts";
import { withGeneratedSections } from "./generated.ts";

export const NOTES: string = dirname(import.meta.dirname!);

export function pagesOfNotes(): [path: string, text: string][] {
  return [...Deno.readDirSync(NOTES)].filter(({ name }) => name.endsWith(".md")).map(({ name }) => join(NOTES, name))
    .sort()
    .map((path) => [path, Deno.readTextFileSync(path)]);
}

if (import.meta.main) {
  for (const page of Object.keys(countedPhrases)) {
    const path = join(NOTES, "..", page);
    Deno.writeTextFileSync(path, withCounts(page, Deno.readTextFileSync(path)));
  }
  for (const [path, text] of pagesOfNotes()) {
    Deno.writeTextFileSync(path, withGeneratedSections(text));
    for (const example of examplesOf(text)) {
      const png = await runExample(example);
      if (png) Deno.writeFileSync(join(NOTES, example.picture!), png);
    }
  }
}
