// The names with which a model states its rules. A model also has `choose` and `assert`.

import { entry } from "./entry.ts";

export const MODEL_CALLS = [
  entry(
    "function",
    "rule(name: string, ok: unknown, message?: string): void",
    "In a model: the call may take this step only if `ok` holds, and waits otherwise. A solution that goes ahead all the same breaks the named rule.",
  ),
  entry(
    "function",
    "must(name: string, when?: unknown, message?: string): void",
    "In a model: if `when` holds and the rules allow this step, a solution that keeps the call waiting breaks the named rule.",
  ),
  entry(
    "function",
    "answer<T>(...expected: T[]): T",
    "In a model: the call's result. It is each of the expected values in turn, or else whatever the solution did return, for the rules that follow to judge.",
  ),
  entry(
    "function",
    "meet(name: string, ...groups: Array<Record<string, number> | string>): Array<{ method: string; args: any[] }>",
    "In a model: the call takes effect only together with others that make up one of these groups, such as `{ hydrogen: 2, oxygen: 1 }`. A message may come last. It gives the calls of the group.",
  ),
  entry(
    "function",
    "atReturn<T>(lastStep: () => T): () => T",
    "In a model: return this, and the method runs at the very moment of the call, and `lastStep` at the moment of its return.",
  ),
  entry(
    "function",
    "waiting(method: string): ModelCall[]",
    "In a model: the calls of the method that were seen waiting while all threads were at rest, oldest first.",
  ),
  entry(
    "function",
    "ahead(method: string): ModelCall[]",
    "In a model: those of `waiting(method)` that were seen waiting before this call began.",
  ),
  entry(
    "function",
    "underWay(method: string): ModelCall[]",
    "In a model: the calls of the method that have begun and not returned, this one included.",
  ),
];
