import { reference } from "../reference/mod.ts";
import { describeConformance } from "./describe_conformance.ts";

await describeConformance(reference, { strict: true });
