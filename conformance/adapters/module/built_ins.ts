// Notices when a module replaces one of JavaScript's built-ins. Rules in the same process could then misjudge, so they
// are run from outside.
const typedArray = Object.getPrototypeOf(Uint8Array);
const classes = [
  Object,
  Array,
  Function,
  String,
  Number,
  RegExp,
  Map,
  Set,
  WeakMap,
  Promise,
  Error,
  ArrayBuffer,
  DataView,
];
const namespaces = [Math, JSON, Reflect, Object.getPrototypeOf([].values())];
const shared: object[] = [
  ...[...classes, typedArray, Uint8Array, Uint32Array, Iterator].flatMap((one) => [one, one.prototype]),
  ...namespaces,
];
const globalNames = [
  ...classes.map(({ name }) => name),
  "Uint8Array",
  "Uint32Array",
  "Math",
  "JSON",
  "Date",
  "performance",
  "setTimeout",
  "clearTimeout",
];
/** Libraries set these for their own stack traces. */
const harmless: PropertyKey[] = ["stackTraceLimit", "prepareStackTrace"];
const { getOwnPropertyDescriptor, ownKeys } = Reflect;
const { is } = Object;

// Only plain loops from here on: the methods may be what has been changed.
function snapshot(): unknown[] {
  const values: unknown[] = [];
  for (let index = 0; index < shared.length; index++) {
    const keys = ownKeys(shared[index]);
    for (let place = 0; place < keys.length; place++) {
      if (keys[place] === harmless[0] || keys[place] === harmless[1]) continue;
      const { value, get } = getOwnPropertyDescriptor(shared[index], keys[place])!;
      values[values.length] = get ?? value;
    }
  }
  for (let index = 0; index < globalNames.length; index++) {
    values[values.length] = (globalThis as Record<string, unknown>)[globalNames[index]];
  }
  return values;
}

/** Gives a function that says whether all is as it is now. */
export function watchBuiltIns(): () => boolean {
  const before = snapshot();
  return () => {
    const now = snapshot();
    for (let index = 0; index < before.length; index++) if (!is(now[index], before[index])) return false;
    return now.length === before.length;
  };
}
