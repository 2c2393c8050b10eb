import { clock, formatDuration } from '@uq/report';
import type { Job } from './experiment.ts';
import type { Runner } from './local-runner.ts';
import type { ReadyJob } from './plan.ts';
import type { Results } from './results.ts';
import { describeRun } from './run.ts';

/** The seconds that a job is expected to take at its full length. */
export type Estimate = (job: Job) => number;

/** No further network is timed after this many seconds. */
const BUDGET = 30;

/** A job that is guessed to take fewer seconds is not worth timing. */
const LEAST_TIMED = 120;

/** The experiments' own guesses, which are for two cores. */
export const guessSeconds: Estimate = ({ run, experiment }) => experiment.seconds(run);

const networkOf = ({ run }: Job): string => JSON.stringify([run.experiment, run.backbone]);

/** The shortest job of each network that can start now. The network with the most work comes first. */
function samples(results: Results): ReadyJob[] {
  const networks = new Map<string, { sample: ReadyJob; work: number }>();
  for (const planned of results.pending()) {
    const { job, needs } = planned;
    if (!job.experiment.trains || guessSeconds(job) < LEAST_TIMED) continue;
    if (needs.some((key) => results.record(key)?.status !== 'done')) continue;
    const { sample = planned, work = 0 } = networks.get(networkOf(job)) ?? {};
    const isShorter = guessSeconds(job) < guessSeconds(sample.job);
    networks.set(networkOf(job), { sample: isShorter ? planned : sample, work: work + guessSeconds(job) });
  }
  return [...networks.values()].sort((a, b) => b.work - a.work).map(({ sample }) => sample);
}

/** Scales each network's guesses by a timed step of it. The others are scaled as the one with the most work is. */
export async function measuredEstimate(
  results: Results,
  runner: Runner,
  say: (message: string) => void,
  signal?: AbortSignal,
): Promise<Estimate> {
  const paces = new Map<string, number>();
  const startedAt = clock();
  for (const planned of samples(results)) {
    if (signal?.aborted || clock() - startedAt > BUDGET) break;
    const timing = await runner.measure(planned, { progress() {}, say });
    if (!timing) continue;
    const { job } = planned;
    paces.set(networkOf(job), timing.runSeconds / guessSeconds(job));
    const step = `${Number(timing.stepSeconds.toPrecision(2))} s`;
    say(`Measured: ${describeRun(job.run)}, takes ${step} a step, so ${formatDuration(timing.runSeconds)}.`);
  }
  const [usual] = paces.values();
  if (usual === undefined) return guessSeconds;
  const paceOf = (job: Job): number => (job.experiment.trains ? (paces.get(networkOf(job)) ?? usual) : 1);
  return (job) => guessSeconds(job) * paceOf(job);
}
