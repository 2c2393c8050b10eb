// The flags that the commands on users' files share.

import { DEFAULT_IMAGE_MODEL } from '@uq/embed';
import type { Command } from 'commander';
import { withEncoderOptions } from './network-options.ts';
import { choice, wholeNumber } from './parsers.ts';

/** Adds the flags that say how to read any table. */
export function withTableOptions(command: Command): Command {
  return command
    .option(
      '--label-column <name>',
      'the column or array of true classes, by name or number (default: label)',
    )
    .option('--id-column <name>', 'the column that identifies a row (default: id, or one like it)')
    .option('--no-header', 'the first line is data, even if it looks like names')
    .option('--encoding <name>', 'the code page of a file that is not Unicode, such as windows-1251')
    .option('--sheet <name>', 'the sheet of a workbook, by name or number (default: the only table)')
    .option(
      '--split <names>',
      'the splits of a folder to read: train,val or all (default: the one that suits the command)',
    );
}

/** The heading in `--help` of the flags below. */
export const READING = 'Reading the file:';

/** Adds those, and the flags that pick its columns of numbers. */
export function withReadOptions(command: Command): Command {
  return withTableOptions(command.optionsGroup(READING))
    .option('--columns <names>', 'the columns of numbers, as a,b,c or first..last, or their array')
    .option('--ignore-columns <names>', 'columns to leave out');
}

/** Adds the flags of {@link withReadOptions}, and those for labels and class names. */
function withLabelOptions(command: Command): Command {
  return withReadOptions(command)
    .option('--labels <file>', 'a file with the true class of each row')
    .option('--classes <names>', 'the class names in order: a,b,c or a file');
}

/** Adds the flags with which `uq fit` and `uq labels` read and clean labelled examples. */
export function withTrainingOptions(command: Command): Command {
  command
    .option('--group-column <name>', 'the column that says which rows belong together, such as a patient')
    .option(
      '--seed <number>',
      'decides the splits, the search for neighbours and all training',
      wholeNumber(0),
      0,
    );
  withEncoderOptions(command, DEFAULT_IMAGE_MODEL)
    .optionsGroup('Cleaning:')
    .option('--corrections <file>', "the corrections.csv of a report's review; the input is not changed")
    .option('--test <file>', 'test rows, to name those that are in the input too');
  return withLabelOptions(command);
}

/** Adds the flags for a file of labelled outputs. */
export function withOutputOptions(command: Command): Command {
  return withLabelOptions(command).addOption(
    choice('--input <kind>', 'what the numbers are (default: detected)', ['logits', 'probabilities']),
  );
}

/** Those of them that only labelled outputs of a classifier have a use for. */
export const OUTPUTS_ONLY = ['labels', 'classes', 'input'];

/** The help of the argument that names a file of outputs. */
export const OUTPUTS_FILE =
  "a model's outputs: CSV, TSV, JSON, JSON Lines, Parquet, .xlsx, NumPy or safetensors; - reads standard input";
