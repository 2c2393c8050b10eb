import { cellText } from '../table/cells.ts';
import { numberReader } from '../table/grid-cells.ts';
import { mapStream } from '../table/peek.ts';
import { scanLines } from '../table/scan-lines.ts';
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
  const { delimiter, width } = grid;
  const texts = id === undefined ? labels : [...labels, id];
  const layout = delimiter === undefined ? undefined : { delimiter, decimalComma, width, values, texts };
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
    const numbers = new Float64Array(rows.length * values.length);
    const cells = texts.map(() => rows.map(() => ''));
    const unread = layout
      ? scanLines(
          rows.map(({ text = '' }) => text),
          layout,
          numbers,
          cells,
        )
      : [...rows.keys()];
    for (const i of unread) {
      for (let k = 0; k < values.length; k++) numbers[i * values.length + k] = numberAt(rows[i], values[k]);
      for (let k = 0; k < texts.length; k++) cells[k][i] = cellText(rows[i].cells[texts[k]]);
    }
    const ids = id === undefined ? undefined : cells.pop()?.map(cellText);
    return {
      at: rows.map(({ at }) => at),
      values: numbers,
      finite: unread.length === 0,
      labels: cells.map((column) => column.map(labelOf)),
      ids,
    };
  });
}
