// From cells to rows of values.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { usesDecimalComma } from '../table/cells.ts';
import {
  areNumbered,
  arePositions,
  listNames,
  METADATA_NAME,
  matchNames,
  nameFinder,
  nameKey,
  numberOf,
} from '../table/names.ts';
import type { Grid, InputTable, ReadRequest } from '../table/table.ts';
import { type Column, describeColumns, isNumeric, listedColumns, sampleKeys } from './columns.ts';
import { labelledFamily, prefixedFamily, type ValueColumns } from './families.ts';
import { readBatches } from './read-batches.ts';
import { findRoles, type LabelColumn, type Roles } from './roles.ts';
import { unpackLists } from './unpack-lists.ts';
import { guessValueColumns, type Hints } from './value-columns.ts';

/** Numbered columns go by their numbers, however the file has sorted them. */
function inNumberOrder(found: ValueColumns): ValueColumns {
  const { columns, names } = found;
  if (!names || !areNumbered(names)) return found;
  const numbers = names.map(numberOf);
  const order = [...names.keys()].sort((a, b) => numbers[a] - numbers[b]);
  return { ...found, columns: order.map((k) => columns[k]), names: order.map((k) => names[k]) };
}

/** The columns that are named for the known classes, if all of them are there. */
function knownColumns(rest: readonly Column[], { classes }: ReadRequest): ValueColumns | undefined {
  const names = rest.map(({ name }) => name);
  const places = classes && matchNames(classes, names).filter((place) => place !== undefined);
  if (!classes || places?.length !== classes.length) return undefined;
  // A further column of the same name makes it doubtful which is meant.
  const taken = new Set(places.map((place) => names[place]));
  if (names.filter((name) => taken.has(name)).length > classes.length) return undefined;
  return { columns: places.map((place) => rest[place]), names: [...classes], guessed: false };
}

function hintsOf(grid: Grid, { labels, rest }: Roles, request: ReadRequest): Hints {
  const predicted = labels.some(({ role }) => role === 'prediction');
  if (request.wanted === 'features') return { labels: new Set(), predicted };
  const known = request.classes ?? request.labelNames ?? [];
  const texts = rest.filter(
    (column) => column.holds === 'text' && sampleKeys(grid, column).length <= grid.width,
  );
  const sources = labels.length > 0 || known.length > 0 ? labels : texts;
  return {
    labels: new Set([...known.map(nameKey), ...sources.flatMap((column) => sampleKeys(grid, column))]),
    predicted,
  };
}

function findValues(grid: Grid, all: readonly Column[], roles: Roles, request: ReadRequest): ValueColumns {
  const named = (columns: Column[]): ValueColumns => ({
    columns,
    names: grid.header && columns.map(({ name }) => name),
    guessed: false,
  });
  if (grid.valuesFrom !== undefined) return inNumberOrder(named(all.slice(grid.valuesFrom)));
  const hints = hintsOf(grid, roles, request);
  if (request.columns === undefined)
    return (
      (grid.header && knownColumns(roles.rest, request)) ??
      inNumberOrder(guessValueColumns(grid, roles.rest, hints, request))
    );
  const open = new Set(roles.rest);
  const listed = listedColumns(request.columns, '--columns', all, grid.name).filter((column) =>
    open.has(column),
  );
  if (listed.length === 0)
    throw invalidFile(grid.name, 'has only its label or id among --columns. Name the columns of numbers.');
  const family =
    grid.header &&
    (labelledFamily(grid.name, listed, hints.labels, request) ?? prefixedFamily(listed, request));
  return inNumberOrder(
    family?.columns.length === listed.length ? { ...family, guessed: false } : named(listed),
  );
}

/** A few classes may share a name. Where half of the names are repeats, two tables stand side by side. */
function checkNames(file: string, { columns, names = [] }: ValueColumns, { note }: ReadRequest): void {
  const blank = names.indexOf('');
  if (blank >= 0)
    throw invalidFile(
      file,
      `has numbers but no name in column ${columns[blank].index + 1}. Name it, or remove it.`,
    );
  const seen = new Set<string>();
  const repeats = names.filter((name) => seen.has(name) || !seen.add(name));
  if (repeats.length === 0) return;
  if (2 * repeats.length >= names.length || areNumbered(names))
    throw invalidFile(
      file,
      `has two columns for ${describeValue(repeats[0])}. Give the numbers of those to read with --columns.`,
    );
  note(`${file}: more than one column is named ${listNames(repeats)}. Each was read as a class of its own.`);
}

/** Columns of any name whose cells could all be classes. The rows will show whether one is the truth. */
function unnamedLabels(
  grid: Grid,
  unused: readonly Column[],
  classes: readonly string[],
  count: number,
): LabelColumn[] {
  const find = nameFinder(classes);
  const isClass = (key: string) =>
    count === 1 || find(key) !== undefined || (/^\d+$/.test(key) && Number(key) <= count);
  return unused
    .filter((column) => column.holds !== 'fractions' && !METADATA_NAME.test(nameKey(column.name)))
    .filter((column) => {
      const keys = sampleKeys(grid, column);
      return keys.length <= Math.max(count, 2) && keys.every(isClass);
    })
    .map((column) => ({ ...column, role: 'unnamed' }));
}

/** Gives the columns of a grid their roles, and reads its rows by them. */
export async function gridTable(packed: Grid, request: ReadRequest): Promise<InputTable> {
  if (packed.sample.length === 0) throw invalidFile(packed.name, 'has no rows. Export it again.');
  const grid = await unpackLists(packed, request);
  const { name, unit } = grid;
  const decimalComma = usesDecimalComma(grid.sample);
  const all = describeColumns(grid, decimalComma);
  const roles = findRoles(grid, all, request);
  const found = findValues(grid, all, roles, request);
  checkNames(name, found, request);
  const { columns } = found;
  // A spreadsheet may have turned the heading 0 into 0.0.
  const names = found.names?.map((text) =>
    /^\d+$/.test(nameKey(text)) && !/^\d+$/.test(text) ? nameKey(text) : text,
  );
  const outputs = request.wanted !== 'features';
  const classes = outputs && names && names.length > 1 && !arePositions(names) ? names : grid.classes;

  const used = new Set(columns);
  const unused = roles.rest.filter((column) => !used.has(column) && column.holds !== 'nothing');
  const unnamed =
    outputs && request.labelled && request.labelColumn === undefined
      ? unnamedLabels(grid, unused, classes ?? [], columns.length)
      : [];
  const labels = request.labelled || columns.length === 1 ? [...roles.labels, ...unnamed] : [];
  const mayBeTruth = new Set(unnamed.filter((column) => !isNumeric(column)).map(({ index }) => index));
  const leftOut = unused.filter(({ index }) => !mayBeTruth.has(index)).map((column) => column.name);
  if (leftOut.length > 0) request.note(`${name}: left out ${listNames(leftOut)}.`);

  const [valuePlaces, labelPlaces] = [columns, labels].map((some) => some.map(({ index }) => index));
  return {
    name,
    unit,
    rowShape: [columns.length],
    classes,
    features:
      outputs || !names || grid.valuesFrom !== undefined ? undefined : columns.map(({ name }) => name),
    likelyRows: grid.likelyRows,
    unordered: grid.unordered,
    heading: columns.length === 1 && grid.valuesFrom === undefined ? names?.[0] : undefined,
    guessed: found.guessed && columns.length > 1,
    declared: grid.declared ?? found.declared,
    labelColumns: labels.map(({ name, role }) => ({ name, role })),
    hasIds: roles.id !== undefined,
    batches: readBatches(
      grid,
      { values: valuePlaces, labels: labelPlaces, id: roles.id?.index },
      decimalComma,
    ),
  };
}
