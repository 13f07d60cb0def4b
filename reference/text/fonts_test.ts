// @ts-nocheck Tests carry no types.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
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

  it("is refused with the cause", () => {
    assertRefused(
      () => load(utf8(BDF.replace("BBX 3 3 0 0", "BBX 3 x"))),
      "bad_font_file",
      'BBX needs 4 whole numbers, but has "3 x"',
    );
    assertRefused(() => load(utf8(BDF.replace("E0\n", ""))), "bad_font_file", "3 rows");
    assertRefused(() => load(utf8(BDF.replace("DWIDTH 4", "DWIDTH 99999"))), "bad_font_file", "99999");
  });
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

it("the stand-ins have Apollo's cell widths, fit its cell heights, and differ from their variants", () => {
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
    return written(gpr, "Ag", WHOLE).join("");
  });
  assertEquals(new Set(pictures).size, pictures.length);
});
