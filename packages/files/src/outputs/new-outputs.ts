import { describeValue, type OutputKind, UqError } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { matchLabels, tryLabels } from '../labels/match-labels.ts';
import { positions } from '../table/numbered-names.ts';
import { mapStream, peek } from '../table/peek.ts';
import { COLUMN_OPTIONS, type ColumnOptions, checkOptions } from '../table/read-options.ts';
import { type Batch, type InputTable, type RowStream, rowsOf } from '../table/table.ts';
import { bothClasses, namedClass, scoresPrediction } from './binary-score.ts';
import { openOutputs } from './open-outputs.ts';
import { checkValues, detectAppearance } from './output-kind.ts';

/** What a model's earlier outputs were like. */
export interface EarlierOutputs {
  /** What they were taken as. */
  kind: OutputKind;
  /** The name of each class, unless they went by position. */
  classes?: readonly string[];
  /** 1 for a sigmoid output, and otherwise the number of classes. */
  columns: number;
  /** Whether they were logits that had been through no softmax. */
  raw: boolean;
  /** What they came from, for messages. */
  source: string;
}

/** Fewer values than this can look like probabilities by chance. */
const VALUES_TO_JUDGE = 10;

/** One column of scores as the earlier outputs were read: for the second class, or for each row's predicted class. */
async function asEarlier(given: InputTable, classes: readonly string[], earlier: EarlierOutputs) {
  const { kind, columns, source } = earlier;
  const [[first], batches] = await peek(given.batches, () => true);
  const table = { ...given, batches };
  const remedy = `but ${source} takes the score of the class ${describeValue(classes[1])}. Give that class's column, and name it so.`;
  const named = namedClass(table.heading, classes);
  if (named === 0 && columns === 1)
    throw invalidFile(table.name, `has only ${describeValue(table.heading)}, ${remedy}`);
  const listOf = ({ labels, at }: Batch, k: number) => ({
    ...table,
    texts: labels[k],
    at: (row: number) => at[row],
  });
  const column = table.labelColumns.findIndex(({ role }, k) => {
    const predicted =
      (role === 'prediction' || (role === 'label' && columns === 2)) && tryLabels(listOf(first, k), classes);
    // For rows that are all predicted as the second class, the two readings are one.
    return predicted && scoresPrediction(first.values, predicted) && (columns === 2 || predicted.includes(0));
  });
  if (kind !== 'probabilities' || named !== undefined || column < 0 || classes.length > 2) return table;
  if (columns === 1)
    throw invalidFile(table.name, `seems to have the probability of each row's predicted class, ${remedy}`);
  const converted = mapStream(batches, (batch) => {
    const predicted = matchLabels(listOf(batch, column), classes, () => {});
    return { ...batch, values: bothClasses(batch.values, predicted) };
  });
  return { ...table, width: 2, batches: converted };
}

/** Streams more outputs of a model, which need no labels, in the order of its earlier classes, as `uq predict` does. */
export async function streamOutputs(
  path: string,
  earlier: EarlierOutputs,
  options: ColumnOptions = {},
): Promise<RowStream> {
  const request = checkOptions(path, options, COLUMN_OPTIONS);
  const { kind, columns, source } = earlier;
  const classes = earlier.classes ?? positions(Math.max(columns, 2));
  const opened = await openOutputs(path, { ...request, wanted: kind, labelled: false, classes, lean: true });
  const table = opened.width === 1 ? await asEarlier(opened, classes, earlier) : opened;
  if (table.width !== columns) {
    throw new UqError(
      'CLASS_COUNT_MISMATCH',
      `${table.name} has ${table.width} columns of numbers, but ${source} has ${columns}. Give the same model's outputs.`,
    );
  }
  const [[first], batches] = await peek(table.batches, () => true);
  if (kind === 'probabilities' || (earlier.raw && first.values.length >= VALUES_TO_JUDGE)) {
    const appearance = detectAppearance(
      { ...table, declared: kind === 'logits' && columns > 1 ? kind : table.declared },
      rowsOf(first.values, columns).map((values, row) => ({ at: first.at[row], values })),
    );
    if ((appearance === 'probabilities') !== (kind === 'probabilities')) {
      throw new UqError(
        'INVALID_INPUT',
        `${table.name} holds ${appearance}, but ${source} is for ${kind}. Give the model's ${kind}.`,
      );
    }
  }
  const checked = mapStream(batches, (batch) => {
    checkValues(table, batch.values, (row) => batch.at[row], kind);
    return { rows: rowsOf(batch.values, columns), ids: batch.ids };
  });
  return { name: table.name, batches: checked };
}
