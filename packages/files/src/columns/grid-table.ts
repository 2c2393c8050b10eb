// From cells to rows of values.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { cellNumber, cellText, usesDecimalComma, whyNoNumber } from '../table/cells.ts';
import { arePositions, listNames, nameFinder, nameKey } from '../table/names.ts';
import { mapBatches } from '../table/peek.ts';
import {
  type Grid,
  type GridRow,
  type InputTable,
  placeOf,
  type ReadRequest,
  type Row,
} from '../table/table.ts';
import { type Column, describeColumns, findRoles, listedColumns } from './columns.ts';
import { unpackLists } from './unpack-lists.ts';
import {
  areNumbered,
  guessValueColumns,
  numberOf,
  prefixedFamily,
  type ValueColumns,
} from './value-columns.ts';

/** Numbered columns go by their numbers, however the file has sorted them. */
function inNumberOrder(found: ValueColumns): ValueColumns {
  const { columns, names } = found;
  if (!names || !areNumbered(names)) return found;
  const order = [...names.keys()].sort((a, b) => numberOf(names[a]) - numberOf(names[b]));
  return { ...found, columns: order.map((k) => columns[k]), names: order.map((k) => names[k]) };
}

/** The columns that are named for the known classes, if all of them are there. */
function knownColumns(rest: readonly Column[], { classes }: ReadRequest): ValueColumns | undefined {
  const find = nameFinder(rest.map(({ name }) => name));
  const places = classes?.map(find).filter((place) => place !== undefined);
  if (!classes || new Set(places).size !== classes.length) return undefined;
  return { columns: (places as number[]).map((place) => rest[place]), names: [...classes], guessed: false };
}

function findValues(
  grid: Grid,
  all: readonly Column[],
  rest: readonly Column[],
  label: Column | undefined,
  request: ReadRequest,
): ValueColumns {
  const named = (columns: Column[]): ValueColumns => ({
    columns,
    names: grid.header && columns.map(({ name }) => name),
    guessed: false,
  });
  if (grid.valuesFrom !== undefined) return inNumberOrder(named(all.slice(grid.valuesFrom)));
  if (request.columns !== undefined) {
    const open = new Set(rest);
    const listed = listedColumns(request.columns, '--columns', all, grid.name).filter((column) =>
      open.has(column),
    );
    if (listed.length === 0)
      throw invalidFile(grid.name, 'has only its label or id among --columns. Name the columns of numbers.');
    const family = prefixedFamily(listed, request);
    return inNumberOrder(family?.columns.length === listed.length ? family : named(listed));
  }
  const labels = new Set(
    label && request.wanted !== 'features'
      ? grid.sample.map(({ cells }) => nameKey(cellText(cells[label.index])))
      : [],
  );
  labels.delete('');
  for (const name of request.classes ?? []) labels.add(nameKey(name));
  return (
    (grid.header && knownColumns(rest, request)) ??
    inNumberOrder(guessValueColumns(grid, rest, labels, request))
  );
}

function checkNames(file: string, { columns, names = [] }: ValueColumns): void {
  const seen = new Set<string>();
  for (const [k, name] of names.entries()) {
    if (name === '')
      throw invalidFile(
        file,
        `has numbers but no name in column ${columns[k].index + 1}. Name it, or remove it.`,
      );
    if (seen.has(name))
      throw invalidFile(file, `has two columns for ${describeValue(name)}. Rename or remove one.`);
    seen.add(name);
  }
}

/** One column alone speaks for the second of two classes, so it must not be named for the first. */
function checkSigmoid(file: string, columns: readonly Column[], { classes }: ReadRequest): void {
  if (
    columns.length > 1 ||
    !classes ||
    arePositions(classes) ||
    nameKey(columns[0].name) !== nameKey(classes[0])
  )
    return;
  throw invalidFile(
    file,
    `has a column for ${describeValue(classes[0])} alone, but a single column speaks for the second of two classes. Give a column for each class, or name that class last.`,
  );
}

/** Gives the columns of a grid their roles, and reads its rows by them. */
export function gridTable(packed: Grid, request: ReadRequest): InputTable {
  if (packed.sample.length === 0) throw invalidFile(packed.name, 'has no rows. Export it again.');
  const grid = unpackLists(packed, request);
  const { name, unit } = grid;
  const decimalComma = usesDecimalComma(grid.sample.flatMap(({ cells }) => cells));
  const all = describeColumns(grid, decimalComma);
  const { label, id, rest } = findRoles(grid, all, request);
  const found = findValues(grid, all, rest, label, request);
  checkNames(name, found);
  const { columns } = found;
  // A spreadsheet may have turned the heading 0 into 0.0.
  const names = found.names?.map((text) =>
    /^\d+$/.test(nameKey(text)) && !/^\d+$/.test(text) ? nameKey(text) : text,
  );
  checkSigmoid(name, columns, request);
  const used = new Set(columns);
  const unused = rest.filter((column) => !used.has(column) && column.holds !== 'nothing');
  if (unused.length > 0) request.note(`${name}: left out ${listNames(unused.map((column) => column.name))}.`);
  const hasLabels = request.labelled && label !== undefined;
  if (hasLabels && request.labelColumn === undefined && !/^labels?$/.test(nameKey(label.name))) {
    request.note(`${name}: the labels were read from ${describeValue(label.name)}.`);
  }

  const toRow = ({ at, cells }: GridRow): Row => {
    const values = new Float64Array(columns.length);
    for (let k = 0; k < values.length; k++) {
      const cell = cells[columns[k].index];
      values[k] = cellNumber(cell, decimalComma);
      if (Number.isNaN(values[k])) {
        const column = grid.header ? `column ${describeValue(columns[k].name)}` : columns[k].name;
        throw invalidFile(`${placeOf(grid, at)}, ${column}`, whyNoNumber(cell, decimalComma));
      }
    }
    return {
      at,
      values,
      label: hasLabels ? cellText(cells[label.index]) : undefined,
      id: id && cellText(cells[id.index]),
    };
  };
  const hasNames = request.wanted !== 'features' && names && names.length > 1 && !arePositions(names);
  return {
    name,
    unit,
    rowShape: [columns.length],
    classes: hasNames ? names : grid.classes,
    guessed: found.guessed && columns.length > 1,
    declared: grid.declared ?? found.declared,
    hasLabels,
    hasIds: id !== undefined,
    batches: mapBatches(grid.batches, toRow),
  };
}
