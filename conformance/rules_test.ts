import { reference } from "../reference/mod.ts";
import { describeConformance } from "./runner/describe_conformance.ts";

await describeConformance(reference, { strict: true });
