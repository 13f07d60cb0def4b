// Runs the notes' examples on the reference, and takes their pictures.
import { assertEquals } from "@std/assert";
import type { Window } from "../../conformance/contract/types.ts";
import { keys, reference, screenToPng } from "../../mod.ts";

export interface Example {
  code: string;
  /** The picture that follows the code, if one does. */
  picture?: string;
  /** The part of the screen to show, where that is not the initial bitmap's size at the top left. */
  area?: Window;
}

export function examplesOf(page: string): Example[] {
  return [...page.matchAll(/```ts\n([^]*?)```\n(?:\n<!-- screen: (.*) -->\n)?(?:\n!\[.*\]\((.*)\))?/g)].map(
    ([, code, area, picture]) => {
      const [x, y, width, height] = area?.split(" ").map(Number) ?? [];
      return { code, picture, area: area ? { x, y, width, height } : undefined };
    },
  );
}

const AsyncFunction = (async (): Promise<void> => {}).constructor as new (
  ...texts: string[]
) => (...args: unknown[]) => Promise<void>;

export async function runExample({ code, picture, area }: Example): Promise<Uint8Array | undefined> {
  const machine = reference.boot("color_1024x1024x8");
  let window = area;
  const init: typeof machine.gpr.init = (mode, unit, size, hiPlane) => {
    window ??= { x: 0, y: 0, ...size };
    return machine.gpr.init(mode, unit, size, hiPlane);
  };
  const scope = { ...machine, gpr: { ...machine.gpr, init }, keys, assertEquals };
  await new AsyncFunction(...Object.keys(scope), code)(...Object.values(scope));
  return picture ? await screenToPng(machine, { window, scale: Math.floor(720 / window!.width) }) : undefined;
}
