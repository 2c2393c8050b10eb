// Features as rows of numbers.

import { UqError } from '@uq/tensor-utils';
import { gridMatrix } from '../columns/grid-matrix.ts';
import { openMatrix } from '../columns/open-matrix.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { countValues } from '../numpy/npy-header.ts';
import { type Column, isNumeric, namesOf, type TypedGrid } from '../table/columns.ts';
import { listNames, matchNames, numberOrder } from '../table/names.ts';
import { mapStream } from '../table/peek.ts';
import { COLUMN_OPTIONS, type ColumnOptions, checkOptions } from '../table/read-options.ts';
import { findRoles } from '../table/roles.ts';
import {
  type InputTable,
  placeOf,
  type ReadRequest,
  type RowStream,
  rowsOf,
  type Values,
} from '../table/table.ts';
import { findFeatures, noteLeftOut } from './feature-columns.ts';

/** What a classifier was fitted on. */
export interface FittedInputs {
  /** The heading of each number, if the table had a header. */
  features?: string[];
  /** How many numbers a row had. */
  featureCount?: number;
  /** The option of that name, which in a table with no header is the labels' place. */
  labelColumn?: string;
}

/** A table's columns of numbers, or the list that stands for all of them. Any other feature is named in a note. */
function numericFeatures(grid: TypedGrid, features: Column[], { columns, note }: ReadRequest): Column[] {
  const { valuesFrom } = grid;
  if (valuesFrom !== undefined) {
    const beside = features.filter(({ index, type }) => index < valuesFrom && type !== 'empty');
    noteLeftOut(grid, beside, 'as a list of numbers was read. --columns names others', note);
    return grid.columns.slice(valuesFrom);
  }
  const texts = columns === undefined ? features.filter((column) => !isNumeric(column)) : [];
  noteLeftOut(grid, texts, 'as only numbers are features. Give a category as columns of 0 and 1', note);
  if (features.length > texts.length) return texts.length > 0 ? features.filter(isNumeric) : features;
  throw invalidFile(grid.name, 'has no columns of numbers. If it holds texts, name them with --text-column.');
}

function featureMatrix(
  grid: TypedGrid,
  request: ReadRequest,
  narrow = (columns: Column[]) => columns,
): InputTable {
  const { labels, id, features } = findFeatures(grid, request);
  const numeric = narrow(numericFeatures(grid, features, request));
  const columns = numberOrder(namesOf(numeric)).map((k) => numeric[k]);
  const named = grid.header && grid.valuesFrom === undefined;
  return {
    ...gridMatrix(grid, columns, request.labelled ? labels : [], id),
    features: named ? namesOf(columns) : undefined,
  };
}

/** Opens a file of features. */
export function openInputs(path: string, request: ReadRequest): Promise<InputTable> {
  return openMatrix(path, request, (grid) => featureMatrix(grid, request));
}

/** New rows have the fitted columns, whatever those are named and whatever else they have. */
function fittedMatrix(grid: TypedGrid, fitted: FittedInputs, request: ReadRequest): InputTable {
  const { features, featureCount = features?.length, labelColumn } = fitted;
  if (features && grid.header && grid.valuesFrom === undefined) {
    const places = matchNames(features, namesOf(grid.columns));
    const absent = features.filter((_, k) => places[k] === undefined);
    if (absent.length > 0)
      throw invalidFile(
        grid.name,
        `lacks ${listNames(absent)}. The classifier was fitted on ${listNames(features)}.`,
      );
    const columns = places.map((place) => grid.columns[place as number]);
    return {
      ...gridMatrix(grid, columns, [], findRoles(grid, { ...request, classes: features }).id),
      features,
    };
  }
  if (grid.header || request.columns !== undefined) return featureMatrix(grid, request);
  // With no header, only the count shows a column of labels. A classifier that stores no count took only fractions.
  return featureMatrix(grid, request, (columns) => {
    const unlabelled = columns.filter(({ index }) => index + 1 !== Number(labelColumn));
    const fractions = columns.filter(({ type }) => type === 'float');
    const count = featureCount ?? fractions.length;
    const kept =
      [columns, unlabelled, fractions].find(({ length }) => length === count && count > 0) ?? columns;
    const taken = new Set(kept);
    const others = columns.filter((column) => !taken.has(column));
    noteLeftOut(grid, others, 'as the classifier takes fewer numbers', request.note);
    return kept;
  });
}

/** Throws at a value that is not finite. `at` gives a row's place in the file. */
export function checkFinite(table: InputTable, values: Values, at: (row: number) => number): void {
  const stray = values.findIndex((value) => !Number.isFinite(value));
  if (stray < 0) return;
  const place = placeOf(table, at(Math.floor(stray / countValues(table.rowShape))));
  throw new UqError('NON_FINITE', `${place} has the value ${values[stray]}. Repair or remove that row.`);
}

/** Streams new rows for a classifier, as `uq predict` does. Columns are matched by name where both tables have names. */
export async function streamInputs(
  path: string,
  fitted: FittedInputs,
  options: ColumnOptions = {},
): Promise<RowStream> {
  const checked = checkOptions(path, options, COLUMN_OPTIONS);
  const request: ReadRequest = { ...checked, wanted: 'features', labelled: false };
  const table = await openMatrix(path, request, (grid) => fittedMatrix(grid, fitted, request));
  const [found, width] = [countValues(table.rowShape), fitted.featureCount ?? fitted.features?.length];
  if (width !== undefined && found !== width) {
    throw invalidFile(
      table.name,
      `has ${found} numbers in a row, but the classifier was fitted on ${width}. Name them with --columns, or the label with --label-column.`,
    );
  }
  if (fitted.features && !table.features)
    request.note(
      `${table.name}: its columns have no names, and were taken in the order ${listNames(fitted.features)}.`,
    );
  const batches = mapStream(table.batches, (batch) => {
    checkFinite(table, batch.values, (row) => batch.at[row]);
    return { rows: rowsOf(batch.values, found), ids: batch.ids };
  });
  return { name: table.name, batches };
}
