import { UqError } from '@uq/tensor-utils';
import { positions } from '../table/names.ts';
import { mapBatches, peek } from '../table/peek.ts';
import type { InputTable, ReadRequest } from '../table/table.ts';
import { openTable } from './open-table.ts';
import type { OutputKind } from './output-kind.ts';
import { checkedValues, detectLook } from './output-kind.ts';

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

/** Opens more outputs of the same model, with their columns in the order of the earlier ones. */
export async function openNewOutputs(
  path: string,
  expected: Expected,
  request: Omit<ReadRequest, 'wanted' | 'labelled' | 'classes'>,
): Promise<InputTable> {
  const { kind, columns, source } = expected;
  const classes = expected.classes ?? positions(Math.max(columns, 2));
  const table = await openTable(path, { ...request, wanted: kind, labelled: false, classes });
  if (table.rowShape[0] !== columns) {
    throw new UqError(
      'CLASS_COUNT_MISMATCH',
      `${table.name} has ${table.rowShape[0]} columns of numbers, but ${source} has ${columns}. Give the same model's outputs.`,
    );
  }
  const [[first], batches] = await peek(table.batches, () => true);
  if (kind === 'probabilities' || (expected.raw && first.length * columns >= VALUES_TO_JUDGE)) {
    const look = detectLook(
      { ...table, declared: kind === 'logits' && columns > 1 ? kind : table.declared },
      first,
    );
    if ((look === 'probabilities') !== (kind === 'probabilities')) {
      throw new UqError(
        'INVALID_INPUT',
        `${table.name} holds ${look}, but ${source} is for ${kind}. Give the model's ${kind}.`,
      );
    }
  }
  return {
    ...table,
    batches: mapBatches(batches, (row) => ({ ...row, values: checkedValues(table, row, kind) })),
  };
}
