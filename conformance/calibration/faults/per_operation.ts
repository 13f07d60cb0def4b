// Each way of getting an attribute wrong, in each routine that writes pixels, one routine at a time.
import { GprError } from "../../contract/statuses.ts";
import { operations } from "../../rules/operations.ts";
import { hasOpenPixels } from "../../rules/support/similar_shapes.ts";
import { nameOf, type Operation, slugOf } from "../../rules/support/operation.ts";
import { ZERO } from "../../runner/geometry.ts";
import {
  afterInit,
  type AnyCall,
  aPixelToTheRight,
  around,
  boundsOf,
  type Inner,
  moveAnywhere,
  onBitmap,
  retouch,
  under,
  unlessRefused,
} from "../wrapper.ts";
import { type Fault, fault } from "./fault.ts";

const COPY = Array(8).fill(3);
const takesCoordinatesFrom: Record<string, string[]> = { text: ["move"], closeFillPgon: ["startPgon", "pgonPolyline"] };

function shiftsWhenClipped(op: Operation): Fault {
  const name = `${nameOf(op)} is a pixel to the right under a clip window`;
  return fault(name, `attributes/clip-window/same-pixels/${slugOf(op)}`, (m) => {
    let hasWindow = false;
    return {
      setClipWindow(window): void {
        m.setClipWindow(window);
        hasWindow = window.width < boundsOf(m).width;
      },
      ...afterInit(m, () => hasWindow = false),
      ...around(
        m,
        takesCoordinatesFrom[op.key] ?? [op.key],
        (call) => {
          if (!hasWindow || !m.inqConstraints().active) return call();
          const position = m.inqCp();
          aPixelToTheRight(m, call);
          if (op.key === "circle") moveAnywhere(m, position);
        },
      ),
    };
  });
}

function faultsOf(op: Operation): Fault[] {
  const { key, kind } = op;
  const miss = (what: string, family: string, act: (m: Inner, call: AnyCall, args: unknown[]) => unknown): Fault =>
    fault(
      `${nameOf(op)} ${what}`,
      `${family}/${slugOf(op)}`,
      (m) => around(m, [key], (call, args) => act(m, call, args)),
    );
  const overlooks = (status: string) => (_m: Inner, call: AnyCall): unknown =>
    unlessRefused(call, (given) => {
      if (given !== status) throw new GprError(given);
    });
  const faults = [
    miss(
      "ignores the clip window",
      "attributes/clip-window{,/same-pixels}",
      (m, call) => under(m, { clipping: false }, call),
    ),
    miss("always clips", "attributes/clipping-off", (m, call) => under(m, { clipping: true }, call)),
    miss("ignores the plane mask", "attributes/plane-mask", (m, call) => under(m, { mask: 0xffff }, call)),
    miss("goes to the initial bitmap", "bitmaps/current{,/same-pixels}", (m, call) => onBitmap(m, m.initial, call)),
    miss("says nothing of a read-only bitmap", "files/read-only", overlooks("bitmap_is_read_only")),
    fault(`${nameOf(op)} keeps a clipping switch for each bitmap`, `attributes/shared-block/${slugOf(op)}`, (m) => {
      const switches = new Map<number, boolean>();
      return {
        setClippingActive(active): void {
          m.setClippingActive(active);
          switches.set(m.inqBitmap(), active);
        },
        ...around(m, [key], (call) => under(m, { clipping: switches.get(m.inqBitmap()) ?? false }, call)),
      };
    }),
    kind === "line" || kind === "blt"
      ? miss("ignores the raster ops", "attributes/raster-op", (m, call) => under(m, { ops: COPY }, call))
      : miss("obeys the op 6", "attributes/raster-op-ignored", (m, call) => {
        const planes = m.inqRasterOps().reduce((mask, op, plane) => mask | Number(op === 6) << plane, 0);
        retouch(m, call, ({ old, drawn }) => old === drawn ? old : drawn ^ old & planes);
      }),
  ];
  if (kind !== "pixels") {
    faults.push(miss("goes on while imaging", "imaging/refused", overlooks("illegal_when_imaging")));
  }
  if (kind !== "pixels" && kind !== "clear") {
    const keys = takesCoordinatesFrom[key] ?? [key];
    faults.push(
      fault(
        `${nameOf(op)} ignores the coordinate origin`,
        `attributes/origin/${slugOf(op)}`,
        (m) => around(m, keys, (call) => under(m, { origin: ZERO }, call)),
      ),
    );
  }
  if (kind === "line" || kind === "fill") {
    faults.push(
      miss(
        "loses column 16",
        `{${kind === "line" ? "drawing" : "fills"}/moved,attributes/origin}`,
        (m, call) => retouch(m, call, ({ x, old, drawn }) => x === 16 ? old : drawn),
      ),
    );
  }
  if (hasOpenPixels(op)) faults.push(shiftsWhenClipped(op));
  return faults;
}

export const operationFaults: Fault[] = operations.flatMap(faultsOf);
