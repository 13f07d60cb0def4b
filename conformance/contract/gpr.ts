import type {
  Access,
  Direction,
  Display,
  EventType,
  GmfAccess,
  GroupHeader,
  HiddenMemoryProcedure,
  ImagingFormat,
  InputEvent,
  Linestyle,
  Mode,
  ObscuredOption,
  Position,
  Size,
  Trapezoid,
  Version,
  Window,
  WindowProcedure,
} from "./types.ts";

/** The 114 routines of 1984, answering at once unless they wait. A status other than 0 is thrown as `GprError`. */
export interface SyncGpr {
  /** Starts a session, or adds a window to one, and makes its bitmap current. */
  init(mode: Mode, unit: number, size: Size, hiPlane: number): number;
  /** Ends the session and frees all that it made. */
  terminate(deleteDisplay: boolean): void;
  /** Names the display hardware; needs no session. */
  inqConfig(): Display;
  /** Switches a borrowed colour display between its interactive and imaging formats. */
  setImagingFormat(format: ImagingFormat): void;
  /** Names the format in force. */
  inqImagingFormat(): ImagingFormat;
  /** Shows the upper (0) or lower (1) half of colour display memory. */
  selectColorFrame(frame: number): void;
  /** Makes a bitmap of zeros in main memory. */
  allocateBitmap(size: Size, hiPlane: number, attributes: number): number;
  /** Makes a bitmap in main memory without clearing it. */
  allocateBitmapNc(size: Size, hiPlane: number, attributes: number): number;
  /** Makes a bitmap in hidden display memory. */
  allocateHdmBitmap(size: Size, hiPlane: number, attributes: number): number;
  /** Frees a bitmap. */
  deallocateBitmap(bitmap: number): void;
  /** Makes a bitmap current. */
  setBitmap(bitmap: number): void;
  /** Gives the current bitmap. */
  inqBitmap(): number;
  /** Changes how much of its storage a bitmap uses. */
  setBitmapDimensions(bitmap: number, size: Size, hiPlane: number): void;
  /** Gives a bitmap's size and highest plane. */
  inqBitmapDimensions(bitmap: number): { size: Size; hiPlane: number };
  /** Gives the address of a bitmap's storage, and the 16-bit words from one line to the next. */
  inqBitmapPointer(bitmap: number): { pointer: number; lineWidth: number };
  /** Gives the number of bits in each line's first word that lie left of the bitmap. */
  inqBmBitOffset(bitmap: number): number;
  /** Waits until display memory may be touched through a pointer. */
  enableDirectAccess(): void;
  /** Puts one plane of the upper half of colour display memory behind the pointer. */
  remapColorMemory(plane: number): void;
  /** Puts one plane of the lower half of colour display memory behind the pointer. */
  remapColorMemory1(plane: number): void;
  /** Names the most recently current window with a character. */
  setWindowId(id: string): void;
  /** Gives the character that names the most recently current window. */
  inqWindowId(): string;
  /** Gives the pixel values of a rectangle, row by row. */
  readPixels(window: Window): Uint32Array;
  /** Stores pixel values in a rectangle, row by row. */
  writePixels(pixels: ArrayLike<number>, window: Window): void;
  /** Sets the current bitmap to one value. */
  clear(value: number): void;
  /** Makes a block of default attributes. */
  allocateAttributeBlock(): number;
  /** Frees an attribute block. */
  deallocateAttributeBlock(attributes: number): void;
  /** Gives a bitmap's attribute block. */
  attributeBlock(bitmap: number): number;
  /** Attaches a block to the current bitmap. */
  setAttributeBlock(attributes: number): void;
  /** Sets the rectangle that clipping confines output to. */
  setClipWindow(window: Window): void;
  /** Turns clipping on or off. */
  setClippingActive(active: boolean): void;
  /** Chooses the planes that may change. */
  setPlaneMask(mask: number): void;
  /** Gives the clip window, whether clipping is on, and the plane mask. */
  inqConstraints(): { window: Window; active: boolean; planeMask: number };
  /** Sets the offset that is added to coordinates. */
  setCoordinateOrigin(origin: Position): void;
  /** Gives the coordinate origin. */
  inqCoordinateOrigin(): Position;
  /** Chooses how lines and BLTs combine with one plane. */
  setRasterOp(plane: number, op: number): void;
  /** Gives the raster op of each plane. */
  inqRasterOps(): number[];
  /** Sets colour map entries, from `start` on, to 0xRRGGBB values. */
  setColorMap(start: number, colors: readonly number[]): void;
  /** Gives colour map entries. */
  inqColorMap(start: number, count: number): number[];
  /** Magnifies the picture on a colour display. */
  colorZoom(xFactor: number, yFactor: number): void;
  /** Holds back later changes to the display until the present scan ends. */
  waitFrame(): void;
  /** Sets the current position. */
  move(x: number, y: number): void;
  /** Gives the current position. */
  inqCp(): { x: number; y: number };
  /** Draws a line from the current position. */
  line(x: number, y: number): void;
  /** Draws joined lines from the current position through each point. */
  polyline(points: readonly Position[]): void;
  /** Moves to the first point, draws to the second, and so on in turn. */
  multiline(points: readonly Position[]): void;
  /** Draws the outline of a rectangle between two corners. */
  drawBox(x1: number, y1: number, x2: number, y2: number): void;
  /** Draws the outline of a circle. */
  circle(center: Position, radius: number): void;
  /** Draws an arc from the current position through one point to another. */
  arc3p(through: Position, end: Position): void;
  /** Draws a parametric cubic curve from the current position through each point. */
  splineCubicP(points: readonly Position[]): void;
  /** Draws a cubic curve that gives y as a function of x. */
  splineCubicX(points: readonly Position[]): void;
  /** Draws a cubic curve that gives x as a function of y. */
  splineCubicY(points: readonly Position[]): void;
  /** Sets the pixel value of lines and curves. */
  setDrawValue(value: number): void;
  /** Gives the draw value. */
  inqDrawValue(): number;
  /** Makes lines solid, or dashed with dashes of `scale` pixels. */
  setLinestyle(style: Linestyle, scale: number): void;
  /** Gives the line style. */
  inqLinestyle(): { style: Linestyle; scale: number };
  /** Dashes lines by the first `length` bits of up to four 16-bit words. */
  setLinePattern(repeat: number, pattern: readonly number[], length: number): void;
  /** Gives the line pattern. */
  inqLinePattern(): { repeat: number; pattern: number[]; length: number };
  /** Fills a rectangle. */
  rectangle(window: Window): void;
  /** Fills a triangle. */
  triangle(first: Position, second: Position, third: Position): void;
  /** Fills a trapezoid. */
  trapezoid(trapezoid: Trapezoid): void;
  /** Fills several trapezoids. */
  multitrapezoid(trapezoids: readonly Trapezoid[]): void;
  /** Fills a disc. */
  circleFilled(center: Position, radius: number): void;
  /** Starts a loop of a polygon's boundary. */
  startPgon(x: number, y: number): void;
  /** Adds edges to the open loop. */
  pgonPolyline(points: readonly Position[]): void;
  /** Closes the polygon and fills it. */
  closeFillPgon(): void;
  /** Closes the polygon and gives its interior as trapezoids, at most `capacity` of `total`. */
  closeReturnPgon(capacity: number): { trapezoids: Trapezoid[]; total: number };
  /** Sets the pixel value of fills. */
  setFillValue(value: number): void;
  /** Gives the fill value. */
  inqFillValue(): number;
  /** Sets the pixel value for the zeros of a one-plane tile. */
  setFillBackgroundValue(value: number): void;
  /** Gives the fill background value. */
  inqFillBackgroundValue(): number;
  /** Makes fills repeat a 32 x 32 bitmap; descriptor 0 makes them solid. */
  setFillPattern(pattern: number, scale: number): void;
  /** Gives the tile and its scale. */
  inqFillPattern(): { pattern: number; scale: number };
  /** Loads a font. */
  loadFontFile(path: string): number;
  /** Frees a loaded font. */
  unloadFontFile(font: number): void;
  /** Loads a copy of a font that may be changed. */
  replicateFont(font: number): number;
  /** Chooses the font of text. */
  setTextFont(font: number): void;
  /** Gives the font and the text path. */
  inqText(): { font: number; path: Direction };
  /** Writes text at the current position, and advances it. */
  text(text: string): void;
  /** Gives the size of the area that text would cover. */
  inqTextExtent(text: string): Size;
  /** Gives where text would start and end, measured from the top left of its area. */
  inqTextOffset(text: string): { start: Position; end: number };
  /** Chooses the way text runs. */
  setTextPath(path: Direction): void;
  /** Gives the text path. */
  inqTextPath(): Direction;
  /** Sets the pixel value of ink. */
  setTextValue(value: number): void;
  /** Sets the pixel value of the rest of each glyph's box. */
  setTextBackgroundValue(value: number): void;
  /** Gives the text value and the text background value. */
  inqTextValues(): { text: number; background: number };
  /** Sets one character's width in a replicated font. */
  setCharacterWidth(font: number, character: string, width: number): void;
  /** Gives one character's width. */
  inqCharacterWidth(font: number, character: string): number;
  /** Sets the gap between characters in a replicated font. */
  setHorizontalSpacing(font: number, spacing: number): void;
  /** Gives the gap between characters. */
  inqHorizontalSpacing(font: number): number;
  /** Sets the advance of a missing character in a replicated font. */
  setSpaceSize(font: number, size: number): void;
  /** Gives the advance of a missing character. */
  inqSpaceSize(font: number): number;
  /** Copies a rectangle of whole pixels to the current bitmap. */
  pixelBlt(source: number, window: Window, destination: Position): void;
  /** Copies a rectangle of one plane to one plane of the current bitmap. */
  bitBlt(source: number, window: Window, sourcePlane: number, destination: Position, destinationPlane: number): void;
  /** Copies a rectangle of one plane to every plane of the current bitmap. */
  additiveBlt(source: number, window: Window, sourcePlane: number, destination: Position): void;
  /** Shows or hides the cursor. */
  setCursorActive(active: boolean): void;
  /** Chooses the pixel of the cursor's pattern that lies on its position. */
  setCursorOrigin(origin: Position): void;
  /** Takes the cursor's picture from a one-plane bitmap of at most 16 x 16. */
  setCursorPattern(pattern: number): void;
  /** Moves the cursor. */
  setCursorPosition(position: Position): void;
  /** Gives the cursor's state. */
  inqCursor(): { pattern: number; rasterOps: number[]; active: boolean; position: Position; origin: Position };
  /** Asks for one type of event; `keys` holds the wanted keys or buttons, a character each. */
  enableInput(type: EventType, keys: string): void;
  /** Stops one type of event. */
  disableInput(type: EventType): void;
  /** Waits for an event and reports it. */
  eventWait(): Promise<InputEvent>;
  /** Reports a pending event, or no_event, without waiting. */
  condEventWait(): InputEvent;
  /** Gives the event count that advances when input may have come. */
  getEc(key: "input_ec"): number;
  /** Names the input pad that a frame reads events from. */
  setInputSid(stream: number): void;
  /** Takes the display for a direct-mode window; calls nest. */
  acquireDisplay(): boolean | Promise<boolean>;
  /** Undoes one acquire_display. */
  releaseDisplay(): void;
  /** Undoes every acquire_display, and gives their number. */
  forceRelease(): number;
  /** Sets how long the display may be held, in 4-microsecond ticks. */
  setAcqTimeOut(ticks: number): void;
  /** Chooses what acquiring a covered window does. */
  setObscuredOpt(option: ObscuredOption): void;
  /** Gives the uncovered parts of the window, at most `capacity` of `total`. */
  inqVisList(capacity: number): { total: number; windows: Window[] };
  /** Has the Display Manager keep and repaint the window's picture. */
  setAutoRefresh(active: boolean): void;
  /** Names the procedures that repaint the window and hidden memory. */
  setRefreshEntry(window: WindowProcedure | null, hiddenMemory: HiddenMemoryProcedure | null): void;
  /** Opens or makes a file whose contents are a bitmap. */
  openBitmapFile(
    access: Access,
    path: string,
    version: Version,
    size: Size,
    groups: readonly GroupHeader[],
    attributes: number,
  ): { version: Version; size: Size; groups: GroupHeader[]; bitmap: number; created: boolean };
}

/** The graphics map file calls, answering at once. */
export interface SyncGmf {
  /** Opens a graphics map file. */
  open(path: string, access: GmfAccess): number;
  /** Closes a graphics map file. */
  close(file: number): void;
  /** Adds one plane to the file as an image. */
  copyPlane(
    file: number,
    onesAreBlack: boolean,
    bitsPerInch: number,
    plane: number,
    width: number,
    height: number,
    lineWidth: number,
  ): void;
  /** Adds a rectangle of one plane to the file as an image. */
  copySubplane(
    file: number,
    onesAreBlack: boolean,
    bitsPerInch: number,
    plane: number,
    width: number,
    height: number,
    x: number,
    y: number,
    lineWidth: number,
  ): void;
  /** Reads the file's next image into a plane. */
  restorePlane(file: number, width: number, height: number, lineWidth: number, plane: number): number;
}
