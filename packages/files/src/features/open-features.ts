// A table of features, opened to be fitted on.
import { UqError } from '@uq/tensor-utils';
import { gridMatrix } from '../columns/grid-matrix.ts';
import { openMatrix } from '../columns/open-matrix.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { type Column, isNumeric, namesOf, type TypedGrid } from '../table/columns.ts';
import { allRows, inBatches } from '../table/peek.ts';
import { type InputTable, placeOf, type ReadRequest, type Values } from '../table/table.ts';
import { findFeatures, noteLeftOut } from './feature-columns.ts';
import { readRecords } from './records.ts';

type FeaturesRequest = ReadRequest & { records?: boolean; groupColumn?: string };

/** An open file of features. The column of groups, if one is named, is the last of its `labelColumns`. */
export interface FeatureTable extends InputTable {
  /** Where the batches hold no numbers: gives these rows as records, once the batches have been read. */
  readRecords?(rows: readonly number[]): ReturnType<typeof readRecords>;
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

async function featureTable(grid: TypedGrid, request: FeaturesRequest): Promise<FeatureTable> {
  const { labels, id, groups, features } = findFeatures(grid, request);
  if (groups.length > 1)
    throw new UqError('INVALID_OPTION', '--group-column names several columns. Name one.');
  // As a prediction, the column of groups is never taken for the truth.
  const texts = [
    ...(request.labelled ? labels : []),
    ...groups.map((column) => ({ ...column, role: 'prediction' as const })),
  ];
  const isEmbedding =
    grid.valuesFrom !== undefined ||
    (features.length > WIDE && features.every(({ numbers }) => numbers.every(Number.isFinite)));
  if (!request.records || isEmbedding || features.length === 0) {
    const columns = numericFeatures(grid, features, request);
    const named = grid.header && grid.valuesFrom === undefined;
    return { ...gridMatrix(grid, columns, texts, id), features: named ? namesOf(columns) : undefined };
  }
  const rows = await allRows(grid);
  const rowAt = (row: number) => rows[row];
  return {
    ...gridMatrix({ ...grid, batches: inBatches(rows.length, rowAt) }, [], texts, id),
    features: grid.header && namesOf(features),
    readRecords: (kept) => readRecords(grid, kept.map(rowAt), features, request.note),
  };
}

/** Opens a file of features. */
export async function openFeatures(path: string, request: FeaturesRequest): Promise<FeatureTable> {
  const table = await openMatrix(path, request);
  if ('columns' in table) return featureTable(table, request);
  if (request.groupColumn === undefined) return table;
  throw invalidFile(table.name, 'holds arrays, and --group-column needs a table. Save it as CSV or Parquet.');
}

/** Throws at a value that is not finite. `at` gives a row's place in the file. */
export function checkFinite(table: InputTable, values: Values, at: (row: number) => number): void {
  const stray = values.findIndex((value) => !Number.isFinite(value));
  if (stray < 0) return;
  const place = placeOf(table, at(Math.floor(stray / table.width)));
  throw new UqError('NON_FINITE', `${place} has the value ${values[stray]}. Repair or remove that row.`);
}
