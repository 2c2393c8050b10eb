// A column whose cells are whole rows of values: a list, an object of classes, or a pipeline's { label, score } list.

import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { checkWidth } from '../errors/limits.ts';
import { cellText, isFields, looksNumeric } from '../table/cells.ts';
import {
  declaredKind,
  findByPatterns,
  listNames,
  nameFinder,
  positions,
  VALUE_NAMES,
} from '../table/names.ts';
import { mapBatches } from '../table/peek.ts';
import { type Grid, type GridRow, placeOf, type ReadRequest } from '../table/table.ts';

interface Unpacked {
  values: readonly unknown[];
  names?: readonly string[];
}

const ASK_FOR_ALL = 'If the list is cut to the top few, ask the pipeline for every class (top_k: null).';

function unpack(cell: unknown): Unpacked | undefined {
  if (typeof cell === 'string') {
    const inner = /^\s*\[+([^[\]]*)\]+\s*$/.exec(cell)?.[1].trim();
    return inner ? { values: inner.split(inner.includes(',') ? ',' : /\s+/) } : undefined;
  }
  if (isFields(cell)) return { names: Object.keys(cell).map(cellText), values: Object.values(cell) };
  if (!Array.isArray(cell)) return undefined;
  // A batch of one keeps its outer brackets.
  if (cell.length === 1 && Array.isArray(cell[0])) return unpack(cell[0]);
  if (!cell.every(isFields)) return { values: cell };
  const entries = cell.map(({ label, score }) => ({ name: cellText(label), score }));
  entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  return { names: entries.map(({ name }) => name), values: entries.map(({ score }) => score) };
}

function findListColumn(
  { name, header = [], width, sample }: Grid,
  request: ReadRequest,
): number | undefined {
  const holdsValues = (cell: unknown) => {
    const values = unpack(cell)?.values ?? [];
    return 2 * values.filter(looksNumeric).length >= Math.max(values.length, 1);
  };
  const columns = Array.from({ length: width }, (_, k) => k).filter((k) =>
    sample.slice(0, 3).some(({ cells }) => holdsValues(cells[k])),
  );
  const names = columns.map((k) => header[k] ?? String(k + 1));
  if (request.columns !== undefined) return columns[nameFinder(names)(request.columns) ?? -1];
  const named = findByPatterns(names, VALUE_NAMES[request.wanted]);
  if (named < 0 && columns.length > 1) {
    throw invalidFile(
      name,
      `has lists of numbers in ${listNames(names)}. Name the one to read with --columns.`,
    );
  }
  const place = Math.max(named, 0);
  const unsure = columns.length > 1 || (columns.length === 1 && named < 0);
  if (unsure)
    request.note(`${name}: the numbers in ${describeValue(names[place])} were read. --columns names others.`);
  return columns[place];
}

/** The grid with its list column spread into columns at its end, if it has one. */
export function unpackLists(grid: Grid, request: ReadRequest): Grid {
  const column = findListColumn(grid, request);
  if (column === undefined) return grid;
  const header = grid.header ?? Array.from({ length: grid.width }, (_, k) => `column ${k + 1}`);
  const read = ({ at, cells }: GridRow): Unpacked => {
    const list = unpack(cells[column]);
    if (list) return list;
    throw invalidFile(
      placeOf(grid, at),
      `has no list of numbers in ${describeValue(header[column])}. Repair or remove that row.`,
    );
  };
  const {
    names,
    values: { length },
  } = read(grid.sample[0]);
  checkWidth(grid.name, length);
  const firstPlace = `${grid.unit} ${grid.sample[0].at}`;
  if (names?.length === 1)
    throw invalidFile(`${grid.name} ${firstPlace}`, `lists one class only. ${ASK_FOR_ALL}`);

  const spread = (row: GridRow): GridRow => {
    const list = read(row);
    const fail = (fault: string) =>
      invalidFile(
        placeOf(grid, row.at),
        `${fault}. ${names ? ASK_FOR_ALL : 'Give every row the same number.'}`,
      );
    if (list.values.length !== length)
      throw fail(`has ${list.values.length} values, but ${firstPlace} has ${length}`);
    const byName = new Map(list.names?.map((name, k) => [name, list.values[k]]));
    const absent = names?.find((name) => !byName.has(name));
    if (absent !== undefined) throw fail(`lacks the class ${describeValue(absent)}, which ${firstPlace} has`);
    if (list.names && !names) throw fail(`names its classes, but ${firstPlace} does not`);
    const others = header.map((_, k) => (k === column ? undefined : row.cells[k]));
    return { at: row.at, cells: others.concat(names ? names.map((name) => byName.get(name)) : list.values) };
  };
  return {
    ...grid,
    header: header.concat(names ?? positions(length)),
    width: header.length + length,
    valuesFrom: header.length,
    declared: declaredKind(header[column]),
    sample: grid.sample.map(spread),
    batches: mapBatches(grid.batches, spread),
  };
}
