// Gives each method and each full-size architecture of the paper profile two training steps, at a small batch.
//   pnpm exec tsx packages/bench/scripts/two-steps.ts --help
import { join } from 'node:path';
import { clock } from '@uq/report';
import { errorMessage } from '@uq/tensor-utils';
import { type BackendName, useBackend } from '@uq/tensor-utils/backend';
import type { Progress } from '@uq/tensor-utils/train';
import { Command } from 'commander';
import { guessSeconds } from '../src/runs/estimate.ts';
import { WHOLE_RUN } from '../src/runs/execute-job.ts';
import type { Job, RunContext } from '../src/runs/experiment.ts';
import { planJobs, type ReadyJob } from '../src/runs/plan.ts';
import { createRecord, currentProvenance, type Outcome } from '../src/runs/record.ts';
import { openResults, type Results } from '../src/runs/results.ts';
import { canonicalJson, describeRun } from '../src/runs/run.ts';
import { SUITES } from '../src/suites/index.ts';
import { jobsIn, selectTables } from '../src/tables/select-tables.ts';
import { prepareStandIns } from './stand-ins.ts';

const STEPS = 2;
const BATCH_SIZE = 2;
/** Settings that only repeat work, at their least. No network changes. */
const LEAST: Record<string, number> = { eulerSteps: 1, rounds: 1, uniformNoise: 8 };

const methodOf = ({ run }: Job): string =>
  canonicalJson([run.experiment, run.method, run.settings.variant ?? run.settings.model ?? null]);
const architectureOf = ({ run }: Job): string => canonicalJson([run.experiment, run.backbone]);
const pairOf = (job: Job): string => methodOf(job) + architectureOf(job);

const byCost = (a: Job, b: Job): number => guessSeconds(a) - guessSeconds(b);

/** The cheapest job of each kind. */
function cheapest(jobs: readonly Job[], kindOf: (job: Job) => string): Job[] {
  const dearestFirst = jobs.toSorted(byCost).reverse();
  return [...new Map(dearestFirst.map((job) => [kindOf(job), job])).values()];
}

function shortened({ run, experiment }: Job): Job {
  return {
    experiment,
    run: JSON.parse(JSON.stringify(run), (key, value) => (Object.hasOwn(LEAST, key) ? LEAST[key] : value)),
  };
}

/** Runs a job until its last training has taken its steps, or to its end if other trainings read its kind of output. */
async function takeSteps(
  { job }: ReadyJob,
  toTheEnd: boolean,
  results: Results,
  dataDir: string,
): Promise<Outcome> {
  const trained = new Error('The last training has taken its steps.');
  const counts: number[] = [];
  const context: RunContext = {
    dataDir,
    progress() {},
    outputOf: (needed) => results.outputOf(needed),
    async training(options, { to } = WHOLE_RUN) {
      const index = counts.push(0) - 1;
      const onProgress = ({ step }: Progress): void => {
        counts[index] = step;
        if (step === STEPS && to === 1 && !toTheEnd) throw trained;
      };
      return { ...options, epochs: undefined, steps: STEPS, batchSize: BATCH_SIZE, onProgress };
    },
  };
  try {
    const output = await job.experiment.execute(job.run, context).catch((error) => {
      if (error !== trained) throw error;
      return { metrics: {}, details: null };
    });
    if (counts.length > 0 && counts.every((count) => count === STEPS)) return { status: 'done', ...output };
    return { status: 'failed', error: `Its trainings took [${counts}] steps.` };
  } catch (error) {
    return { status: 'failed', error: errorMessage(error) };
  }
}

const flags = new Command('two-steps')
  .description('Run it again to continue. Delete the output folder to start afresh.')
  .option('--tables <ids...>', 'tables or whole papers (default: all)')
  .option('--data <dir>', 'the folder of data sets, from which a few images of each class are taken')
  .option('--out <dir>', 'the folder for stand-ins and results', 'bench-output/two-steps')
  .option('--backend <name>', 'the engine to train on', 'native')
  .option('--pairs', 'each method on each of its architectures, not on its cheapest alone')
  .option('--seconds <count>', 'start no run after this many seconds', Number, Infinity)
  .parse()
  .opts<{
    tables?: string[];
    data?: string;
    out: string;
    backend: BackendName;
    pairs?: true;
    seconds: number;
  }>();

const { name: backend } = await useBackend(flags.backend);
const selection = {
  profile: 'paper',
  tables: flags.tables,
  dataDir: join(flags.out, 'data'),
  outDir: flags.out,
  maxSteps: STEPS,
} as const;
await prepareStandIns(selection.dataDir, flags.data);
const plan = await planJobs(jobsIn(selectTables(SUITES, selection)), selection.dataDir);
const training = [...plan.values()].map(({ job }) => job).filter(({ experiment }) => experiment.trains);
const feeding = new Set(
  training
    .flatMap(({ run, experiment }) => experiment.needs?.(run) ?? [])
    .map(({ experiment }) => experiment),
);
// A run that feeds others is the dearer way to try an architecture: it has to go on to its end.
const final = training.filter(({ experiment }) => !feeding.has(experiment));
const chosen = flags.pairs
  ? cheapest(training, pairOf)
  : [...cheapest(training, methodOf), ...cheapest(final, architectureOf)];
const results = await openResults(chosen.sort(byCost).map(shortened), selection);

const provenance = { ...currentProvenance(), backend };
for (const planned of results.pending()) {
  const startedAt = clock();
  if (startedAt > flags.seconds) break;
  const toTheEnd = feeding.has(planned.job.experiment);
  const outcome = await takeSteps(planned, toTheEnd, results, selection.dataDir);
  await results.add(planned.key, createRecord(planned, outcome, { ...provenance, startedAt }));
  const verdict = outcome.status === 'done' ? 'passed' : `FAILED: ${outcome.error}`;
  console.log(`${describeRun(planned.job.run)}, ${(clock() - startedAt).toFixed(1)} s: ${verdict}`);
}

for (const planned of results.plan.values())
  if ('missing' in planned) console.log(`No stand-in: ${planned.missing}`);
const passed = results.records().filter(({ status }) => status === 'done');
const seconds = Math.round(passed.reduce((sum, record) => sum + record.seconds, 0));
console.log(
  `${passed.length} of ${results.plan.size} runs have taken ${STEPS} steps on ${backend}, in ${seconds} s.`,
);
if (passed.length < results.plan.size) process.exitCode = 1;
