// The engine's public face: TypeScript in, verdicts and traces out.

export { API_NAMES, Rejection, compile } from "./compiler/index.ts";
export type { ClassOutline, CompileOptions, Diagnostic, Module, Position } from "./compiler/bytecode.ts";
export * from "./declarations/index.ts";
export * from "./explain/index.ts";
export { LIMITS } from "./limits.ts";
export type { LimitName } from "./limits.ts";
export { daemonsThatRequest } from "./replay/daemon-requests.ts";
export { runRandom } from "./replay/random-run.ts";
export { replay, snapshots } from "./replay/replay.ts";
export { ScheduleError, decodeSchedule, encodeSchedule } from "./replay/schedule.ts";
export type { Schedule } from "./replay/schedule.ts";
export { Session } from "./replay/session.ts";
export type { Option, SessionOptions } from "./replay/session.ts";
export type * from "./replay/trace.ts";
export { listOutcomes } from "./search/outcomes.ts";
export { ALL_REDUCTIONS, DEFAULT_BUDGET } from "./search/searcher.ts";
export type * from "./search/verification.ts";
export { verifierForSeries, verify } from "./search/verify.ts";
export { SIGNAL_DISCIPLINES, WAKE_POLICIES } from "./subject.ts";
export type { Json, Property, Settings, SignalDiscipline, Subject, WakePolicy } from "./subject.ts";
export * from "./timed/index.ts";
export * from "./workload/index.ts";
