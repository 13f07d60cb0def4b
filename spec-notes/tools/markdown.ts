export function table(heading: string[], rows: string[][]): string {
  return [heading, heading.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** Between two dollar signs, some viewers would see mathematics. */
export function prose(text: string): string {
  return text.replaceAll("$", "\\$");
}

export function code(text: string): string {
  return `\`${text}\``;
}
