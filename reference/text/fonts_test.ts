// @ts-nocheck Tests carry no types.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { fc } from "../../conformance/packages/fast_check.ts";
import { fontFile, fonts } from "../../conformance/rules/text/fonts.ts";
import { assertRefused, damaged, started, WHOLE } from "../testing.ts";

const BDF = `STARTFONT 2.1
FONT tiny
SIZE 4 75 75
FONTBOUNDINGBOX 4 4 0 -1
CHARS 1
STARTCHAR L
ENCODING 76
DWIDTH 4 0
BBX 3 3 0 0
BITMAP
80
80
E0
ENDCHAR
ENDFONT
`;
const utf8 = (text) => new TextEncoder().encode(text);
const apollo = fontFile(fc.sample(fonts, { seed: 1, numRuns: 1 })[0]);

function load(bytes) {
  const { gpr, host } = started();
  host.writeFile("font", bytes);
  gpr.setTextFont(gpr.loadFontFile("font"));
  return gpr;
}

function written(gpr, text, window = { x: 0, y: 0, width: 8, height: 4 }) {
  gpr.move(0, window.height - 2);
  gpr.text(text);
  return gpr.readPixels(window).join("").match(new RegExp(`.{${window.width}}`, "g"));
}

describe("a BDF font", () => {
  const forms = {
    "as it should be": utf8(BDF),
    "with CRLF": utf8(BDF.replaceAll("\n", "\r\n")),
    "with a byte-order mark": utf8(`\ufeff${BDF}`),
    "with comments and blank lines": utf8(`COMMENT first\n${BDF.replaceAll("\n", " \n\nCOMMENT ENDFONT\n")}`),
    "with Latin-1 text": Uint8Array.from(BDF.replace("tiny", "caf\xe9 \xa9"), (character) => character.charCodeAt(0)),
    "in UTF-16": new Uint8Array(Uint16Array.from(`\ufeff${BDF}`, (character) => character.charCodeAt(0)).buffer),
  };
  for (const [form, bytes] of Object.entries(forms)) {
    it(`loads ${form}`, () =>
      assertEquals(written(load(bytes), "LL"), ["10001000", "10001000", "11101110", "00000000"]));
  }

  // FreeType 2.12 draws the same from each of these.
  const L = ["10001000", "10001000", "11101110", "00000000"];
  const bent = {
    "a code in the second place of ENCODING": ["ENCODING 76", "ENCODING -1 76", L],
    "too high a count": ["CHARS 1", "CHARS 3", L],
    "too low a count": ["CHARS 1", "CHARS 0", L],
    "rows that are too short for their box": ["BBX 3 3", "BBX 9 3", L],
    "rows that are too long": ["80\n80", "80FF\n80FF", L],
    "a row too many": ["E0\n", "E0\nFF\n", L],
    "a row too few": ["E0\n", "", [...L.slice(0, 2), "00000000", "00000000"]],
    "no DWIDTH": ["DWIDTH 4 0\n", "", ["10010000", "10010000", "11111100", "00000000"]],
    "a fraction in a width": ["DWIDTH 4", "DWIDTH 4.7", L],
    "an absurd width": ["DWIDTH 4", "DWIDTH 99999", ["10000000", "10000000", "11100000", "00000000"]],
    "an absurd box": ["BBX 3 3", "BBX 3000 3", L],
    "no offsets": ["BBX 3 3 0 0", "BBX 3 3", L],
    "text after its end": ["ENDFONT\n", "ENDFONT\nSTARTCHAR x\n", L],
  };
  for (const [flaw, [right, wrong, picture]] of Object.entries(bent)) {
    it(`loads with ${flaw}`, () => {
      const gpr = load(utf8(BDF.replace(right, wrong)));
      gpr.setTextBackgroundValue(-1);
      assertEquals(written(gpr, "LL"), picture);
    });
  }

  it("gives a code to the glyph that has it as its standard one", () => {
    const rival = "STARTCHAR x\nENCODING -1 76\nDWIDTH 9 0\nBBX 0 0 0 0\nENDCHAR\n";
    for (const keyword of ["STARTCHAR", "ENDFONT"]) {
      assertEquals(written(load(utf8(BDF.replace(keyword, rival + keyword))), "LL"), L);
    }
  });

  it("is refused with the cause, if a glyph cannot be understood", () => {
    const causes = [
      ["BBX 3 3 0 0", "BBX 3 x", 'BBX needs 2 numbers, but has "3 x"'],
      ["BBX 3 3 0 0", "BBX 3 3 99999 0", "99999"],
      ["E0\n", "ZZ\n", 'STARTCHAR L has no hexadecimal in the row "ZZ"'],
      ["BITMAP\n", "", "STARTCHAR L has no BITMAP"],
      ["ENCODING 76\n", "", "STARTCHAR L has no ENCODING"],
      ["STARTCHAR L\n", "", "1 ENCODING lines for 0 glyphs"],
    ];
    for (const [right, wrong, cause] of causes) {
      assertRefused(() => load(utf8(BDF.replace(right, wrong))), "bad_font_file", cause);
    }
  });
});

it("a glyph of a version 1 font may run over the edge of its strip", () => {
  const glyph = { left: 0, right: 4, up: 1, down: 0, width: 5, seed: 0 };
  const bytes = fontFile({ glyphs: [glyph], spacing: 0, spaceSize: 1 });
  const xAt = 154 + 5;
  const rowAt = 154 + 8 + 28;
  bytes[xAt] = 222;
  bytes[rowAt + 27] = 0b11;
  assertEquals(written(load(bytes), "z")[2], "11000000");
});

for (const [format, bytes] of Object.entries({ BDF: utf8(BDF.trim()), "Apollo's format": apollo })) {
  describe(`a font in ${format}`, () => {
    it("is refused wherever it is cut off", () => {
      for (let length = 0; length < bytes.length; length++) {
        assertRefused(() => load(bytes.slice(0, length)), "bad_font_file");
      }
    });

    it("is refused when it is oversized", () => {
      const large = new Uint8Array(17 << 20);
      large.set(bytes);
      assertRefused(() => load(large), "bad_font_file", "the limit is");
    });

    // Neither format has a checksum, so a changed pixel is just another font.
    it("with damaged bytes is refused with bad_font_file, or else can be written with", () => {
      const endings = new Set();
      fc.assert(
        fc.property(damaged(bytes), (copy) => {
          try {
            endings.add(written(load(copy), "LzA!m").length === 4 && "written");
          } catch (error) {
            endings.add(error.status ?? error);
          }
        }),
        { seed: 1, numRuns: 2000 },
      );
      assertEquals([...endings].sort(), ["bad_font_file", "written"]);
    });
  });
}

it("the stand-ins have Apollo's cell widths and its 2 pixels between characters, fit its cell heights, and differ from their variants", () => {
  const cells = {
    f5x7: [7, 11],
    f5x9: [7, 14],
    f7x13: [9, 19],
    "f7x13.b": [9, 19],
    "f7x13.i": [9, 19],
    "f7x13.iv": [9, 19],
    f9x15: [11, 23],
  };
  const pictures = Object.entries(cells).map(([name, [width, height]]) => {
    const { gpr } = started();
    gpr.setTextFont(gpr.loadFontFile(`/SYS/DM/FONTS/${name.toUpperCase()}`));
    assertEquals(gpr.inqTextExtent("Ag").width - gpr.inqTextExtent("A").width, width, name);
    assert(gpr.inqTextExtent("Ag").height <= height, name);
    gpr.setTextBackgroundValue(2);
    gpr.move(0, 20);
    gpr.text("mQ");
    const gap = gpr.readPixels({ x: width - 3, y: 20, width: 4, height: 1 });
    assertEquals([...gap].map(Boolean), [true, false, false, true], name);
    return written(gpr, "Ag", WHOLE).join("");
  });
  assertEquals(new Set(pictures).size, pictures.length);
});
