import { Command } from 'commander';
import { withOutputOptions } from '../flags/file-options.ts';
import { withClassifierOptions } from '../flags/model-options.ts';
import { share, wholeNumber } from '../flags/parsers.ts';

const ALARM_STATUS = 3;

/** `uq drift MODEL FILE`. */
export function driftCommand(): Command {
  const command = new Command('drift')
    .description(
      `Say whether new rows are unlike those that a model knows, and exit with ${ALARM_STATUS} if so.`,
    )
    .argument(
      '<model>',
      "a classifier from uq fit, or the file of any model's outputs that uq calibrate took",
    )
    .argument('<file>', 'new rows of the same kind, which need no labels')
    .option('--false-alarm-rate <share>', 'the chance of an alarm where nothing has changed', share, 0.01)
    .option('--in-order', 'the rows are in time order: look for a change among them, and say where')
    .option('--seed <number>', 'decides the order in which rows are otherwise taken', wholeNumber(0), 0)
    .option('--json', 'print the result as JSON');
  return withOutputOptions(withClassifierOptions(command)).action(async (model: string, file: string) => {
    const { driftFile } = await import('../drift/drift-file.ts');
    if (await driftFile(model, file, command)) process.exitCode = ALARM_STATUS;
  });
}
