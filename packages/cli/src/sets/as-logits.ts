import type { Values } from '@uq/files';
import { maskMarkers, type OutputKind, readOutputs } from '@uq/tensor-utils';

/** Logits for every class, whatever the kind. One sigmoid output is the score of class 1. */
export function asLogits(rows: readonly Values[], kind: OutputKind): readonly Values[] {
  if (kind === 'logits' && rows[0].length > 1) {
    for (const row of rows) maskMarkers(row);
    return rows;
  }
  const { row } = readOutputs(rows, { kind });
  return rows.map((_, i) =>
    new Float64Array(row(i)).map((value) => (kind === 'logits' ? value : Math.log(Math.max(value, 0)))),
  );
}
