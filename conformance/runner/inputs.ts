// The fast-check arbitrary for a rule's whole input. It shrinks by offering simpler lists of choices: first with items
// dropped from the input's lists, and then with lower numbers. fast-check tries each, and goes on from the first to fail.
import { fc } from "../packages/fast_check.ts";
import { drawAtRandom, type Drawn, type Reach, type Recipe, redraw } from "./choices.ts";

/** The search is about to drop `run` items of a list, those before the item `end`. */
interface Dropping {
  list: number;
  run?: number;
  end?: number;
}

/** The search is about to lower a choice, which is known to pass at the size `passing`. */
interface Lowering {
  index: number;
  passing: number;
}

/** Simpler choices, and where the search is to go on if they fail too. */
type Offer = [choices: number[], next: Dropping | Lowering];

/** From the end of each list, in runs that halve. */
function* withItemsDropped({ choices, lists }: Drawn, from: Dropping): Generator<Offer> {
  for (let list = from.list; list < lists.length; list++) {
    const { lengthAt, itemEnds } = lists[list];
    // The choice of a length is its distance from the least length.
    const spare = choices[lengthAt];
    const resumed = list === from.list ? from : { list };
    let end = resumed.end ?? itemEnds.length;
    for (let run = resumed.run ?? spare; run >= 1; run = run === 1 ? 0 : Math.ceil(run / 2)) {
      for (; end > 0; end -= run) {
        const first = Math.max(0, end - run);
        if (end - first > spare || end > itemEnds.length) continue;
        const start = first === 0 ? lengthAt + 1 : itemEnds[first - 1];
        const shorter = choices.toSpliced(start, itemEnds[end - 1] - start).with(lengthAt, spare - (end - first));
        yield [shorter, { list, run, end: first }];
      }
      end = itemEnds.length;
    }
  }
}

/** Each choice to the least size that fails, by halving. Most faults need no size at all, so 0 and 1 come first. */
function* withChoicesLowered({ choices }: Drawn, from: Lowering): Generator<Offer> {
  for (let index = from.index; index < choices.length; index++) {
    const failing = Math.abs(choices[index]);
    let passing = index === from.index ? from.passing : -1;
    while (failing - passing > 1) {
      const size = passing < 1 ? passing + 1 : Math.floor((passing + failing) / 2);
      yield [choices.with(index, Math.sign(choices[index]) * size), { index, passing }];
      passing = size;
    }
  }
}

function* offersFor(failing: Drawn, from?: Dropping | Lowering): Generator<Offer> {
  if (!from || "list" in from) yield* withItemsDropped(failing, from ?? { list: 0 });
  yield* withChoicesLowered(failing, from && "index" in from ? from : { index: 0, passing: -1 });
  // What has been gained may make room for more, earlier in the input.
  if (from) yield* offersFor(failing);
}

function isSimpler(choices: number[], than: number[]): boolean {
  if (choices.length !== than.length) return choices.length < than.length;
  const first = choices.findIndex((choice, index) => choice !== than[index]);
  return first >= 0 && Math.abs(choices[first]) < Math.abs(than[first]);
}

export class Inputs<Input> extends fc.Arbitrary<Drawn<Input>> {
  /** Shrinking ends early once `mayShrink` says no. */
  constructor(
    private readonly recipe: Recipe<Input>,
    private readonly reach: Reach,
    private readonly mayShrink: () => boolean = () => true,
  ) {
    super();
  }

  generate(random: fc.Random): fc.Value<Drawn<Input>> {
    return new fc.Value(drawAtRandom(this.recipe, random, this.reach), undefined);
  }

  canShrinkWithoutContext(_value: unknown): _value is Drawn<Input> {
    return false;
  }

  shrink(failing: Drawn<Input>, context: unknown): fc.Stream<fc.Value<Drawn<Input>>> {
    return fc.stream(offersFor(failing, context as Offer[1] | undefined))
      .takeWhile(this.mayShrink)
      .flatMap(([choices, next]) => {
        const drawn = redraw(this.recipe, choices);
        return drawn && isSimpler(drawn.choices, failing.choices)
          ? fc.Stream.of(new fc.Value(drawn, next))
          : fc.Stream.nil();
      });
  }
}
