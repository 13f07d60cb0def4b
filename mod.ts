/**
 * A conformance kit for Apollo's GPR of 1984: its rules, a way to run them, and a reference emulator that passes.
 *
 * ```ts
 * import { check, reference } from "./mod.ts";
 *
 * const report = await check(reference, { rules: ["attributes/raster-op/"], runs: 10 });
 * console.log(report.verdict);
 * ```
 *
 * @module
 */
export { folderFiles } from "./reference/files/folder.ts";
export type { SyncGmf, SyncGpr } from "./conformance/contract/gpr.ts";
export type { SyncHost } from "./conformance/contract/host.ts";
export type {
  CompleteImplementation,
  CompleteMachine,
  Gmf,
  Gpr,
  Host,
  Implementation,
  Machine,
  MayWait,
} from "./conformance/contract/implementation.ts";
export { keys } from "./conformance/contract/keys.ts";
export { GprError } from "./conformance/contract/statuses.ts";
export type {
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
  Segment,
  Size,
  Trapezoid,
  Version,
  Window,
  WindowProcedure,
} from "./conformance/contract/types.ts";
export { bitmapToPng, type PngOptions, screenToPng } from "./conformance/reports/png.ts";
export { rules } from "./conformance/rule_list.ts";
export { check } from "./check.ts";
export { type CheckOptions } from "./conformance/options.ts";
export { describeConformance } from "./conformance/describe_conformance.ts";
export type {
  Changes,
  EarlierSession,
  Failure,
  Finding,
  Level,
  NextStep,
  Outcome,
  PixelDifference,
  Report,
  Rule,
  RuleResult,
  SavedCall,
  Setting,
} from "./conformance/runner/report.ts";
export type { Selection } from "./conformance/options.ts";
export type { FileStore } from "./reference/files/store.ts";
export { type Reference, reference } from "./reference/mod.ts";
