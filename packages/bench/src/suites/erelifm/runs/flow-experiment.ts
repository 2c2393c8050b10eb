import { datasetFiles } from '../../../data/sets/catalog.ts';
import { defineExperiment, type Job } from '../../../runs/experiment.ts';
import { flowSeconds } from './cost.ts';
import { partitionJob, suspectOf } from './partition-experiment.ts';
import type { Flow, Recording, Task, TaskRun } from './settings.ts';
import { loadTask } from './task-data.ts';

/** The saved flow, in base64. */
type FlowDetails = { flow: string };

const declare = defineExperiment<{ task: Task; recording: Recording; flow: Flow }, FlowDetails>({
  name: 'residual-flow',
  revision: 2,
  trains: true,
  files: ({ dataset }, dataDir) => datasetFiles(dataset, dataDir),
  needs: (run) => [partitionJob(run, run.settings.recording)],
  seconds: ({ settings }) => flowSeconds(settings.flow),
  async execute(run, context) {
    const { trainFlow } = await import('./flows.ts');
    const data = await loadTask(run, context.dataDir);
    const suspect = suspectOf(run, run.settings.recording, context);
    const flow = await trainFlow(run, run.settings.flow, data, suspect, context);
    try {
      return { metrics: {}, details: { flow: Buffer.from(await flow.save()).toString('base64') } };
    } finally {
      flow.dispose();
    }
  },
});

/** Trains a flow that is small enough to keep in its run's record. */
export function flowJob(
  { dataset, backbone, settings, seed }: TaskRun,
  recording: Recording,
  flow: Flow,
): Job<FlowDetails> {
  const method = flow.target === 'residual' ? 'dc-crfm' : 'direct-fm';
  return declare({ method, dataset, backbone, settings: { task: settings.task, recording, flow }, seed });
}
