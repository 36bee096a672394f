// What the runtime and the search need to know of a subject whose calls are held against a model.

import { HIDDEN } from "../compiler/bytecode.ts";
import type { Obj, Value } from "./values.ts";

/** The machine's own slot for the referee's situation: one number for all that the calls so far leave to be known. */
export const SITUATION_KEY = `${HIDDEN}situation`;

export interface Refereeing {
  /** What the program sees as `parameters`. */
  readonly parameters: Obj;
  /** Whether calls wait for a rest before they begin. */
  readonly isStaged: boolean;
  /** Whether a rest can break a rule, or change what the model allows. Rests are judged with FIFO queues alone. */
  readonly judgesRests: boolean;
  /** Whether some schedule has gone unjudged, because too many of its calls overlapped. */
  readonly hasLostTrack: boolean;
  /** Whether, with this value in the slot, every unanswered call may wait. That is then no deadlock or livelock. */
  excuses(situation: Value): boolean;
}
