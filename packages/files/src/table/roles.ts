// Which columns are named as labels and ids.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { type Column, listedColumns, namesOf, type TypedGrid } from './columns.ts';
import { nameKey } from './names.ts';
import type { LabelRole, ReadRequest } from './table.ts';
import { findByPatterns, ID_NAMES, LABEL_NAMES, labelRole, labelsAmong } from './usual-names.ts';

/** A column that gives each row a class. */
export interface LabelColumn extends Column {
  role: LabelRole;
}

/** A table's columns, by what their names and the flags say. */
export interface Roles {
  /** The likeliest truth first. */
  labels: LabelColumn[];
  id?: Column;
  /** All that are named as ids. */
  ids: Column[];
  /** Those that could be labels by their cells, whatever their names. */
  discrete: Column[];
  /** The others that were not ignored. */
  rest: Column[];
}

/** `customerId` as `customer Id`. */
const inWords = (name: string): string => name.replace(/(?<=[a-z])(?=I[Dd]$)/, ' ');

/** Finds the labels and the ids. */
export function findRoles(grid: TypedGrid, request: Partial<ReadRequest>): Roles {
  const ignored = listedColumns(grid, request.ignoreColumns, '--ignore-columns');
  const chosen = grid.valuesFrom === undefined ? listedColumns(grid, request.columns, '--columns') : [];
  const [given] = listedColumns(grid, request.labelColumn, '--label-column');
  const [givenId] = listedColumns(grid, request.idColumn, '--id-column');
  const settled = new Set([...ignored, ...chosen, given, givenId]);
  const open = grid.columns.slice(0, grid.valuesFrom).filter((column) => grid.header && !settled.has(column));
  // A class or a measurement may be called "file" or "target", but then its column holds fractions.
  const classKeys = new Set(request.classes?.map(nameKey));
  const isDiscrete = ({ type, name }: Column) =>
    type === 'text' || (type !== 'float' && !classKeys.has(nameKey(name)));

  const possible = open.filter((column) => isDiscrete(column) || LABEL_NAMES[0].test(nameKey(column.name)));
  const named = labelsAmong(namesOf(possible)).map((place) => possible[place]);
  const filled = named.filter(({ type }) => type !== 'empty');
  const [first, second] = filled;
  if (!given && request.labelled && second?.name === first?.name && second) {
    const places = `${first.index + 1} or ${second.index + 1}`;
    throw invalidFile(
      grid.name,
      `has two columns named ${describeValue(first.name)}. Give --label-column ${places}.`,
    );
  }
  const labels: LabelColumn[] = [
    ...(given ? [{ ...given, role: 'given' as const }] : []),
    ...(first ? filled : named).map((column) => ({ ...column, role: labelRole(column.name) })),
  ];

  const ids = open.filter((column) =>
    isDiscrete(column)
      ? column.type !== 'empty' && findByPatterns([inWords(column.name)], ID_NAMES) >= 0
      : nameKey(column.name) === 'id' && !classKeys.has('id'),
  );
  // tidymodels calls the fold "id", and the row ".row".
  const id = givenId ?? ids[findByPatterns(namesOf(ids).map(inWords), [/^\.row$/, ...ID_NAMES])];
  const taken = new Set([...labels, ...ids, ...ignored, id].map((column) => column?.index));
  return { labels, id, ids, discrete: possible, rest: grid.columns.filter(({ index }) => !taken.has(index)) };
}
