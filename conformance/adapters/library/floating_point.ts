// A library may change how the processor rounds, and JavaScript's sums with it. So each side keeps its own mode.
const { symbols: libm } = Deno.dlopen(Deno.build.os === "darwin" ? "libSystem.dylib" : "libm.so.6", {
  fegetround: { parameters: [], result: "i32" },
  fesetround: { parameters: ["i32"], result: "i32" },
});

const TO_NEAREST = 0;
let modeOfLibrary = TO_NEAREST;

export function enterLibrary(): void {
  if (modeOfLibrary !== TO_NEAREST) libm.fesetround(modeOfLibrary);
}

export function leaveLibrary(): void {
  modeOfLibrary = libm.fegetround();
  if (modeOfLibrary !== TO_NEAREST) libm.fesetround(TO_NEAREST);
}
