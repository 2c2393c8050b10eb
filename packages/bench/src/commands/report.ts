import { Command } from 'commander';
import { loadPapers, withSelectionOptions } from './selection-options.ts';

/** `uq report`. */
export function reportCommand(loadSuites = loadPapers): Command {
  const command = new Command('report').description(
    'Write the tables and the report from the runs that have finished, and run nothing.',
  );
  const defaultProfile = 'that of the last uq bench in --out, with its seeds, data and cut';
  return withSelectionOptions(command, defaultProfile).action(async (flags) => {
    const { reportSuites } = await import('../benchmark/run-suites.ts');
    console.log(await reportSuites(await loadSuites(), flags));
  });
}
