import { datasetFiles } from '../../../data/sets/catalog.ts';
import { defineExperiment, type Experiment, type ExperimentContext } from '../../../runs/experiment.ts';
import type { Json } from '../../../runs/run.ts';
import type { Task } from './settings.ts';
import { loadTask, type TaskData } from './task-data.ts';

/** What a run on a task works with. */
export interface TaskContext extends ExperimentContext {
  data: TaskData;
}

/** Defines an experiment that trains on a task's rows. */
export function defineTaskExperiment<Settings extends { task: Task }, Details extends Json = null>(
  experiment: Omit<Experiment<Settings, Details, TaskContext>, 'trains' | 'files'>,
) {
  return defineExperiment<Settings, Details>({
    ...experiment,
    trains: true,
    files: ({ dataset }, dataDir) => datasetFiles(dataset, dataDir),
    execute: async (run, context) =>
      experiment.execute(run, { ...context, data: await loadTask(run, context.dataDir) }),
  });
}
