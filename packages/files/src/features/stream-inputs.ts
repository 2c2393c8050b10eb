// New rows, read as those that a classifier was fitted on.
import { gridMatrix } from '../columns/grid-matrix.ts';
import { openMatrix } from '../columns/open-matrix.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { countValues } from '../numpy/npy-header.ts';
import { type Column, namesOf, type TypedGrid, textsOf } from '../table/columns.ts';
import { listNames, matchNames } from '../table/names.ts';
import { mapStream } from '../table/peek.ts';
import { COLUMN_OPTIONS, type ColumnOptions, checkOptions } from '../table/read-options.ts';
import { findRoles } from '../table/roles.ts';
import { type ReadRequest, type RowStream, rowsOf } from '../table/table.ts';
import type { CellType } from '../table/typed-cells.ts';
import { findFeatures, noteLeftOut } from './feature-columns.ts';
import { checkFinite, numericFeatures } from './open-features.ts';
import {
  dateOrderOf,
  type FileRecord,
  mayBeThousands,
  numbersAsRecords,
  type RecordLayout,
  toRecords,
} from './records.ts';

/** What a classifier was fitted on. */
export interface FittedInputs {
  /** The heading of each feature, if the table had a header. */
  features?: string[];
  /** How many features a row had. */
  featureCount?: number;
  /** The option of that name, which in a table with no header is the labels' place. */
  labelColumn?: string;
}

/** What a classifier of records was fitted on. */
export interface FittedRecords extends FittedInputs {
  /** As `readInputs` gave it. */
  layout: RecordLayout;
  /** The classifier's `columns`: the keys that it reads, and their types. */
  columns: readonly {
    /** The key. */
    name: string;
    /** What its cells are read as. */
    type: CellType;
  }[];
}

/** Some records from a file. */
export interface RecordBatch {
  /** Each row's values. */
  rows: FileRecord[];
  /** Each row's id, if a column holds them. */
  ids?: string[];
}

/** The fitted columns by their headings, whatever those are and whatever else the table has. */
function byHeading(grid: TypedGrid, features: string[], request: ReadRequest) {
  const places = matchNames(features, namesOf(grid.columns));
  const absent = features.filter((_, k) => places[k] === undefined);
  if (absent.length > 0)
    throw invalidFile(
      grid.name,
      `lacks ${listNames(absent)}. The classifier was fitted on ${listNames(features)}.`,
    );
  const columns = places.map((place) => grid.columns[place as number]);
  return { columns, id: findRoles(grid, { ...request, classes: features }).id };
}

/** With no header, only the count shows a column of labels. A classifier that stores no count took only fractions. */
function withoutLabels(
  grid: TypedGrid,
  columns: Column[],
  fitted: FittedInputs,
  request: ReadRequest,
): Column[] {
  if (grid.header || request.columns !== undefined) return columns;
  const unlabelled = columns.filter(({ index }) => index + 1 !== Number(fitted.labelColumn));
  const fractions = 'layout' in fitted ? [] : columns.filter(({ type }) => type === 'float');
  const count = fitted.featureCount ?? fitted.features?.length ?? fractions.length;
  const kept =
    [columns, unlabelled, fractions].find(({ length }) => length === count && count > 0) ?? columns;
  const taken = new Set(kept);
  const others = columns.filter((column) => !taken.has(column));
  noteLeftOut(grid, others, 'as the classifier takes fewer columns', request.note);
  return kept;
}

/** Checks the number of columns that were taken by their order. */
function checkOrder(
  name: string,
  found: number,
  { features, featureCount }: FittedInputs,
  { note }: ReadRequest,
): void {
  const width = featureCount ?? features?.length ?? found;
  if (found !== width) {
    throw invalidFile(
      name,
      `has ${found} values in a row, but the classifier was fitted on ${width}. Name them with --columns, or the label with --label-column.`,
    );
  }
  if (features)
    note(`${name}: its columns have no names, and were taken in the order ${listNames(features)}.`);
}

function requestOf(path: string, options: ColumnOptions): ReadRequest {
  return {
    ...checkOptions(path, options, COLUMN_OPTIONS),
    wanted: 'features',
    labelled: false,
    purpose: 'all',
  };
}

/** Streams new rows of numbers for a classifier, as `uq predict` does. Columns are matched by name where both tables have names. */
export async function streamInputs(
  path: string,
  fitted: FittedInputs,
  options: ColumnOptions = {},
): Promise<RowStream> {
  const request = requestOf(path, options);
  const table = await openMatrix(path, request, (grid) => {
    if (fitted.features && grid.header && grid.valuesFrom === undefined) {
      const { columns, id } = byHeading(grid, fitted.features, request);
      return { ...gridMatrix(grid, columns, [], id), features: fitted.features };
    }
    const { id, features } = findFeatures(grid, request);
    return gridMatrix(
      grid,
      withoutLabels(grid, numericFeatures(grid, features, request), fitted, request),
      [],
      id,
    );
  });
  const width = countValues(table.rowShape);
  if (!table.features) checkOrder(table.name, width, fitted, request);
  const batches = mapStream(table.batches, (batch) => {
    checkFinite(table, batch.values, (row) => batch.at[row]);
    return { rows: rowsOf(batch.values, width), ids: batch.ids };
  });
  return { name: table.name, batches };
}

/** Streams new records in the same way. Each column is read as the type that it had in the fit. */
export async function streamRecords(
  path: string,
  fitted: FittedRecords,
  options: ColumnOptions = {},
): Promise<RowStream<RecordBatch>> {
  const { features, layout } = fitted;
  const types = new Map(fitted.columns.map(({ name, type }) => [name, type]));
  const used = <T>(list: readonly T[]) => list.filter((_, k) => types.has(layout.keys[k]));
  const keys = used(layout.keys);
  // In a table of text alone, nothing shows that the first line is no header.
  const headless = !features && fitted.columns.every(({ type }) => type === 'text');
  const request = requestOf(path, headless ? { ...options, header: false } : options);
  const byOrder = (grid: TypedGrid) => {
    const { id, features: found } = findFeatures(grid, request);
    const all = grid.valuesFrom === undefined ? found : numericFeatures(grid, found, request);
    const columns = withoutLabels(grid, all, fitted, request);
    checkOrder(grid.name, columns.length, fitted, request);
    return { id, columns: used(columns) };
  };
  let batches: AsyncIterable<RecordBatch> | undefined;
  const table = await openMatrix(path, request, (grid) => {
    const named = features && grid.header && grid.valuesFrom === undefined;
    const { columns, id } = named ? byHeading(grid, used(features), request) : byOrder(grid);
    const fields = columns.map(({ index }, k) => ({
      index,
      key: keys[k],
      type: types.get(keys[k]) as CellType,
    }));
    const order = dateOrderOf(grid.sample, fields) ?? layout.dateOrder;
    const decimalComma = grid.decimalComma && (layout.decimalComma || !mayBeThousands(grid, fields));
    batches = mapStream(grid.batches, (rows) => ({
      rows: toRecords({ ...grid, decimalComma }, rows, fields, order),
      ids: id && textsOf(rows, id),
    }));
    return gridMatrix(grid, [], []);
  });
  if (batches) return { name: table.name, batches };
  // An array has no grid, and holds the columns in their order.
  checkOrder(table.name, countValues(table.rowShape), fitted, request);
  batches = mapStream(table.batches, ({ values, ids }) => ({
    rows: numbersAsRecords(values, layout.keys),
    ids,
  }));
  return { name: table.name, batches };
}
