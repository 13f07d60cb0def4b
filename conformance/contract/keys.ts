const codes: Record<string, number> = { BS: 0x95, CR: 0x96, TAB: 0x97, STAB: 0x98, CTAB: 0x99 };

/** Numbers a row of keys: plain, shifted (S), released (U) and with CTRL (C), as far as `firsts` goes. */
function addRow(names: string, firsts: number[]): void {
  firsts.forEach((first, variant) => {
    names.split(" ").forEach((name, index) => codes[name + ["", "S", "U", "C"][variant]] = first + index);
  });
}

addRow("L1 L2 L3 L4 L5 L6 L7", [0x81, 0xc9, 0xa1]);
addRow("L8 L9 LA LB LC LD LE LF", [0x88, 0xd8, 0xa8]);
addRow("L1A L2A L3A R6", [0xe8, 0xec, 0xf8]);
addRow("R1", [0x90, 0xc8, 0xb0]);
addRow("R2 R3 R4 R5", [0x91, 0xb5, 0xb1]);
addRow("F1 F2 F3 F4 F5 F6 F7 F8", [0xc0, 0xd0, 0xe0, 0xf0]);
addRow("M1D M2D M3D M4D", [0x61]);
addRow("M1U M2U M3U M4U", [0x41]);

// The words on the key caps. A final 1 or 2 names the keyboard, where Apollo's two differ.
// deno-fmt-ignore
const caps: Record<string, string> = {
  LINE_DEL: "L2", CHAR_DEL: "L3", L_BAR_ARROW: "L4", CMD: "L5", R_BAR_ARROW: "L6", L_BOX_ARROW: "L7", UP_ARROW: "L8",
  R_BOX_ARROW: "L9", LEFT_ARROW: "LA", NEXT_WIN: "LB", RIGHT_ARROW: "LC", DOWN_ARROW: "LE", READ: "R3", EDIT: "R4",
  INS_MODE1: "L1", DOWN_BOX_ARROW1: "LD", UP_BOX_ARROW1: "LF", MARK1: "R1", SHELL1: "R2", HOLD1: "R5",
  MARK2: "L1", INS_MODE2: "L1S", SHELL2: "L5S", UP_BOX_ARROW2: "LD", DOWN_BOX_ARROW2: "LF", COPY: "L1A", CUT: "L1AS",
  PASTE: "L2A", UNDO: "L2AS", GROW: "L3A", MOVE: "L3AS", POP: "R1", AGAIN: "R2", SAVE: "R4S", EXIT: "R5", ABORT: "R5S",
  HOLD2: "R6", HELP: "R6S",
};
for (const [cap, key] of Object.entries(caps)) codes[cap] = codes[key];

/** The character that each special key and button sends, by Apollo's name: `keys.CR`, `keys.F1S`, `keys.M1D`. */
export const keys: Readonly<Record<string, string>> = Object.freeze(
  Object.fromEntries(Object.entries(codes).map(([name, code]) => [name, String.fromCharCode(code)])),
);
