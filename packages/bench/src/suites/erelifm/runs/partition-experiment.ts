import { partitionByLoss } from '@uq/osdg-nl/labels';
import { type Histogram, summarizeScores } from '@uq/report';
import { datasetFiles } from '../../../data/sets/catalog.ts';
import { defineExperiment, type Job, type RunContext } from '../../../runs/experiment.ts';
import { backboneLoad, trainingSeconds } from './cost.ts';
import { viewJobs } from './frozen-views.ts';
import { clusterLosses, farFromPrototype } from './partitioners.ts';
import type { Recording, Task, TaskRun } from './settings.ts';
import { loadTask, type Part } from './task-data.ts';

/** A 1 for each training row in the noisy set, and the mean losses of the right and the wrong labels. */
export type PartitionDetails = { suspect: string; losses: Histogram };

type Settings = { task: Task; recording: Recording };

async function record(
  run: TaskRun & { settings: Settings },
  train: Part,
  context: RunContext,
): Promise<{ losses: number[][]; features: Float32Array[] }> {
  const [{ LossRecorder }, { Backbones, fitOptions }] = await Promise.all([
    import('@uq/osdg-nl'),
    import('./networks.ts'),
  ]);
  const { training, loss, withholdAfter } = run.settings.recording;
  const backbones = new Backbones(run);
  const backbone = await backbones.create();
  const recorder = new LossRecorder({
    classes: run.settings.task.known,
    backbone,
    seed: run.seed,
    loss,
    withholdAfter,
  });
  try {
    const inputs = await train.inputs();
    await recorder.fit({ inputs, labels: train.given }, await context.training(fitOptions(training)));
    return { losses: recorder.losses, features: await recorder.embed(inputs) };
  } finally {
    recorder.dispose();
    backbones.dispose();
  }
}

const declare = defineExperiment<Settings, PartitionDetails>({
  name: 'label-partition',
  revision: 1,
  trains: true,
  files: ({ dataset }, dataDir) => datasetFiles(dataset, dataDir),
  needs: (run) => viewJobs(run),
  seconds: (run) => trainingSeconds(run, run.settings.recording.training),
  loads: (run) => backboneLoad(run, run.settings.recording.training),
  async execute(run, context) {
    const { train } = await loadTask(run, context.dataDir);
    const { losses, features } = await record(run, train, context);
    const { given: labels, domains } = train;
    const classes = run.settings.task.known;
    const { rule, distance } = run.settings.recording;
    const log = { losses, labels, domains };
    const { suspect, suspicion } = partitionByLoss(log, { rule, distance, classes });
    const partitions = {
      ...clusterLosses(losses, labels, domains),
      representation: farFromPrototype(features, labels),
      used: suspect,
      guarded: partitionByLoss(log, { classes }).suspect,
      cosine: partitionByLoss(log, { rule: 'mixture', distance: 'cosine' }).suspect,
      euclidean: partitionByLoss(log, { rule: 'mixture' }).suspect,
    };
    const wrong = labels.map((label, row) => label !== train.labels[row]);
    const accuracy = (flags: boolean[]): number =>
      (100 * flags.filter((flag, row) => flag === wrong[row]).length) / wrong.length;
    const groups = Object.entries({
      'Right label': suspicion.filter((_, row) => !wrong[row]),
      'Wrong label': suspicion.filter((_, row) => wrong[row]),
    });
    return {
      metrics: Object.fromEntries(Object.entries(partitions).map(([name, flags]) => [name, accuracy(flags)])),
      details: {
        suspect: suspect.map(Number).join(''),
        losses: summarizeScores(Object.fromEntries(groups.filter(([, scores]) => scores.length > 0))),
      },
    };
  },
});

/** Records each training row's losses, and reports the accuracy of every partitioner on them. */
export function partitionJob(
  { dataset, backbone, settings, seed }: TaskRun,
  recording: Recording,
): Job<PartitionDetails> {
  const method = recording.loss === 'evidential' ? 'uts-elc' : 'uts-lc';
  return declare({ method, dataset, backbone, settings: { task: settings.task, recording }, seed });
}

/** The noisy set that a needed {@link partitionJob} found. */
export function suspectOf(run: TaskRun, recording: Recording, context: RunContext): boolean[] {
  return Array.from(context.outputOf(partitionJob(run, recording)).details.suspect, (flag) => flag === '1');
}

/** The places of the clean set. */
export function cleanPlaces(suspect: boolean[]): number[] {
  return [...suspect.keys()].filter((place) => !suspect[place]);
}
