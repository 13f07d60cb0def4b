// A small, partial GPR to copy and grow: one window on a four-plane display, with lines and rectangles.
// It imports nothing. Check it with `gpr check tiny_gpr.ts`.

type Position = { x: number; y: number };
type Size = { width: number; height: number };
type Window = Position & Size;

const PLANES = 4;
const WINDOW: Size = { width: 640, height: 480 };
const statuses = {
  not_initialized: 0x06010001,
  already_initialized: 0x06010002,
  window_out_of_bounds: 0x0601000c,
  invalid_plane: 0x0601000f,
  coord_out_of_bounds: 0x06010011,
  invalid_raster_op: 0x06010013,
  display_not_acq: 0x0601001d,
};

/** The kit knows a refusal by these two fields. */
function refuse(status: keyof typeof statuses): never {
  throw Object.assign(new Error(status), { status, code: statuses[status] });
}

function contains({ x, y, width, height }: Window, point: Position): boolean {
  return point.x >= x && point.y >= y && point.x < x + width && point.y < y + height;
}

class Session {
  readonly bounds: Window;
  readonly pixels: Uint8Array;
  acquired = 0;
  clipWindow: Window;
  clipping = true;
  origin: Position = { x: 0, y: 0 };
  position: Position = { x: 0, y: 0 };
  planeMask = 0xffff;
  rasterOps: number[] = Array(PLANES).fill(3);
  drawValue = 1;
  fillValue = 1;

  constructor({ width, height }: Size, readonly planes: number) {
    this.bounds = { x: 0, y: 0, width: Math.min(width, WINDOW.width), height: Math.min(height, WINDOW.height) };
    this.clipWindow = this.bounds;
    this.pixels = new Uint8Array(this.bounds.width * this.bounds.height);
  }

  locate(x: number, y: number): Position {
    const point = { x: x + this.origin.x, y: y + this.origin.y };
    return this.clipping || contains(this.bounds, point) ? point : refuse("coord_out_of_bounds");
  }

  /** Every write comes through here, for the clip window, the plane mask and the raster ops. */
  plot(point: Position, value: number, ops?: number[]): void {
    if (this.acquired === 0) refuse("display_not_acq");
    if (value === -1 || !contains(this.clipping ? this.clipWindow : this.bounds, point)) return;
    const source = value === -2 ? 0 : value;
    const index = point.y * this.bounds.width + point.x;
    for (let plane = 0; plane < this.planes; plane++) {
      if ((this.planeMask >> plane & 1) === 0) continue;
      const s = source >> plane & 1;
      const d = this.pixels[index] >> plane & 1;
      const bit = (ops?.[plane] ?? 3) >> 3 - (2 * s + d) & 1;
      this.pixels[index] ^= (bit ^ d) << plane;
    }
  }

  line(to: Position): void {
    const from = this.position;
    const steps = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
    for (let step = 0; step <= steps; step++) {
      const along = (axis: "x" | "y"): number => from[axis] + Math.round((to[axis] - from[axis]) * step / (steps || 1));
      this.plot({ x: along("x"), y: along("y") }, this.drawValue, this.rasterOps);
    }
    this.position = to;
  }

  rectangle({ x, y, width, height }: Window): void {
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        this.plot({ x: this.origin.x + x + column, y: this.origin.y + y + row }, this.fillValue);
      }
    }
  }

  setClipWindow({ x, y, width, height }: Window): void {
    const { bounds } = this;
    if (!contains(bounds, { x, y })) refuse("window_out_of_bounds");
    this.clipWindow = { x, y, width: Math.min(width, bounds.width - x), height: Math.min(height, bounds.height - y) };
  }

  setRasterOp(plane: number, op: number): void {
    if (plane >= this.planes) refuse("invalid_plane");
    this.rasterOps[plane] = op <= 15 ? op : refuse("invalid_raster_op");
  }

  read({ x, y, width, height }: Window): Uint32Array {
    const at = (index: number): number => (y + Math.floor(index / width)) * this.bounds.width + x + index % width;
    return Uint32Array.from({ length: width * height }, (_, index) => this.pixels[at(index)]);
  }
}

function boot(): { gpr: object; host: object } {
  let session: Session | undefined;
  const current = (): Session => session ?? refuse("not_initialized");
  return {
    gpr: {
      init(_mode: string, _unit: number, size: Size, hiPlane: number): number {
        if (session) refuse("already_initialized");
        session = new Session(size, Math.min(hiPlane + 1, PLANES));
        return 1;
      },
      terminate(): void {
        current();
        session = undefined;
      },
      acquireDisplay: () => ++current().acquired > 0,
      releaseDisplay(): void {
        current().acquired--;
      },
      setClipWindow: (window: Window) => current().setClipWindow(window),
      setClippingActive(active: boolean): void {
        current().clipping = active;
      },
      setCoordinateOrigin(origin: Position): void {
        current().origin = origin;
      },
      setPlaneMask(mask: number): void {
        current().planeMask = mask;
      },
      setRasterOp: (plane: number, op: number) => current().setRasterOp(plane, op),
      setDrawValue(value: number): void {
        current().drawValue = value;
      },
      setFillValue(value: number): void {
        current().fillValue = value;
      },
      move(x: number, y: number): void {
        current().position = current().locate(x, y);
      },
      line: (x: number, y: number) => current().line(current().locate(x, y)),
      rectangle: (window: Window) => current().rectangle(window),
    },
    // There is no read_pixels, so this is how the kit sees what was drawn.
    host: { pixels: (_bitmap: number, window: Window) => current().read(window) },
  };
}

export default { name: "tiny GPR", displays: ["color_1024x1024x4" as const], modes: ["direct" as const], boot };
