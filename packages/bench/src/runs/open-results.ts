import { existsSync } from 'node:fs';
import { statPath } from '@uq/files/disk';
import { UqError } from '@uq/tensor-utils';
import { chooseJobs } from './choose-jobs.ts';
import type { Job } from './experiment.ts';
import { planJobs } from './plan.ts';
import type { Selection } from './request.ts';
import { Results } from './results.ts';

/** Plans the jobs on the data at hand, and reads what the output folder has for them. */
export async function openResults(
  jobs: readonly Job[],
  { dataDir, maxSteps, outDir, methods, datasets }: Selection,
): Promise<Results> {
  if (dataDir !== undefined && !existsSync(dataDir)) {
    throw new UqError(
      'DATA_MISSING',
      `--data is "${dataDir}", which does not exist. Give the folder of data sets.`,
    );
  }
  if (existsSync(outDir) && !statPath(outDir)?.isDirectory()) {
    throw new UqError('INVALID_OPTION', `--out is "${outDir}", which is a file. Give a folder.`);
  }
  const plan = await planJobs(jobs, dataDir, maxSteps);
  return Results.open(plan, outDir, chooseJobs(plan, { methods, datasets }));
}
