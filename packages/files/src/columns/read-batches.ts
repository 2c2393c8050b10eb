import { cellText } from '../table/cells.ts';
import { numberReader } from '../table/grid-cells.ts';
import { mapStream } from '../table/peek.ts';
import type { Batch, Grid } from '../table/table.ts';

/** The places of a grid's columns, by role. */
interface Places {
  values: readonly number[];
  labels: readonly number[];
  id?: number;
}

const MAX_SPELLINGS = 2 ** 18;

/** A grid's rows, read by the roles of its columns. */
export function readBatches(
  grid: Grid,
  { values, labels, id }: Places,
  decimalComma: boolean,
): AsyncGenerator<Batch> {
  const texts = id === undefined ? labels : [...labels, id];
  const numberAt = numberReader(grid, decimalComma);
  // Rows of one class share one string.
  const spellings = new Map<string, string>();
  const labelOf = (cell: string): string => {
    const known = spellings.get(cell);
    if (known !== undefined) return known;
    const text = cellText(cell);
    if (spellings.size < MAX_SPELLINGS) spellings.set(cell, text);
    return text;
  };
  return mapStream(grid.batches, (rows) => {
    const plain = grid.readPlain?.(rows, { numbers: values, texts, decimalComma });
    const numbers = plain?.numbers ?? new Float64Array(rows.length * values.length);
    const cells = plain?.texts ?? texts.map((k) => rows.map((row) => cellText(row.cells[k])));
    for (let i = 0; !plain && i < rows.length; i++)
      for (let k = 0; k < values.length; k++) numbers[i * values.length + k] = numberAt(rows[i], values[k]);
    const ids = id === undefined ? undefined : cells.pop()?.map(cellText);
    return {
      at: rows.map(({ at }) => at),
      values: numbers,
      finite: plain !== undefined,
      labels: cells.map((column) => column.map(labelOf)),
      ids,
    };
  });
}
