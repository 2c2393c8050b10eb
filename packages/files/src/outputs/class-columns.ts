// Finds a model's outputs among a table's columns.
import { describeValue } from '@uq/tensor-utils';
import { gridMatrix } from '../columns/grid-matrix.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import {
  type Column,
  isNumeric,
  listedColumns,
  namesOf,
  sampleKeys,
  type TypedGrid,
} from '../table/columns.ts';
import { listNames, matchNames, nameFinder, nameKey } from '../table/names.ts';
import { areNumbered, arePositions, numberOrder } from '../table/numbered-names.ts';
import { findRoles, type LabelColumn, type Roles } from '../table/roles.ts';
import type { Grid, InputTable, ReadRequest } from '../table/table.ts';
import { METADATA_NAME, PREDICTION_NAME } from '../table/usual-names.ts';
import { type ClassColumns, findGroup } from './column-groups.ts';
import { guessClassColumns } from './guess-class-columns.ts';

function inNumberOrder(found: ClassColumns): ClassColumns {
  const { columns, names } = found;
  if (!names) return found;
  const order = numberOrder(names);
  return { ...found, columns: order.map((k) => columns[k]), names: order.map((k) => names[k]) };
}

/** The roles, with the columns of predicted classes after the labels. */
function withPredictions(roles: Roles): Roles {
  const found = roles.discrete.filter(
    ({ name, type }) => type !== 'empty' && PREDICTION_NAME.test(nameKey(name)),
  );
  const labels = [...roles.labels, ...found.map((column) => ({ ...column, role: 'prediction' as const }))];
  return { ...roles, labels, rest: roles.rest.filter((column) => !found.includes(column)) };
}

/** The columns that are named for the known classes, if all of them are there. */
function knownColumns(rest: readonly Column[], { classes }: ReadRequest): ClassColumns | undefined {
  const names = namesOf(rest);
  const places = classes && matchNames(classes, names).filter((place) => place !== undefined);
  if (!classes || places?.length !== classes.length) return undefined;
  // A further column of the same name makes it doubtful which is meant.
  const taken = new Set(places.map((place) => names[place]));
  if (names.filter((name) => taken.has(name)).length > classes.length) return undefined;
  return { columns: places.map((place) => rest[place]), names: [...classes] };
}

/** The keys of the labels that are known so far. Where no column is named as the labels, any of few texts may be. */
function labelKeys(grid: Grid, { labels, rest }: Roles, request: ReadRequest): Set<string> {
  const known = request.classes ?? request.labelNames ?? [];
  const hasFewTexts = (column: Column) =>
    column.type === 'text' && sampleKeys(grid, column).length <= grid.width;
  const sources = labels.length > 0 || known.length > 0 ? labels : rest.filter(hasFewTexts);
  return new Set([...known.map(nameKey), ...sources.flatMap((column) => sampleKeys(grid, column))]);
}

function findClassColumns(grid: TypedGrid, roles: Roles, request: ReadRequest): ClassColumns {
  const named = (columns: Column[]) => ({ columns, names: grid.header && namesOf(columns) });
  if (grid.valuesFrom !== undefined) return inNumberOrder(named(grid.columns.slice(grid.valuesFrom)));
  const search = { ...request, labelKeys: labelKeys(grid, roles, request) };
  if (request.columns === undefined) {
    const known = grid.header && knownColumns(roles.rest, request);
    return known ?? inNumberOrder(guessClassColumns(grid, roles, search));
  }
  const open = new Set(roles.rest);
  const listed = listedColumns(grid, request.columns, '--columns').filter((column) => open.has(column));
  if (listed.length === 0)
    throw invalidFile(grid.name, 'has only its label or id among --columns. Name the columns of numbers.');
  const group = grid.header && findGroup(grid.name, listed, search);
  const isWhole = group?.columns.length === listed.length;
  return inNumberOrder(isWhole ? { ...group, guessed: false } : named(listed));
}

/** A few classes may share a name. Where half of the names are repeats, two tables stand side by side. */
function checkNames(file: string, { columns, names = [] }: ClassColumns, { note }: ReadRequest): void {
  const blank = columns[names.indexOf('')];
  if (blank)
    throw invalidFile(file, `has numbers but no name in column ${blank.index + 1}. Name or remove it.`);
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
  unused: Column[],
  classes: readonly string[],
  count: number,
): LabelColumn[] {
  const find = nameFinder(classes);
  const isClass = (key: string) =>
    count === 1 || find(key) !== undefined || (/^\d+$/.test(key) && Number(key) <= count);
  const fits = (keys: string[]) => keys.length <= Math.max(count, 2) && keys.every(isClass);
  return unused
    .filter((column) => column.type !== 'float' && !METADATA_NAME.test(nameKey(column.name)))
    .flatMap((column) => (fits(sampleKeys(grid, column)) ? { ...column, role: 'unnamed' } : []));
}

/** Gives the columns of a table of outputs their roles, and reads its rows by them. */
export function outputMatrix(grid: TypedGrid, request: ReadRequest): InputTable {
  const roles = withPredictions(findRoles(grid, request));
  const found = findClassColumns(grid, roles, request);
  checkNames(grid.name, found, request);
  const { columns } = found;
  // A spreadsheet may have turned the heading 0 into 0.0.
  const names = found.names?.map((text) =>
    /^\d+$/.test(nameKey(text)) && !/^\d+$/.test(text) ? nameKey(text) : text,
  );
  const classes = names && names.length > 1 && !arePositions(names) ? names : grid.classes;

  const used = new Set(columns);
  const unused = roles.rest.filter((column) => !used.has(column) && column.type !== 'empty');
  const unnamed =
    request.labelled && request.labelColumn === undefined
      ? unnamedLabels(grid, unused, classes ?? [], columns.length)
      : [];
  const labels = request.labelled || columns.length === 1 ? [...roles.labels, ...unnamed] : [];
  const mayBeTruth = new Set(unnamed.filter((column) => !isNumeric(column)).map(({ index }) => index));
  const leftOut = unused.filter(({ index }) => !mayBeTruth.has(index));
  if (leftOut.length > 0) request.note(`${grid.name}: left out ${listNames(namesOf(leftOut))}.`);
  return {
    ...gridMatrix(grid, columns, labels, roles.id),
    classes,
    heading: columns.length === 1 && grid.valuesFrom === undefined ? names?.[0] : undefined,
    guessed: found.guessed && columns.length > 1,
    declared: grid.declared ?? found.declared,
  };
}
