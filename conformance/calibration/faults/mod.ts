import { attributeFaults } from "./attributes.ts";
import { bitmapFaults } from "./bitmaps.ts";
import { drawingFaults } from "./drawing.ts";
import { eventFaults } from "./events.ts";
import type { Fault } from "./fault.ts";
import { fileFaults } from "./files.ts";
import { historyFaults } from "./history.ts";
import { interactionFaults } from "./input.ts";
import { modeFaults } from "./modes.ts";
import { operationFaults } from "./per_operation.ts";
import { errorFaults } from "./per_routine.ts";
import { screenFaults } from "./screen.ts";
import { sequenceFaults } from "./sequences.ts";
import { sizeFaults } from "./sizes.ts";
import { textFaults } from "./text.ts";
import { wholeSentenceFaults } from "./partly_right.ts";
import { sharingFaults } from "./windows.ts";

export const faults: Fault[] = [
  modeFaults,
  bitmapFaults,
  attributeFaults,
  drawingFaults,
  textFaults,
  interactionFaults,
  eventFaults,
  sharingFaults,
  screenFaults,
  fileFaults,
  sizeFaults,
  sequenceFaults,
  historyFaults,
  wholeSentenceFaults,
  operationFaults,
  errorFaults,
].flat();
