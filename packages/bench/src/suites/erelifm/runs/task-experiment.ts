import { datasetFiles } from '../../../data/sets/catalog.ts';
import { defineExperiment, type Experiment, type RunContext } from '../../../runs/experiment.ts';
import type { Json, Run, RunOutput } from '../../../runs/run.ts';
import type { Task } from './settings.ts';
import { loadTask, type TaskData } from './task-data.ts';

/** What a run on a task works with. */
export interface TaskContext extends RunContext {
  data: TaskData;
  /** Hands a model or a network to the run, which disposes it at its end, the newest first. */
  own<Held extends { dispose(): void }>(held: Held): Held;
}

/** Defines an experiment that trains on a task's rows. */
export function defineTaskExperiment<Settings extends { task: Task }, Details extends Json = null>(
  experiment: Omit<Experiment<Settings, Details>, 'trains' | 'files' | 'execute'> & {
    execute(run: Run<Settings>, context: TaskContext): Promise<RunOutput<Details>>;
  },
) {
  return defineExperiment<Settings, Details>({
    ...experiment,
    trains: true,
    files: ({ dataset }, dataDir) => datasetFiles(dataset, dataDir),
    async execute(run, context) {
      const data = await loadTask(run, context.dataDir);
      const owned: { dispose(): void }[] = [];
      const own: TaskContext['own'] = (held) => {
        owned.unshift(held);
        return held;
      };
      return experiment.execute(run, { ...context, data, own }).finally(() => {
        for (const held of owned) held.dispose();
      });
    },
  });
}
