// A column whose cells are whole rows of values, spread into columns.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { checkWidth } from '../errors/limits.ts';
import { looksNumeric } from '../table/cells.ts';
import { columnNames } from '../table/columns.ts';
import { listNames, nameFinder, nameKey } from '../table/names.ts';
import { positions } from '../table/numbered-names.ts';
import { mapBatches } from '../table/peek.ts';
import { type Grid, type GridRow, placeOf, type ReadRequest } from '../table/table.ts';
import { declaredKind, findByPatterns, LABEL_NAMES, VALUE_NAMES } from '../table/usual-names.ts';
import { parsedCell, type Unpacked, unpack, zeroShot } from './list-cells.ts';
import { tokenColumns } from './token-columns.ts';

const ASK_FOR_ALL = 'If the list is cut to the top few, ask the pipeline for every class (top_k: null).';

function findListColumn(grid: Grid, request: ReadRequest): number | undefined {
  const header = columnNames(grid);
  const ignored = new Set(request.ignoreColumns?.split(',').map(nameKey));
  const listsIn = (k: number) => grid.sample.slice(0, 3).map(({ cells }) => unpack(cells[k], header[k]));
  const holdsValues = (list?: Unpacked) =>
    list && 2 * list.values.filter(looksNumeric).length >= Math.max(list.values.length, 1);
  const columns = [...header.keys()].filter(
    (k) =>
      listsIn(k).some(holdsValues) &&
      !ignored.has(nameKey(header[k])) &&
      findByPatterns([header[k]], LABEL_NAMES) < 0,
  );
  const names = columns.map((k) => (grid.header ? header[k] : String(k + 1)));
  if (request.columns !== undefined) return columns[nameFinder(names)(request.columns) ?? -1];
  const byName = findByPatterns(names, VALUE_NAMES[request.wanted]);
  const named = byName >= 0 ? byName : columns.findIndex((k) => listsIn(k)[0]?.form);
  if (named < 0 && columns.length > 1)
    throw invalidFile(grid.name, `has lists of numbers in ${listNames(names)}. Name one with --columns.`);
  const place = Math.max(named, 0);
  if (columns.length > 1 || (columns.length === 1 && named < 0))
    request.note(`${grid.name}: the list ${describeValue(names[place])} was read. --columns names others.`);
  return columns[place];
}

/** The classes of the first row, and a function that gives any row's values in their order. */
function classColumns(grid: Grid, read: (row: GridRow) => Unpacked) {
  const { names, values } = read(grid.sample[0]);
  const firstPlace = `${grid.unit} ${grid.sample[0].at}`;
  if (names?.length === 1)
    throw invalidFile(`${grid.name} ${firstPlace}`, `lists one class only. ${ASK_FOR_ALL}`);
  const remedy = names ? ASK_FOR_ALL : 'Give every row the same number.';
  const valuesOf = (row: GridRow): readonly unknown[] => {
    const list = read(row);
    const fail = (fault: string) => invalidFile(placeOf(grid, row.at), `${fault}. ${remedy}`);
    if (list.values.length !== values.length)
      throw fail(`has ${list.values.length} values, but ${firstPlace} has ${values.length}`);
    if (list.names && !names) throw fail(`names its classes, but ${firstPlace} does not`);
    if (!names || names.every((name, k) => name === list.names?.[k])) return list.values;
    const byName = new Map(list.names?.map((name, k) => [name, list.values[k]]));
    return names.map((name) => {
      const value = byName.get(name);
      if (!byName.delete(name)) throw fail(`lacks the class ${describeValue(name)}, which ${firstPlace} has`);
      return value;
    });
  };
  return { batches: grid.batches, names: names ?? positions(values.length), valuesOf };
}

/** The grid with its list column spread into columns at its end, if it has one. */
export async function unpackLists(packed: Grid, request: ReadRequest): Promise<Grid> {
  const column = findListColumn(packed, request);
  if (column === undefined) return packed;
  const header = columnNames(packed);
  const listIn = ({ cells }: GridRow) => unpack(cells[column], header[column]);
  // A zero-shot pipeline's `labels` are the names of its `scores`, and no true classes.
  const labels = header.indexOf('labels');
  const scored = (row: GridRow) => zeroShot(parsedCell(row.cells[labels]), listIn(row)?.values);
  const beside = scored(packed.sample[0]) ? labels : -1;
  const read = (row: GridRow): Unpacked => {
    const list = beside < 0 ? listIn(row) : scored(row);
    if (list) return list;
    throw invalidFile(
      placeOf(packed, row.at),
      `has no list of numbers in ${describeValue(header[column])}. Repair or remove that row.`,
    );
  };
  const own = header.map((name, k) => (k === beside ? '' : name));
  const { form, values } = read(packed.sample[0]);
  checkWidth(packed.name, values.length);
  const { batches, names, valuesOf } =
    form === 'tokens'
      ? await tokenColumns({ ...packed, header: own }, read, request)
      : classColumns(packed, read);
  const spread = (row: GridRow): GridRow => ({
    at: row.at,
    cells: own.map((_, k) => (k === column || k === beside ? undefined : row.cells[k])).concat(valuesOf(row)),
  });
  return {
    ...packed,
    header: own.concat(names),
    width: own.length + names.length,
    readPlain: undefined,
    valuesFrom: own.length,
    unordered: form !== undefined && !request.classes,
    declared: form === 'tokens' ? undefined : declaredKind(header[column]),
    sample: packed.sample.map(spread),
    batches: mapBatches(batches, spread),
  };
}
