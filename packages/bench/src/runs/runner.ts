import type { BackendName } from '@uq/tensor-utils/backend';
import type { StepTiming } from './measure-step.ts';
import type { ReadyJob } from './plan.ts';
import type { RunRecord } from './record.ts';
import type { Selection } from './request.ts';

/** Everything that a process needs to carry out a benchmark's jobs. It survives JSON. */
export interface Assignment extends Selection {
  backend: BackendName | 'auto';
}

/** What a runner tells of a job under way. */
export interface RunEvents {
  progress(share: number): void;
  say(message: string): void;
}

/** Carries out one job at a time, in this process or in another. It throws only what would fail every job. */
export interface Runner {
  /** The job's record, or `undefined` if it was stopped. The caller stores it. */
  run(planned: ReadyJob, events: RunEvents): Promise<RunRecord | undefined>;
  /** Times the job's first steps, and stores nothing. `undefined` if it takes none, or fails. */
  measure(planned: ReadyJob, events: RunEvents): Promise<StepTiming | undefined>;
}
