// A table of features, opened to be fitted on.
import { UqError } from '@uq/tensor-utils';
import { gridMatrix } from '../columns/grid-matrix.ts';
import { openMatrix } from '../columns/open-matrix.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { checkFitsInMemory } from '../errors/limits.ts';
import { countValues } from '../numpy/npy-header.ts';
import { type Column, isNumeric, namesOf, type TypedGrid, textsOf } from '../table/columns.ts';
import { mapStream } from '../table/peek.ts';
import { type GridRow, type InputTable, placeOf, type ReadRequest, type Values } from '../table/table.ts';
import { readCell } from '../table/typed-cells.ts';
import { findFeatures, noteLeftOut } from './feature-columns.ts';

/** How to read features. */
export interface FeaturesRequest extends ReadRequest {
  /** Whether any table but a wide one of numbers is wanted as records. */
  records?: boolean;
  groupColumn?: string;
}

/** An open file of features. The column of groups, if one is named, is the last of its `labelColumns`. */
export interface FeatureTable extends InputTable {
  /** For a table that may become records. `rows` fills as the batches are read, unless they hold the numbers. */
  cells?: { grid: TypedGrid; columns: Column[]; rows: GridRow[] };
}

/** More columns than this, all of numbers, are an embedding or pixels, which need no encoding. */
const WIDE = 50;

/** A table's columns of numbers, or the list that stands for all of them. Any other feature is named in a note. */
export function numericFeatures(
  grid: TypedGrid,
  features: Column[],
  { columns, note }: ReadRequest,
): Column[] {
  const { valuesFrom } = grid;
  if (valuesFrom !== undefined) {
    const beside = features.filter(({ index, type }) => index < valuesFrom && type !== 'empty');
    noteLeftOut(grid, beside, 'as a list of numbers was read. --columns names others', note);
    return grid.columns.slice(valuesFrom);
  }
  const texts = columns === undefined ? features.filter((column) => !isNumeric(column)) : [];
  noteLeftOut(grid, texts, 'as only numbers are features here', note);
  if (features.length > texts.length) return texts.length > 0 ? features.filter(isNumeric) : features;
  throw invalidFile(grid.name, 'has no columns of numbers. If it holds texts, name them with --text-column.');
}

/** The grid with NaN for a gap among its numbers, where that would be an error. */
function allowingGaps(grid: TypedGrid): TypedGrid {
  const numberAt = (row: GridRow, index: number) =>
    Number(readCell(grid, row, { index, type: 'number' }) ?? Number.NaN);
  return {
    ...grid,
    readPlain(rows, wanted) {
      const plain = grid.readPlain?.(rows, wanted);
      if (plain) return plain;
      const width = wanted.numbers.length;
      const numbers = new Float64Array(rows.length * width);
      for (let i = 0; i < numbers.length; i++)
        numbers[i] = numberAt(rows[Math.floor(i / width)], wanted.numbers[i % width]);
      return { numbers, texts: wanted.texts.map((index) => textsOf(rows, { index })) };
    },
  };
}

function featureTable(grid: TypedGrid, request: FeaturesRequest): FeatureTable {
  const { labels, id, groups, features } = findFeatures(grid, request);
  // As a prediction, the column of groups is never taken for the truth.
  const texts = [
    ...(request.labelled ? labels : []),
    ...groups.map((column) => ({ ...column, role: 'prediction' as const })),
  ];
  const headings = (columns: Column[]) =>
    grid.header && grid.valuesFrom === undefined ? namesOf(columns) : undefined;
  if (!request.records || grid.valuesFrom !== undefined) {
    const columns = numericFeatures(grid, features, request);
    return { ...gridMatrix(grid, columns, texts, id), features: headings(columns) };
  }
  if (features.length === 0)
    throw invalidFile(grid.name, 'has no columns but labels and ids. Name the features with --columns.');
  const rows: GridRow[] = [];
  const batches = mapStream(grid.batches, (batch) => {
    checkFitsInMemory(grid.name, rows.length, grid.width);
    for (const row of batch) rows.push(row);
    return batch;
  });
  const table =
    features.length > WIDE && features.every(isNumeric)
      ? gridMatrix(allowingGaps(grid), features, texts, id)
      : gridMatrix({ ...grid, batches }, [], texts, id);
  return { ...table, features: headings(features), cells: { grid, columns: features, rows } };
}

/** Opens a file of features. */
export async function openFeatures(path: string, request: FeaturesRequest): Promise<FeatureTable> {
  const table = await openMatrix(path, request, (grid) => featureTable(grid, request));
  if (request.groupColumn === undefined || table.labelColumns.at(-1)?.role === 'prediction') return table;
  throw new UqError(
    'INVALID_OPTION',
    `${table.name} holds arrays, and --group-column needs a table. Save it as CSV or Parquet.`,
  );
}

/** Throws at a value that is not finite. `at` gives a row's place in the file. */
export function checkFinite(table: InputTable, values: Values, at: (row: number) => number): void {
  const stray = values.findIndex((value) => !Number.isFinite(value));
  if (stray < 0) return;
  const place = placeOf(table, at(Math.floor(stray / countValues(table.rowShape))));
  throw new UqError('NON_FINITE', `${place} has the value ${values[stray]}. Repair or remove that row.`);
}
