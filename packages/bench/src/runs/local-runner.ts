import { clock } from '@uq/report';
import type { BackendInfo } from '@uq/tensor-utils/backend';
import { Checkpoints } from './checkpoints.ts';
import { executeJob, measureStep, type StepTiming } from './execute-job.ts';
import { deviceBytes, microBatchSize } from './load.ts';
import type { ReadyJob } from './plan.ts';
import { createRecord, currentProvenance, type RunRecord } from './record.ts';
import type { Assignment } from './request.ts';
import type { Results } from './results.ts';
import { describeRun } from './run.ts';

/** A run that is expected to take fewer seconds keeps no checkpoints: repeating it costs less. */
const CHECKPOINT_FROM = 30;

/** What a runner tells of a job under way. */
export interface RunEvents {
  progress(share: number): void;
  say(message: string): void;
}

/** Carries out one job at a time, in this process or in another. It throws only what would fail every job. */
export type Runner = Pick<LocalRunner, 'run' | 'measure'>;

/** Carries out jobs in this process. It starts the backend when the first job needs it. */
export class LocalRunner {
  private readonly provenance = currentProvenance();
  private engine?: BackendInfo & { gpuBytes?: number };

  constructor(
    private readonly results: Results,
    private readonly assignment: Assignment,
    private readonly signal?: AbortSignal,
  ) {}

  /** The job's record, or `undefined` if it was stopped. The caller stores it. */
  async run(planned: ReadyJob, events: RunEvents): Promise<RunRecord | undefined> {
    const { job, key, maxSteps } = planned;
    const isLong = maxSteps === undefined && job.experiment.seconds(job.run) >= CHECKPOINT_FROM;
    const checkpoints = isLong ? new Checkpoints(this.results.workFolder(key)) : undefined;
    const control = await this.prepare(planned, events);
    const engine = job.experiment.trains ? this.engine : undefined;
    const startedAt = clock();
    const outcome = await executeJob(job, { ...control, checkpoints, maxSteps });
    if (!outcome) return undefined;
    return createRecord(planned, outcome, {
      ...this.provenance,
      backend: engine?.name ?? null,
      device: engine ? `${engine.device}; ${this.provenance.device}` : this.provenance.device,
      startedAt,
      resumed: checkpoints?.resumed || undefined,
    });
  }

  /** Times the job's first steps, and stores nothing. `undefined` if it takes none, or fails. */
  async measure(planned: ReadyJob, events: RunEvents): Promise<StepTiming | undefined> {
    return measureStep(planned.job, await this.prepare(planned, events));
  }

  /** Gets the backend and the outputs that a job needs, and fits its batches to the device. */
  private async prepare({ job: { run, experiment }, needs }: ReadyJob, events: RunEvents) {
    const { results, assignment, signal } = this;
    if (experiment.trains && !this.engine) {
      const { nvidiaGpus, useBackend } = await import('@uq/tensor-utils/backend');
      const engine = await useBackend(assignment.backend);
      this.engine = { ...engine, gpuBytes: engine.name === 'cuda' ? nvidiaGpus()[0]?.bytes : undefined };
      events.say(`Training on ${engine.name} (${engine.device}).`);
    }
    for (const key of needs) await results.refresh(key);
    const microBatchSizes = experiment.loads?.(run).map((load) => {
      const size = microBatchSize(load, deviceBytes(this.engine?.gpuBytes));
      if (size === load.batchSize) return undefined;
      events.say(
        `To fit the device, ${describeRun(run)}, takes its batches of ${load.batchSize} by ${size} rows.`,
      );
      return size;
    });
    const outputOf = results.outputOf.bind(results);
    return { dataDir: assignment.dataDir, outputOf, progress: events.progress, signal, microBatchSizes };
  }
}
