import { UqError } from '@uq/tensor-utils';
import { Command } from 'commander';
import {
  loadPapers,
  type SelectionFlags,
  type SuiteLoader,
  withSelectionOptions,
} from './selection-options.ts';

async function report(loadSuites: SuiteLoader, { data, out, ...flags }: SelectionFlags): Promise<void> {
  const { reportSuites } = await import('../benchmark/run-suites.ts');
  const { lastRequest } = await import('../runs/request.ts');
  const last = await lastRequest(out);
  const request = flags.profile ? { profile: flags.profile } : last;
  if (!request) {
    throw new UqError(
      'INVALID_OPTION',
      `--out is "${out}", where no benchmark has left its settings. Give the folder of uq bench, or --profile.`,
    );
  }
  const selection = { ...request, ...flags, dataDir: data ?? last?.dataDir, outDir: out };
  console.log(await reportSuites(await loadSuites(), { ...selection, log: process.stderr }));
}

/** `uq report`. */
export function reportCommand(loadSuites: SuiteLoader = loadPapers): Command {
  const command = new Command('report').description(
    'Write the tables and the report from the runs that have finished, and run nothing.',
  );
  return withSelectionOptions(
    command,
    'that of the last uq bench in --out, with its seeds, data and cut',
  ).action((flags: SelectionFlags) => report(loadSuites, flags));
}
