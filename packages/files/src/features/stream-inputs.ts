// New rows, read as those that a classifier was fitted on.
import { gridMatrix } from '../columns/grid-matrix.ts';
import { openMatrix } from '../columns/open-matrix.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { namesOf, type TypedGrid, textsOf } from '../table/columns.ts';
import { listNames, matchNames } from '../table/names.ts';
import { mapStream } from '../table/peek.ts';
import { COLUMN_OPTIONS, type ColumnOptions, checkOptions, type Note } from '../table/read-options.ts';
import { findRoles } from '../table/roles.ts';
import {
  type InputTable,
  linesOf,
  type ReadRequest,
  type RowBatch,
  type RowLines,
  type RowStream,
  rowsOf,
} from '../table/table.ts';
import { type CellType, recordReader } from '../table/typed-cells.ts';
import { findFeatures, noteLeftOut } from './feature-columns.ts';
import { checkFinite, numericFeatures } from './open-features.ts';
import type { FileRecord, RecordLayout } from './records.ts';

/** What a classifier was fitted on. */
export interface FittedInputs {
  /** The heading of each feature, if the table had a header. */
  features?: string[];
  /** How many features a row had. */
  featureCount?: number;
  /** The option of that name, which in a table with no header is the labels' place. */
  labelColumn?: string;
  /** For records: as `readInputs` gave it. */
  layout?: RecordLayout;
  /** For records: the type of each key that the classifier reads. */
  types?: ReadonlyMap<string, CellType>;
}

/** Some rows from a file. */
export interface InputBatch extends Pick<RowBatch, 'ids'> {
  /** Records where the fit had them and the file is no array, and else each row's numbers. */
  rows: FileRecord[] | RowBatch['rows'];
  /** Where a text or a sheet has these rows. */
  lines?: RowLines;
}

/** Checks the number of columns that were taken by their order. */
function checkOrder(name: string, found: number, fitted: FittedInputs, note: Note): void {
  const { features, featureCount = features?.length ?? found } = fitted;
  if (found !== featureCount) {
    throw invalidFile(
      name,
      `has ${found} values in a row, but the classifier was fitted on ${featureCount}. Name them with --columns, or the label with --label-column.`,
    );
  }
  if (features)
    note(`${name}: its columns have no names, and were taken in the order ${listNames(features)}.`);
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

/** The fitted columns by their order. With no header, only their count shows a column of labels. */
function byOrder(grid: TypedGrid, fitted: FittedInputs, request: ReadRequest) {
  const { id, features } = findFeatures(grid, request);
  const all =
    fitted.layout && grid.valuesFrom === undefined ? features : numericFeatures(grid, features, request);
  const unlabelled = all.filter(({ index }) => index + 1 !== Number(fitted.labelColumn));
  // A classifier that stores no count took only fractions.
  const fractions = fitted.layout ? [] : all.filter(({ type }) => type === 'float');
  const count = fitted.featureCount ?? fitted.features?.length ?? fractions.length;
  const choices = grid.header || request.columns !== undefined ? [] : [all, unlabelled, fractions];
  const columns = choices.find(({ length }) => length === count && count > 0) ?? all;
  const taken = new Set(columns);
  const others = all.filter((column) => !taken.has(column));
  noteLeftOut(grid, others, 'as the classifier takes fewer columns', request.note);
  checkOrder(grid.name, columns.length, fitted, request.note);
  return { columns, id };
}

function streamNumbers(table: InputTable): RowStream<InputBatch> {
  const batches = mapStream(table.batches, ({ values, at, ids }) => {
    checkFinite(table, values, (row) => at[row]);
    return { rows: rowsOf(values, table.width), ids, lines: linesOf(table.unit, at) };
  });
  return { name: table.name, batches };
}

/** Streams new rows for a classifier, as `uq predict` does. Each column is read as the type that it had in the fit. */
export async function streamInputs(
  path: string,
  fitted: FittedInputs,
  options: ColumnOptions = {},
): Promise<RowStream<InputBatch>> {
  const { features, layout, types } = fitted;
  const checked = checkOptions(path, options, COLUMN_OPTIONS);
  const request: ReadRequest = { ...checked, wanted: 'features', labelled: false, heldOut: true };
  // In a table of text alone, nothing shows that the first line is no header.
  if (!features && types && [...types.values()].every((type) => type === 'text')) request.header = false;
  const opened = await openMatrix(path, request);
  if (!('columns' in opened)) {
    checkOrder(opened.name, opened.width, fitted, request.note);
    return streamNumbers(opened);
  }
  const used = <T>(list: T[]) => (layout ? list.filter((_, k) => types?.has(layout.keys[k])) : list);
  const named = features && opened.header && opened.valuesFrom === undefined;
  const { columns, id } = named
    ? byHeading(opened, used(features), request)
    : byOrder(opened, fitted, request);
  if (!layout) return streamNumbers(gridMatrix(opened, columns, [], id));
  const places = named ? columns : used(columns);
  const fields = used(layout.keys).map((name, k) => ({
    ...places[k],
    name,
    type: types?.get(name) ?? 'text',
    unit: layout.units?.[name],
  }));
  const { read } = recordReader(opened, fields, layout);
  const batches = mapStream(opened.batches, (rows) => {
    const at = rows.map((row) => row.at);
    return { rows: rows.map(read), ids: id && textsOf(rows, id), lines: linesOf(opened.unit, at) };
  });
  return { name: opened.name, batches };
}
