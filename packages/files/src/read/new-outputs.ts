import { describeValue, UqError } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { positions } from '../table/names.ts';
import { mapStream, peek } from '../table/peek.ts';
import { type Batch, type InputTable, type ReadRequest, rowsOf } from '../table/table.ts';
import { bothClasses, namedClass, scoresPrediction } from './lone-score.ts';
import { matchLabels, tryLabels } from './match-labels.ts';
import { openTable } from './open-table.ts';
import type { OutputKind } from './output-kind.ts';
import { checkValues, detectAppearance } from './output-kind.ts';

/** What a model's earlier outputs were like. */
export interface Expected {
  kind: OutputKind;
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

/** A lone score as the earlier outputs were read: for the second class, or for each row's predicted class. */
async function asEarlier(
  given: InputTable,
  classes: readonly string[],
  { kind, columns, source }: Expected,
): Promise<InputTable> {
  const { name, unit, heading } = given;
  const [[first], batches] = await peek(given.batches, () => true);
  const table = { ...given, batches };
  const named = namedClass(heading, classes);
  if (named === 0 && columns === 1) {
    throw invalidFile(
      name,
      `has only ${describeValue(heading)}, but ${source} takes the score of the class ${describeValue(classes[1])}. Give that class's column, and name it so.`,
    );
  }
  const listOf = ({ labels, at }: Batch, k: number) => ({
    name,
    unit,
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
  if (columns === 1) {
    throw invalidFile(
      name,
      `seems to have the probability of each row's predicted class, but ${source} takes that of the class ${describeValue(classes[1])}. Give that class's column, and name it so.`,
    );
  }
  const converted = mapStream(batches, (batch) => ({
    ...batch,
    values: bothClasses(
      batch.values,
      matchLabels(listOf(batch, column), classes, () => {}),
    ),
  }));
  return { ...table, rowShape: [2], batches: converted };
}

/** Opens more outputs of the same model, with their columns in the order of the earlier ones. */
export async function openNewOutputs(
  path: string,
  expected: Expected,
  request: Omit<ReadRequest, 'wanted' | 'labelled' | 'classes'>,
): Promise<InputTable> {
  const { kind, columns, source } = expected;
  const classes = expected.classes ?? positions(Math.max(columns, 2));
  const opened = await openTable(path, { ...request, wanted: kind, labelled: false, classes, lean: true });
  const table = opened.rowShape[0] === 1 ? await asEarlier(opened, classes, expected) : opened;
  if (table.rowShape[0] !== columns) {
    throw new UqError(
      'CLASS_COUNT_MISMATCH',
      `${table.name} has ${table.rowShape[0]} columns of numbers, but ${source} has ${columns}. Give the same model's outputs.`,
    );
  }
  const [[first], batches] = await peek(table.batches, () => true);
  if (kind === 'probabilities' || (expected.raw && first.values.length >= VALUES_TO_JUDGE)) {
    const look = detectAppearance(
      { ...table, declared: kind === 'logits' && columns > 1 ? kind : table.declared },
      rowsOf(first).map((values, row) => ({ at: first.at[row], values })),
    );
    if ((look === 'probabilities') !== (kind === 'probabilities')) {
      throw new UqError(
        'INVALID_INPUT',
        `${table.name} holds ${look}, but ${source} is for ${kind}. Give the model's ${kind}.`,
      );
    }
  }
  const checked = mapStream(batches, (batch) => {
    checkValues(table, batch.values, (row) => batch.at[row], kind);
    return batch;
  });
  return { ...table, batches: checked };
}
