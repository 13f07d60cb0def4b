// Steps that copy, store and read pixels.
import { bandsOf } from "../../../runner/large_reads.ts";
import { boxAround, fitted, minus, plus, shifted, ZERO } from "../../../runner/geometry.ts";
import { expectPicture, Picture } from "../../../runner/picture.ts";
import { type Blt, blts } from "../../blt/operations.ts";
import { sourcePlanes } from "../../blt/scenes.ts";
import { writePicture } from "../../support/canvas.ts";
import { nameOf } from "../../support/operation.ts";
import { pattern, scramble } from "../../support/pattern.ts";
import { blend, COPY } from "../../support/raster_ops.ts";
import { type Action, among, type Bitmap, Program, type Step } from "./program.ts";

/** Only one window is acquired at a time, and a frame cannot be read. */
function sourcesFor(p: Program, blt: Blt): Bitmap[] {
  return p.bitmaps.filter((source) => {
    const { place, canvas, block } = source;
    if (place === "frame" || (place === "window" && source !== p.window)) return false;
    const isDeeper = canvas.planes > p.canvas.planes;
    if (blt.key === "pixelBlt" && (canvas.planes < p.canvas.planes || (isDeeper && !p.inferred))) return false;
    const isPlain = !block.clipping && block.mask === canvas.ones && block.ops.every((op) => op === 3);
    return p.inferred || (source !== p.current && (isPlain || block === p.block));
  });
}

function transfer(blt: Blt): Action {
  return {
    needs: [blt.key],
    weight: blt.key === "pixelBlt" ? 4 : 2,
    async perform(p, { window, seed, pick, value, look }): Promise<void> {
      const sources = sourcesFor(p, blt);
      if (sources.length === 0) return;
      const source = among(sources, pick);
      const from = fitted(fitted(window, p.canvas.size), source.canvas.size);
      // Often only a little way off, as in scrolling.
      const reach = value % 2 === 0 ? 9 : 4096;
      const by = { x: scramble(seed, 0, 0) % reach - 4, y: scramble(seed, 1, 0) % reach - 4 };
      const to = fitted({ ...from, x: Math.abs(from.x + by.x), y: Math.abs(from.y + by.y) }, p.canvas.size);
      if (!p.inferred && source.block === p.block) await p.unclip();

      const shift = await p.aimAt(source.block === p.block ? boxAround([from, to]) : to);
      const named = shifted(from, minus(ZERO, source.block.origin));
      if (!p.inferred && (named.x < 0 || named.y < 0)) return;
      const highest = p.inferred ? source.canvas.planes : sourcePlanes(p.t, blt, source.canvas);
      const planes = { from: value % highest, to: seed % p.canvas.planes };
      await blt.call(p.t, source.canvas.bitmap, named, plus(to, shift), planes);
      p.called(blt.key);
      if (p.current.place === "frame") source.feedsFrame = true;
      const copied = source.picture.part(from).movedTo(to);
      const written = blt.key === "bitBlt" ? 1 << planes.to : ~0;
      p.put(blt.offered(copied, planes), p.block.ops, p.writable & written);
      if (look) await p.check(p.around(to));
    },
  };
}

async function writePixels(p: Program, { window, seed, look }: Step): Promise<void> {
  if (p.current.place === "frame") return;
  await p.setOrigin(ZERO);
  if (!p.inferred) await p.setOps(COPY);
  const target = fitted(window, p.canvas.size);
  const image = pattern(target, seed, p.canvas.sureBits).movedTo(target);
  await writePicture(p.t, image);
  p.put(image, COPY);
  if (look) await p.check(p.around(target));
}

async function readPixels(p: Program, { window }: Step): Promise<void> {
  if (p.current.place === "frame") return;
  await p.unclip();
  await p.setOrigin(ZERO);
  await p.setMask(p.canvas.ones);
  const [band] = bandsOf(fitted(window, p.canvas.size));
  expectPicture(
    p.t,
    Picture.of(band, await p.t.gpr.readPixels(band)),
    p.current.picture.part(band),
    "read_pixels gave other pixels than the program should have left",
  );
}

async function clear(p: Program, { value, look }: Step): Promise<void> {
  const { area, ones, sureBits } = p.canvas;
  if (!p.inferred) {
    await p.unclip();
    await p.setMask(ones);
    await p.setOps(COPY);
  }
  await p.t.gpr.clear(value & sureBits);
  p.put(p.canvas.blank.fill(area, value & sureBits), COPY);
  if (look) await p.check();
}

async function storeWord(p: Program, { window, seed, pick }: Step): Promise<void> {
  if (p.current.place !== "memory") return;
  const { bitmap, size, planes } = p.canvas;
  const { x, y } = fitted(window, size);
  const plane = pick % planes;
  const word = scramble(seed, 0, 0) & 0xffff;
  const { pointer, lineWidth } = await p.t.gpr.inqBitmapPointer(bitmap);
  await p.t.host.writeWords(pointer, (plane * size.height + y) * lineWidth + (x >> 4), [word]);
  const run = { x: x & ~15, y, width: 16, height: 1 };
  p.current.picture.shade(run, (x, _y, old) => blend(-(word >> 15 - x % 16 & 1), old, 1 << plane));
}

export const pixelActions: Record<string, Action> = {
  ...Object.fromEntries(blts.map((blt) => [nameOf(blt), transfer(blt)])),
  "write_pixels": { needs: ["writePixels"], weight: 3, perform: writePixels },
  "read_pixels": { needs: ["readPixels"], perform: readPixels },
  "clear": { needs: ["clear"], perform: clear },
  "a store through the pointer": { needs: ["inqBitmapPointer", "host.writeWords"], perform: storeWord },
};
