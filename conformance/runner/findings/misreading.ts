// An experiment: does read_pixels agree with itself? If not, it is at fault, and not what drew the pixels.
import type { Window } from "../../contract/types.ts";
import { Picture } from "../picture.ts";
import type { SavedCall } from "../report.ts";
import { type Clue, nameOf } from "./clues.ts";
import { type Lab, playing } from "./experiments.ts";

/** The most that one call is documented to read. */
const MOST_PIXELS = 131_072;

export async function findMisreading(lab: Lab, clue: Clue): Promise<void> {
  const [index, look] = clue.fewest?.steps.at(-1) ?? [];
  if (!look || nameOf(look) !== "read_pixels" || clue.symptom !== "pixels") return;
  const reading = (window: Window): SavedCall => ({ call: look.call, inputs: { window } });
  const pictureOf = async (window: Window, isOnModel = false): Promise<Picture | undefined> => {
    const script = playing(clue.fewest!.steps.with(-1, [index!, reading(window)]));
    const run = await (isOnModel ? lab.runOnModel(script, clue.failure) : lab.run(script, clue.failure));
    const pixels = run?.calls.at(-1)?.result;
    return pixels instanceof Uint32Array ? Picture.of(window, pixels) : undefined;
  };
  const window = look.inputs.window as Window;
  const seen = await pictureOf(window);
  const right = await pictureOf(window, true);
  if (!seen || !right || seen.equals(right)) return;
  const { x, y } = seen.pointAt(seen.changesFrom(right).pixels.indexOf(1));
  const others = [{ x, y, width: 1, height: 1 }, { x: 0, y, width: x + 1, height: 1 }, {
    x: 0,
    y: 0,
    width: x + 1,
    height: y + 1,
  }];
  for (const other of others.filter(({ width, height }) => width * height <= MOST_PIXELS)) {
    const again = await pictureOf(other);
    if (again && again.at(x, y) !== seen.at(x, y)) clue.isMisread = true;
  }
}
