// The flags that `uq bench` and `uq report` share.

import { choice, listOf, wholeNumber } from '@uq/cli';
import type { Command } from 'commander';
import { CHOICES, DEFAULT_OUT } from '../options/benchmark-options.ts';
import type { Suite } from '../tables/suite.ts';

/** Loads every paper's suite, only when a command needs them. */
export const loadPapers = async (): Promise<readonly Suite[]> => (await import('../suites/index.ts')).SUITES;

/** Adds the flags that choose the runs and the output folder. */
export function withSelectionOptions(command: Command, defaultProfile: string): Command {
  return command
    .addOption(
      choice('--profile <name>', `the size of the benchmark (default: ${defaultProfile})`, CHOICES.profile),
    )
    .option(
      '--tables <ids...>',
      'tables or whole papers, such as gem-1,ecp (default: all)',
      listOf((id) => id.toLowerCase()),
    )
    .option('--data <dir>', 'the folder of data sets, for the cpu and paper profiles')
    .option('--out <dir>', 'the folder for results and the report', DEFAULT_OUT)
    .option(
      '--seeds <numbers...>',
      "seeds in place of the profile's own, such as 0,1,2",
      listOf(wholeNumber(0)),
    )
    .option(
      '--max-steps <count>',
      'cut each training to this many steps, and mark its results',
      wholeNumber(1),
    );
}
