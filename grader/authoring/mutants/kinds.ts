// Every kind of mutation.

import { weakenedAtomics } from "./atomic-operations.ts";
import { atomicStartingValues } from "./atomic-values.ts";
import { droppedOperands, shiftedBoundaries } from "./conditions.ts";
import { hoistedLoads } from "./hoisted-loads.ts";
import { initialValueMutations } from "./initial-values.ts";
import { unfinishedNodes } from "./node-fields.ts";
import { wrongEnds } from "./queue-ends.ts";
import { lostResets } from "./resets.ts";
import { sharedLocals } from "./shared-locals.ts";
import { cappedSizes } from "./sizes.ts";
import { statementMutations } from "./statements.ts";
import type { Mutation, Place } from "./syntax.ts";
import { broadcastToSignal, whileToIf } from "./waiting.ts";

interface Kind {
  /** The kinds of a released edition are frozen, since mutants.json stores their ids. Add to the next one. */
  edition: number;
  find: (places: Place[], source: string) => Mutation[];
}

export const KINDS: Kind[] = [
  { edition: 1, find: initialValueMutations },
  { edition: 1, find: statementMutations },
  { edition: 1, find: whileToIf },
  { edition: 1, find: broadcastToSignal },
  { edition: 2, find: shiftedBoundaries },
  { edition: 2, find: droppedOperands },
  { edition: 2, find: wrongEnds },
  { edition: 2, find: cappedSizes },
  { edition: 2, find: sharedLocals },
  { edition: 2, find: lostResets },
  { edition: 2, find: weakenedAtomics },
  { edition: 2, find: hoistedLoads },
  { edition: 2, find: atomicStartingValues },
  { edition: 2, find: unfinishedNodes },
];
