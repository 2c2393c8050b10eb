import type { Job } from '../../../runs/experiment.ts';
import { flowSeconds } from './cost.ts';
import { partitionJob, suspectOf } from './partition-experiment.ts';
import type { Flow, Recording, Task, TaskRun } from './settings.ts';
import { defineTaskExperiment } from './task-experiment.ts';

/** The saved flow, in base64. */
type FlowDetails = { flow: string };

const declare = defineTaskExperiment<{ task: Task; recording: Recording; flow: Flow }, FlowDetails>({
  name: 'residual-flow',
  revision: 2,
  needs: (run) => [partitionJob(run, run.settings.recording)],
  seconds: ({ settings }) => flowSeconds(settings.flow),
  async execute(run, context) {
    const { trainFlow } = await import('./flows.ts');
    const suspect = suspectOf(run, run.settings.recording, context);
    const flow = await trainFlow(run, run.settings.flow, suspect, context);
    return { metrics: {}, details: { flow: Buffer.from(await flow.save()).toString('base64') } };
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
