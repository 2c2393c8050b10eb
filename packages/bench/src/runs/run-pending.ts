import type { BackendName } from '@uq/tensor-utils/backend';
import { executeJob } from './execute-job.ts';
import type { RunContext } from './experiment.ts';
import { formatDuration, Progress, type ProgressStream } from './progress.ts';
import { currentProvenance } from './provenance.ts';
import type { Results } from './results.ts';
import { describeRun } from './run.ts';

/** How jobs are run. */
export interface RunnerOptions {
  dataDir: string | undefined;
  backend: BackendName | 'auto';
  log: ProgressStream;
}

/** Runs every job that has no result yet, one after another, and stores each record as soon as it exists. */
export async function runPending(results: Results, { dataDir, backend, log }: RunnerOptions): Promise<void> {
  const pending = results.pending();
  if (pending.length === 0) return;
  const engine = pending.some(({ job }) => job.experiment.trains)
    ? await (await import('@uq/tensor-utils/backend')).useBackend(backend)
    : undefined;
  const provenance = currentProvenance();
  const start = performance.now();
  const progress = new Progress(
    pending.map(({ job }) => job.experiment.seconds(job.run)),
    log,
  );
  if (engine) progress.say(`Training on ${engine.name} (${engine.device}).`);

  for (const { job, key } of pending) {
    const label = describeRun(job.run);
    const context: RunContext = {
      dataDir,
      progress: (share) => progress.update(label, share),
      training: async (options, { from, to } = { name: 'training', from: 0, to: 1 }) => ({
        ...options,
        onProgress: ({ step, steps }) => context.progress(from + ((to - from) * step) / steps),
      }),
      outputOf(needed) {
        const found = results.lookUp(needed);
        if (typeof found === 'string') throw new Error(`It needs ${describeRun(needed.run)}. ${found}`);
        return found;
      },
    };
    context.progress(0);
    const used = job.experiment.trains ? engine : undefined;
    const record = await executeJob(job, context, {
      ...provenance,
      backend: used?.name ?? null,
      device: used ? `${used.device}; ${provenance.device}` : provenance.device,
    });
    await results.add(key, record);
    if (record.status === 'failed') progress.say(`Failed: ${label}. ${record.error}`);
    progress.advance();
  }
  progress.say(`Ran ${pending.length} runs in ${formatDuration((performance.now() - start) / 1000)}.`);
}
