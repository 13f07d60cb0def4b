// What chapter 11 says of each routine, beyond what it can take from the routine table and the rules.

interface RoutineNote {
  /** The section that explains it. */
  see: string;
  /** The meanings and ranges of those parameters that do not have the usual one. */
  parameters?: Record<string, string>;
  /** What the reference refuses, though no rule demands it. Refusals for a mode are found by trying. */
  refuses?: string;
}

const SESSIONS = "02-displays-and-modes.md#sessions-and-modes";
const DISPLAYS = "02-displays-and-modes.md#displays";
const IMAGING = "02-displays-and-modes.md#imaging-formats";
const BITMAPS = "03-bitmaps-and-attributes.md#bitmaps";
const POINTER = "03-bitmaps-and-attributes.md#memory-behind-the-pointer";
const BLOCKS = "03-bitmaps-and-attributes.md#attribute-blocks";
const COLOR = "04-color.md";
const LINES = "05-drawing-fills-and-text.md#lines";
const FILLS = "05-drawing-fills-and-text.md#fills";
const TEXT = "05-drawing-fills-and-text.md#text";
const BLT = "06-block-transfers.md";
const CURSOR = "07-cursor-and-input.md#the-cursor";
const EVENTS = "07-cursor-and-input.md#events";
const DIRECT = "08-direct-mode.md";
const COVERED = "08-direct-mode.md#covered-windows";
const REFRESH = "08-direct-mode.md#refresh";
const BITMAP_FILES = "12-files.md#bitmap-files";
const MAP_FILES = "12-files.md#graphics-map-files";

const TOO_BIG = "a side above 4096 (`dimension_too_big`); a plane above 7 (`invalid_plane`)";
const NEGATIVE_RADIUS = "a negative radius (`dimension_too_small`)";
const NO_SUCH_FONT = "an id that no font has (`invalid_font_id`)";
const SOURCE_WINDOW = "the rectangle to copy, before the source's own origin is added";
const EVENT_POSITION =
  "[the pointer's or the cursor's place](world.md#the-pointer), on the screen, in the window or in the frame";

export const usualMeanings: Record<string, string> = {
  "size: size": "from 1 x 1 to 4096 x 4096",
  "hiPlane: uint16": "the depth less one, 0 to 7",
  "attributes: attributes": "the block for it, or 0 for a bitmap that is only a BLT's source",
  "bitmap: bitmap": "a bitmap's descriptor",
  "points: positions": "1 to 32767 points, before the origin is added",
  "center: position": "before the origin is added",
  "radius: int16": "1 to 32767; 0 and less are open",
  "font: font": "the id of a loaded font",
  "text: string": "up to 256 characters",
  "character: char": "one that the font has",
  "source: bitmap": "any bitmap but a frame; it may be the current one",
  "destination: position": "where the top left pixel goes, before the current bitmap's origin is added",
  "sourcePlane: uint16": "from 0 to the source's highest",
  "unobscured: boolean": "false only for a covered window under `ok_if_obs`",
  "data: eventData": "the key, the button or the window's id; null for the other types",
  "file: file": "a stream from `gmf_$open`",
  "onesAreBlack: boolean": "false to invert the plane, since 1 is black in the file",
  "bitsPerInch: int16": "the resolution to record, from 0",
  "plane: pointer": "the address of a plane's first word",
  "width: int16": "of the image, from 1",
  "height: int16": "of the image, from 1",
  "lineWidth: int16": "the 16-bit words from one line of the plane to the next",
};

export const routineNotes: Record<string, RoutineNote> = {
  init: {
    see: SESSIONS,
    parameters: {
      mode: "one of the five modes",
      unit: "1 when borrowing; a window's stream in direct and frame mode; anything with no display",
      size: "from 1 x 1; cut down to the screen or window, and up to 4096 x 4096 with no display",
      hiPlane: "the depth less one, 0 to 7; on the screen, cut down to the hardware's",
      bitmap: "the initial bitmap, which is now current",
    },
    refuses:
      "a side below 1 (`dimension_too_small`); a frame or no-display bitmap with a side above 4096 (`dimension_too_big`); a unit that is no window (`bad_stream`)",
  },
  terminate: {
    see: SESSIONS,
    parameters: { deleteDisplay: "whether a frame's picture is removed from its window; other modes ignore it" },
  },
  inqConfig: { see: DISPLAYS, parameters: { display: "one of the four displays" } },
  setImagingFormat: {
    see: IMAGING,
    parameters: { format: "`interactive`, or the one imaging format of this hardware" },
  },
  inqImagingFormat: { see: IMAGING, parameters: { format: "the format in force, at first `interactive`" } },
  selectColorFrame: {
    see: IMAGING,
    parameters: { frame: "0 for the upper half of display memory, 1 for the lower" },
    refuses: "any other frame (`coord_out_of_bounds`); a call in the 8-bit imaging format (`illegal_when_imaging`)",
  },
  allocateBitmap: { see: BITMAPS, refuses: TOO_BIG },
  allocateBitmapNc: { see: BITMAPS, refuses: TOO_BIG },
  allocateHdmBitmap: {
    see: BITMAPS,
    parameters: {
      size: "from 1 x 1 to 224 x 224; more must be refused or cut down",
      hiPlane: "the depth less one; never granted above the hardware's",
    },
    refuses: "a larger size (`dimension_too_big`); a call when hidden memory is full (`no_more_space`)",
  },
  deallocateBitmap: {
    see: BITMAPS,
    parameters: { bitmap: "a bitmap that the program allocated or opened" },
    refuses: "a bitmap that `init` made (`cant_deallocate`)",
  },
  setBitmap: { see: BITMAPS },
  inqBitmap: { see: BITMAPS, parameters: { bitmap: "the current bitmap" } },
  setBitmapDimensions: {
    see: BITMAPS,
    parameters: {
      size: "from 1 x 1 up to what the bitmap first had; on a borrowed display, up to all of display memory",
      hiPlane: "from 0 up to what it first had",
    },
    refuses:
      "a size beyond those limits (`dimension_too_small`, `dimension_too_big`); a higher plane (`invalid_plane`)",
  },
  inqBitmapDimensions: {
    see: BITMAPS,
    parameters: { size: "its width and height now", hiPlane: "its depth less one" },
  },
  inqBitmapPointer: {
    see: POINTER,
    parameters: {
      pointer: "the address of the word that holds pixel (0, 0)",
      lineWidth: "the 16-bit words from one line to the next",
    },
  },
  inqBmBitOffset: {
    see: POINTER,
    parameters: { offset: "0 to 15 for a direct-mode window, and 0 for any other bitmap" },
  },
  enableDirectAccess: { see: POINTER },
  remapColorMemory: { see: POINTER, parameters: { plane: "from 0 to the hardware's highest" } },
  remapColorMemory1: { see: POINTER, parameters: { plane: "from 0 to the hardware's highest" } },
  setWindowId: { see: SESSIONS, parameters: { id: "any character; `entered_window` events report it" } },
  inqWindowId: { see: SESSIONS, parameters: { id: "the character, at first `A`" } },
  readPixels: {
    see: BITMAPS,
    parameters: {
      window: "a rectangle of the current bitmap, of up to 131072 pixels",
      pixels: "its values, row by row from the top left",
    },
    refuses: "a negative size (`dimension_too_small`); a corner outside the bitmap with clipping on, too",
  },
  writePixels: {
    see: BITMAPS,
    parameters: {
      pixels: "a value for each pixel, row by row; bits above the depth are dropped",
      window: "a rectangle of the current bitmap, of up to 131072 pixels",
    },
  },
  clear: { see: BITMAPS, parameters: { value: "a pixel value, or -2 for the background" } },
  allocateAttributeBlock: { see: BLOCKS, parameters: { attributes: "the new block, never 0" } },
  deallocateAttributeBlock: {
    see: BLOCKS,
    parameters: { attributes: "a block that no bitmap uses" },
    refuses: "a block that does not exist (`bad_attribute_block`)",
  },
  attributeBlock: { see: BLOCKS, parameters: { attributes: "the block that it was made with or last given" } },
  setAttributeBlock: { see: BLOCKS, parameters: { attributes: "a block, which other bitmaps may have too" } },
  setClipWindow: {
    see: BLOCKS,
    parameters: { window: "a rectangle whose corner is in the bitmap; what runs over the edge is trimmed or refused" },
  },
  setClippingActive: { see: BLOCKS, parameters: { active: "whether the clip window is in force" } },
  setPlaneMask: { see: BLOCKS, parameters: { mask: "16 bits, with bit n set if plane n may change" } },
  inqConstraints: {
    see: BLOCKS,
    parameters: {
      window: "the clip window",
      active: "whether clipping is on",
      planeMask: "the plane mask; its bits above the depth are open",
    },
  },
  setCoordinateOrigin: { see: BLOCKS, parameters: { origin: "what is added to the coordinates of later calls" } },
  inqCoordinateOrigin: { see: BLOCKS, parameters: { origin: "the origin, at first (0, 0)" } },
  setRasterOp: { see: BLOCKS, parameters: { plane: "from 0 to the current bitmap's highest", op: "0 to 15" } },
  inqRasterOps: { see: BLOCKS, parameters: { ops: "eight ops, from plane 0; those above the depth mean nothing" } },
  setColorMap: {
    see: COLOR,
    parameters: {
      start: "the first entry to set, from 0",
      colors: "1 to 256 colours as `0xRRGGBB`; on monochrome, both entries",
    },
    refuses: "an empty run, or a start outside 0 to 255 (`illegal_pixel_values`)",
  },
  inqColorMap: {
    see: COLOR,
    parameters: {
      start: "the first entry to read, from 0",
      count: "1 to 256",
      colors: "that many colours as `0xRRGGBB`",
    },
    refuses: "a count below 1, or a start outside 0 to 255 (`illegal_pixel_values`)",
  },
  colorZoom: {
    see: COLOR,
    parameters: { xFactor: "1 to 16, across", yFactor: "1 to 16, down" },
    refuses: "any other factor (`dimension_too_small`, `dimension_too_big`)",
  },
  waitFrame: { see: COLOR },
  move: { see: LINES, parameters: { x: "the new position, before the origin is added", y: "likewise" } },
  inqCp: {
    see: LINES,
    parameters: { x: "the current position; whether the origin is included is open", y: "likewise" },
  },
  line: { see: LINES, parameters: { x: "the far end, before the origin is added", y: "likewise" } },
  polyline: { see: LINES },
  multiline: {
    see: LINES,
    parameters: { points: "1 to 32767 points: the first, third and so on start a line, and the others end one" },
  },
  drawBox: {
    see: LINES,
    parameters: {
      x1: "the left side",
      y1: "the top",
      x2: "the right side, which is drawn too",
      y2: "the bottom, which is drawn too",
    },
  },
  circle: { see: LINES, refuses: NEGATIVE_RADIUS },
  arc3p: {
    see: LINES,
    parameters: { through: "a point on the arc, between the current position and its end", end: "where it ends" },
  },
  splineCubicP: {
    see: LINES,
    parameters: { points: "1 to 32767 points, none equal to the one before it or to the current position" },
  },
  splineCubicX: {
    see: LINES,
    parameters: { points: "1 to 32767 points, with x rising strictly from the current position's" },
  },
  splineCubicY: {
    see: LINES,
    parameters: { points: "1 to 32767 points, with y rising strictly from the current position's" },
  },
  setDrawValue: { see: LINES, parameters: { value: "a pixel value; -1 to draw nothing; -2 for the background" } },
  inqDrawValue: { see: LINES, parameters: { value: "the value as it was set, at first 1" } },
  setLinestyle: {
    see: LINES,
    parameters: {
      style: "`solid` or `dotted`",
      scale: "the pixels of each dash and each gap, 1 to 32767; `solid` ignores it",
    },
  },
  inqLinestyle: {
    see: LINES,
    parameters: { style: "the style that was set", scale: "its scale, which means nothing for `solid`" },
  },
  setLinePattern: {
    see: LINES,
    parameters: {
      repeat: "the pixels for each bit, up to 32767; 0 for solid lines",
      pattern: "up to four 16-bit words, used from the top bit of the first",
      length: "how many bits count, up to 64; 0 for solid lines",
    },
  },
  inqLinePattern: {
    see: LINES,
    parameters: {
      repeat: "as it was set",
      pattern: "four words, of which those past the length mean nothing",
      length: "as it was set",
    },
  },
  rectangle: { see: FILLS, parameters: { window: "the corner, before the origin is added, and the size" } },
  triangle: {
    see: FILLS,
    parameters: {
      first: "a corner, before the origin is added",
      second: "another",
      third: "the last; the order does not matter",
    },
  },
  trapezoid: { see: FILLS, parameters: { trapezoid: "its top and bottom, each with both ends included" } },
  multitrapezoid: { see: FILLS, parameters: { trapezoids: "up to 32767 of them" } },
  circleFilled: { see: FILLS, refuses: NEGATIVE_RADIUS },
  startPgon: { see: FILLS, parameters: { x: "the first point of a loop, before the origin is added", y: "likewise" } },
  pgonPolyline: { see: FILLS, parameters: { points: "1 to 32767 more points of the open loop" } },
  closeFillPgon: { see: FILLS },
  closeReturnPgon: {
    see: FILLS,
    parameters: {
      capacity: "how many trapezoids there is room for",
      trapezoids: "no more than that many",
      total: "how many the polygon has, stored or not",
    },
    refuses: "a polygon of more than 32767 trapezoids (`no_more_space`)",
  },
  setFillValue: { see: FILLS, parameters: { value: "a pixel value; what -1 and -2 do here is open" } },
  inqFillValue: { see: FILLS, parameters: { value: "the value as it was set, at first 1" } },
  setFillBackgroundValue: {
    see: FILLS,
    parameters: { value: "the value for a tile's zeros; -1 to leave them alone; -2 for the background" },
  },
  inqFillBackgroundValue: { see: FILLS, parameters: { value: "the value as it was set, at first -2" } },
  setFillPattern: {
    see: FILLS,
    parameters: { pattern: "a bitmap of exactly 32 x 32, or 0 for solid fills", scale: "1" },
  },
  inqFillPattern: { see: FILLS, parameters: { pattern: "the tile's bitmap, or 0", scale: "1" } },
  loadFontFile: {
    see: TEXT,
    parameters: { path: "a file's name, or a standard font's such as `f7x13`", font: "its id" },
    refuses: "a 65th font (`font_table_full`)",
  },
  unloadFontFile: { see: TEXT, refuses: NO_SUCH_FONT },
  replicateFont: {
    see: TEXT,
    parameters: { copy: "the id of a copy, whose metrics can be set" },
    refuses: NO_SUCH_FONT,
  },
  setTextFont: { see: TEXT },
  inqText: { see: TEXT, parameters: { font: "the font in force", path: "the text path" } },
  text: { see: TEXT, parameters: { text: "up to 256 characters, written from the current position" } },
  inqTextExtent: { see: TEXT, parameters: { size: "of the area that it would cover, on the text path in force" } },
  inqTextOffset: {
    see: TEXT,
    parameters: {
      start: "where the current position would be, from that area's top left",
      end: "where the text would end, from the same corner: an x, or on the paths up and down a y",
    },
  },
  setTextPath: { see: TEXT, parameters: { path: "`right`, `left`, `up` or `down`" } },
  inqTextPath: { see: TEXT, parameters: { path: "the path, at first `right`" } },
  setTextValue: { see: TEXT, parameters: { value: "the pixel value of the ink; what -1 and -2 do here is open" } },
  setTextBackgroundValue: {
    see: TEXT,
    parameters: { value: "the value for the rest of each glyph's box; -1 to leave it alone; -2 for the background" },
  },
  inqTextValues: { see: TEXT, parameters: { text: "the text value", background: "the text background value" } },
  setCharacterWidth: {
    see: TEXT,
    parameters: {
      font: "a copy from `replicate_font`",
      width: "its advance, less the font's spacing; rules use 0 to 127",
    },
  },
  inqCharacterWidth: { see: TEXT, parameters: { width: "its advance, less the font's spacing" } },
  setHorizontalSpacing: {
    see: TEXT,
    parameters: {
      font: "a copy from `replicate_font`",
      spacing: "pixels that are added to every character's advance; rules use -2 to 123",
    },
  },
  inqHorizontalSpacing: { see: TEXT, parameters: { spacing: "pixels that are added to every character's advance" } },
  setSpaceSize: {
    see: TEXT,
    parameters: {
      font: "a copy from `replicate_font`",
      size: "the advance for a character that the font lacks, -127 to 127",
    },
  },
  inqSpaceSize: { see: TEXT, parameters: { size: "the advance for a character that the font lacks" } },
  pixelBlt: { see: BLT, parameters: { window: SOURCE_WINDOW } },
  bitBlt: {
    see: BLT,
    parameters: { window: SOURCE_WINDOW, destinationPlane: "from 0 to the current bitmap's highest" },
  },
  additiveBlt: { see: BLT, parameters: { window: SOURCE_WINDOW } },
  setCursorActive: { see: CURSOR, parameters: { active: "whether it shows" } },
  setCursorOrigin: {
    see: CURSOR,
    parameters: { origin: "the pixel of the pattern that lies on the cursor's position" },
  },
  setCursorPattern: { see: CURSOR, parameters: { pattern: "a bitmap of one plane, and at most 16 x 16" } },
  setCursorPosition: {
    see: CURSOR,
    parameters: {
      position:
        "from the top left of the screen, window or frame; within display memory, within the window, or up to 32767 in a frame",
    },
  },
  inqCursor: {
    see: CURSOR,
    parameters: {
      pattern: "the pattern's bitmap, or a copy of it",
      rasterOps: "eight ops, of which those of the display's planes are 3",
      active: "whether it shows",
      position: "where it is",
      origin: "the pattern's pixel that lies there",
    },
  },
  enableInput: {
    see: EVENTS,
    parameters: { type: "any but `no_event`", keys: "the keys or buttons to report; the other types ignore it" },
  },
  disableInput: { see: EVENTS, parameters: { type: "any but `no_event`" } },
  eventWait: { see: EVENTS, parameters: { type: "never `no_event`", position: EVENT_POSITION } },
  condEventWait: { see: EVENTS, parameters: { type: "`no_event` if none is waiting", position: EVENT_POSITION } },
  getEc: {
    see: EVENTS,
    parameters: { key: "`input_ec`", eventCount: "names a 32-bit count that advances with every event" },
  },
  setInputSid: {
    see: EVENTS,
    parameters: { stream: "the input pad of the current frame's window" },
    refuses: "a stream that is no input pad (`bad_stream`)",
  },
  acquireDisplay: { see: DIRECT },
  releaseDisplay: { see: DIRECT },
  forceRelease: { see: DIRECT, parameters: { count: "how many acquires had not been released" } },
  setAcqTimeOut: {
    see: DIRECT,
    parameters: { ticks: "how long the display may be held, in 4-microsecond ticks; 48 bits" },
  },
  setObscuredOpt: {
    see: COVERED,
    parameters: { option: "what acquiring a covered window does, at first `error_if_obs`" },
  },
  inqVisList: {
    see: COVERED,
    parameters: {
      capacity: "how many rectangles there is room for",
      total: "how many there are, stored or not",
      windows: "the uncovered parts, from the window's top left",
    },
  },
  setAutoRefresh: {
    see: REFRESH,
    parameters: { active: "whether the Display Manager saves and restores the picture" },
  },
  setRefreshEntry: {
    see: REFRESH,
    parameters: {
      window: "the [procedure](09-types-and-statuses.md#refresh-procedures) that repaints the window, or none",
      hiddenMemory: "the one that restores hidden memory, or none",
    },
  },
  openBitmapFile: {
    see: BITMAP_FILES,
    parameters: {
      access: "`create`, `update`, `write` or `readonly`",
      path: "the file's name; empty, with `create`, for a temporary one",
      version: "always comes back as 1.1",
      size: "up to 4096 x 4096 for a new file; an existing file's own comes back",
      groups: "one header, with 1 to 8 `sections` and a `pixelSize` of 1",
      bitmap: "the file's bitmap, which is not yet current",
      created: "whether a file was made",
    },
    refuses:
      "another number of groups (`dimension_too_small`, `dimension_too_big`); another pixel size (`illegal_for_pixel_bitmap`)",
  },
  "gmf.open": {
    see: MAP_FILES,
    parameters: {
      path: "the file's name",
      access: "`overwrite`, `append` or `read`",
      file: "a stream for the other calls",
    },
    refuses: "a missing file to read (`file_not_found`); a file of another kind (`not_gmf`)",
  },
  "gmf.close": { see: MAP_FILES, refuses: "a stream that is not open (`bad_stream`)" },
  "gmf.copyPlane": { see: MAP_FILES },
  "gmf.copySubplane": {
    see: MAP_FILES,
    parameters: {
      width: "of the rectangle, from 1",
      height: "of the rectangle, from 1",
      x: "its left side in the plane",
      y: "its top",
    },
    refuses: "a negative x or y (`coord_out_of_bounds`)",
  },
  "gmf.restorePlane": {
    see: MAP_FILES,
    parameters: { bitsPerInch: "the resolution that the image was written with" },
    refuses: "a file with no image left (`end_of_file`), or that is not open for reading (`bad_stream`)",
  },
};
