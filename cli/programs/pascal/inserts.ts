// Pascal's insert files. Their constants and types go into the runtime unit, which every program uses.
import { characteristics } from "../../../reference/later/table.ts";
import { insertOf, programCalls } from "../calls.ts";
import { aliases, type Insert, inserts, OTHER_INSERTS } from "../constants.ts";
import base from "./base.ins.pas" with { type: "text" };
import gmf from "./gmf.ins.pas" with { type: "text" };
import gpr from "./gpr.ins.pas" with { type: "text" };
import { pascalHeading } from "./headings.ts";
import pad from "./pad.ins.pas" with { type: "text" };
import pgm from "./pgm.ins.pas" with { type: "text" };

const characteristicTypes: Record<string, string> = {
  controller_type: "gpr_$controller_type_t",
  accelerator_type: "gpr_$accelerator_type_t",
  invert: "gpr_$display_invert_t",
};

const displayCharacteristics = [
  "  gpr_$disp_char_t = RECORD",
  ...characteristics.map((name) => `    ${name}: ${characteristicTypes[name] ?? "integer"};`),
  "  END;\n",
].join("\n");

const types: Record<string, string> = { base, gpr: gpr + displayCharacteristics, gmf, pad, pgm };

function section(keyword: string, lines: string[]): string {
  return lines.length === 0 ? "" : `${keyword}\n${lines.map((line) => `  ${line};\n`).join("")}\n`;
}

function declarationsIn(name: string, insert: Insert): string {
  const { shorts, longs, characters } = insert;
  const enumerations = { ...insert.enumerations, ...insert.flags };
  const members = Object.values(enumerations).flat();
  const constants = [
    ...Object.entries({ ...shorts, ...longs }),
    ...Object.entries(characters).map(([constant, code]) => [constant, `chr(${code})`]),
    ...Object.entries(aliases).filter(([, member]) => members.includes(member)),
  ];
  return section("TYPE", Object.entries(enumerations).map(([type, names]) => `${type} = (${names.join(", ")})`)) +
    section("CONST", constants.map(([constant, value]) => `${constant} = ${value}`)) + (types[name] ?? "");
}

/** The constants and types of them all. */
export const allDeclarations: string = Object.entries(inserts).map(([name, insert]) => declarationsIn(name, insert))
  .join("\n");

export function pascalInsertFiles(): Record<string, string> {
  const files = Object.fromEntries(OTHER_INSERTS.map((name) => [`ins/${name}.ins.pas`, ""]));
  for (const [name, insert] of Object.entries(inserts)) {
    const routines = programCalls.filter((routine) => insertOf(routine) === name);
    const headings = routines.map((routine) => `${pascalHeading(routine)} EXTERN;\n`).join("");
    files[`ins/${name}.ins.pas`] = `${declarationsIn(name, insert)}\n${headings}`;
  }
  return files;
}
