import { cellText } from '../table/cells.ts';
import { type Column, numberAt, type TypedGrid, textsOf } from '../table/columns.ts';
import { mapStream } from '../table/peek.ts';
import type { LabelColumn } from '../table/roles.ts';
import type { InputTable } from '../table/table.ts';

const MAX_SPELLINGS = 2 ** 18;

/** These columns of a grid as rows of numbers, with their labels and id. */
export function gridMatrix(
  grid: TypedGrid,
  columns: readonly Column[],
  labels: readonly LabelColumn[],
  id?: Column,
): InputTable {
  const [values, texts] = [columns, id ? [...labels, id] : labels].map((some) =>
    some.map(({ index }) => index),
  );
  // Rows of one class share one string.
  const spellings = new Map<string, string>();
  const labelOf = (cell: string): string => {
    const known = spellings.get(cell);
    if (known !== undefined) return known;
    const text = cellText(cell);
    if (spellings.size < MAX_SPELLINGS) spellings.set(cell, text);
    return text;
  };
  const batches = mapStream(grid.batches, (rows) => {
    const plain = grid.readPlain?.(rows, { numbers: values, texts, decimalComma: grid.decimalComma });
    const numbers = plain?.numbers ?? new Float64Array(rows.length * values.length);
    const cells = plain?.texts ?? texts.map((index) => textsOf(rows, { index }));
    for (let i = 0; !plain && i < rows.length; i++)
      for (let k = 0; k < values.length; k++)
        numbers[i * values.length + k] = numberAt(grid, rows[i], values[k]);
    const ids = id && cells.pop()?.map(cellText);
    return {
      at: rows.map(({ at }) => at),
      values: numbers,
      labels: cells.map((column) => column.map(labelOf)),
      ids,
    };
  });
  return { ...grid, width: columns.length, labelColumns: labels, batches };
}
