import { partitionByLoss } from '@uq/osdg-nl/labels';
import { type Histogram, summarizeScores } from '@uq/report';
import { datasetFiles } from '../../../data/sets/catalog.ts';
import { defineExperiment } from '../../../runs/experiment.ts';
import { costsOf } from '../../shared/costs.ts';
import { mapValues } from '../../shared/map-values.ts';
import { backboneLoad } from './cost.ts';
import { viewJobs } from './frozen-views.ts';
import { clusterLosses, farFromPrototype } from './partitioners.ts';
import type { Recording, Task, TaskRun } from './settings.ts';
import { loadTask } from './task-data.ts';

/** A 1 for each training row in the noisy set, and the mean losses of the right and the wrong labels. */
type PartitionDetails = { suspect: string; losses: Histogram };

const declare = defineExperiment<{ task: Task; recording: Recording }, PartitionDetails>({
  name: 'label-partition',
  revision: 1,
  trains: true,
  files: ({ dataset }, dataDir) => datasetFiles(dataset, dataDir),
  needs: (run) => viewJobs(run),
  ...costsOf((run) => [backboneLoad(run, run.settings.recording.training)]),
  async execute(run, context) {
    const { LossRecorder } = await import('@uq/osdg-nl');
    const { createBackbone, fitOptions } = await import('./networks.ts');
    const { training, rule, distance, ...options } = run.settings.recording;
    const { train } = await loadTask(run, context.dataDir);
    const { given: labels, domains } = train;
    const classes = run.settings.task.known;
    const backbone = context.own(await createBackbone(run));
    const recorder = context.own(new LossRecorder({ ...options, classes, backbone, seed: run.seed }));
    const inputs = await train.inputs();
    await recorder.fit({ inputs, labels }, await context.training(fitOptions(training)));

    const { losses } = recorder;
    const log = { losses, labels, domains };
    const { suspect, suspicion } = partitionByLoss(log, { rule, distance, classes });
    const partitions = {
      ...clusterLosses(losses, labels, domains),
      representation: farFromPrototype(await recorder.embed(inputs), labels),
      used: suspect,
      guarded: partitionByLoss(log, { classes }).suspect,
      euclidean: partitionByLoss(log, { rule: 'mixture' }).suspect,
    };
    const wrong = labels.map((label, row) => label !== train.labels[row]);
    const accuracy = (flags: boolean[]): number =>
      (100 * flags.filter((flag, row) => flag === wrong[row]).length) / wrong.length;
    const groups: Record<string, number[]> = {};
    for (const [name, isWrong] of Object.entries({ 'Right label': false, 'Wrong label': true }))
      if (wrong.includes(isWrong)) groups[name] = suspicion.filter((_, row) => wrong[row] === isWrong);
    const details = { suspect: suspect.map(Number).join(''), losses: summarizeScores(groups) };
    return { metrics: await mapValues(partitions, accuracy), details };
  },
});

/** Records each training row's losses, and reports the accuracy of every partitioner on them. */
export function partitionJob({ dataset, backbone, settings, seed }: TaskRun, recording: Recording) {
  const method = recording.loss === 'evidential' ? 'uts-elc' : 'uts-lc';
  return declare({ method, dataset, backbone, settings: { task: settings.task, recording }, seed });
}

/** The places of the clean set. */
export function cleanPlaces(suspect: boolean[]): number[] {
  return [...suspect.keys()].filter((place) => !suspect[place]);
}
