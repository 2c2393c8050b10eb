import { readFileSync } from 'node:fs';
import type { Progress } from '@uq/tensor-utils/train';
import type { Job, RunContext } from '../../packages/bench/src/runs/experiment.ts';
import { bytesNeeded, microBatchSize } from '../../packages/bench/src/runs/load.ts';
import type { Run } from '../../packages/bench/src/runs/run.ts';
import { BASELINES } from '../../packages/bench/src/suites/erelifm/baselines/index.ts';
import type { TaskRun } from '../../packages/bench/src/suites/erelifm/runs/settings.ts';
import { loadTask } from '../../packages/bench/src/suites/erelifm/runs/task-data.ts';
import type { Tally } from './hollow-binding.ts';

/** A step of one training. Operations are for each row of its batch. */
export interface Measured {
  /** Empty for a run that trains once. */
  phase: string;
  rows: string;
  milliseconds: number;
  bytes: number;
  operations: number;
  planned: { bytes: number; operations: number };
}

const TIMED = 5;

/**
 * The steps to take, so that the last are past any warm-up and are replayed, and the length that the run is told.
 * What a method does every hundred steps, it does more often in a short run.
 */
function lengthOf({ experiment, method }: Run, phase: string): { taken: number; told: number } {
  if (phase === 'flow') return { taken: 15, told: 15 };
  if (experiment === 'gem-classifier') return { taken: 19, told: 40 };
  return method in BASELINES && method !== 'swad' ? { taken: 18, told: 20 } : { taken: 11, told: 400 };
}

/** The processor time of JavaScript's own thread, which other work on the machine does not inflate. Linux only. */
const threadMilliseconds = (): number =>
  Number.parseInt(readFileSync('/proc/thread-self/schedstat', 'utf8'), 10) / 1e6;
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Takes some steps of each of a job's trainings, in micro-batches that fit the device. */
export async function measureSteps(
  { run, experiment }: Job,
  { dataDir, tally, deviceBytes }: { dataDir: string; tally: Tally; deviceBytes: number },
): Promise<Measured[]> {
  const loads = experiment.loads?.(run) ?? [];
  const measured: Measured[] = [];
  const enough = new Error('The last training has taken its steps.');
  const rows = run.settings.task ? (await loadTask(run as unknown as TaskRun, dataDir)).train.rows.length : 0;
  const suspect = Array.from({ length: rows }, (_, row) => Number(row % 4 === 0)).join('');

  const training: RunContext['training'] = async (options) => {
    // Only EReLiFM trains twice in a run: its flow, and then its classifier.
    const phase = measured.length < loads.length - 1 ? 'flow' : 'classifier';
    const load = loads[measured.length];
    const size = microBatchSize(load, deviceBytes);
    const steps: { milliseconds: number; operations: number }[] = [];
    const { taken, told } = lengthOf(run, phase);
    let [since, lastEpoch] = [0, 0];
    tally.peakBytes = tally.bytes;
    const onProgress = ({ step, epoch }: Progress): void => {
      // The step before a new epoch had a short batch, and this one's time holds the end of that epoch.
      if (epoch > lastEpoch) steps.pop();
      else steps.push({ milliseconds: threadMilliseconds() - since, operations: tally.operations });
      [since, lastEpoch, tally.operations] = [threadMilliseconds(), epoch, 0];
      if (step < taken) return;
      if (steps.length < 2)
        throw new Error('Its epochs are too short to time a whole step. Give it more rows.');
      const last = steps.slice(-Math.min(TIMED, steps.length >> 1));
      measured.push({
        phase: loads.length > 1 ? `: ${phase}` : '',
        rows: `${size} of ${load.batchSize}`,
        milliseconds: median(last.map(({ milliseconds }) => milliseconds)),
        bytes: tally.peakBytes,
        operations: median(last.map(({ operations }) => operations)) / load.batchSize,
        planned: { bytes: bytesNeeded(load, size), operations: load.rowOperations },
      });
      if (measured.length === loads.length) throw enough;
    };
    return {
      ...options,
      epochs: undefined,
      steps: told,
      microBatchSize: size < load.batchSize ? size : undefined,
      onProgress,
    };
  };
  const outputOf = () => ({ metrics: {}, details: { suspect } as never });
  await experiment.execute(run, { dataDir, progress() {}, outputOf, training }).catch((error) => {
    if (error !== enough) throw error;
  });
  return measured;
}
