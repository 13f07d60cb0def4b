// The contracts that the routines fill. Each file in this folder supplies one group of GPR's.

import type { CompleteMachine } from "../../../mod.ts";

export type Gpr = CompleteMachine["gpr"];
export type Gmf = CompleteMachine["gmf"];
export type Host = CompleteMachine["host"];
