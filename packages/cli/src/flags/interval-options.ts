// The flags for a regression model's predictions.
import { type Command, Option } from 'commander';

const FOR_SETS = [
  'method',
  'conditionOn',
  'temperature',
  'lambda',
  'kReg',
  'empty',
  'randomized',
  'ood',
  'labels',
  'labelColumn',
  'classes',
  'input',
];

/** Adds the flags for intervals. A command that calibrates takes the others only beside `--target-column`. */
export function withIntervalOptions(
  command: Command,
  calibrates: boolean,
  more: readonly Option[] = [],
): Command {
  const target = new Option(
    '--target-column <name>',
    `the column of true numbers${calibrates ? ': makes intervals, not sets' : ', to measure coverage'}`,
  );
  const others = [
    new Option(
      '--prediction-column <name>',
      'the column of point predictions (default: prediction, or one like it)',
    ),
    new Option('--lower-column <name>', 'the column of low quantiles (default: lower, or one like it)'),
    new Option('--upper-column <name>', 'the column of high quantiles (default: upper, or one like it)'),
    new Option(
      '--spread-column <name>',
      'the column of expected errors, which scale the intervals (default: spread)',
    ),
    new Option('--group-column <name>', 'make coverage hold for each group in this column'),
    ...more,
  ];
  command.optionsGroup('Regression:').addOption(target.conflicts(calibrates ? [...FOR_SETS, 'columns'] : []));
  for (const option of others) command.addOption(option);
  return command.hook('preAction', () => {
    const stray = others.find((option) => command.getOptionValue(option.attributeName()) !== undefined);
    if (calibrates && stray && command.getOptionValue('targetColumn') === undefined)
      throw new Error(
        `${stray.long} is for intervals. Name the column of true numbers with --target-column.`,
      );
  });
}
