// Which columns of a grid are labels, predictions and the id.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import {
  findByPatterns,
  ID_NAMES,
  LABEL_NAMES,
  labelRole,
  labelsAmong,
  nameKey,
  PREDICTION_NAME,
} from '../table/names.ts';
import type { Grid, LabelRole, ReadRequest } from '../table/table.ts';
import { type Column, listedColumns } from './columns.ts';

/** A column that gives each row a class. */
export interface LabelColumn extends Column {
  role: LabelRole;
}

/** The columns that are not values, and those that may be. */
export interface Roles {
  /** Those whose names say that they give a class: the likeliest truth first, and predictions last. */
  labels: LabelColumn[];
  id?: Column;
  rest: Column[];
}

/** Finds the labels and the id. None of them is left among the columns that may be values. */
export function findRoles(grid: Grid, columns: readonly Column[], request: ReadRequest): Roles {
  const own = columns.slice(0, grid.valuesFrom);
  const listed = (list: string | undefined, flag: string) =>
    list === undefined ? [] : listedColumns(list, flag, own, grid.name);
  const ignored = new Set(listed(request.ignoreColumns, '--ignore-columns'));
  const chosen = new Set(grid.valuesFrom === undefined ? listed(request.columns, '--columns') : []);
  const [given] = listed(request.labelColumn, '--label-column');
  const [givenId] = listed(request.idColumn, '--id-column');
  const open = own.filter(
    (column) => grid.header && !ignored.has(column) && !chosen.has(column) && column !== given,
  );
  // A class may be called "file" or "target", but then its column holds fractions.
  const classKeys = new Set(request.classes?.map(nameKey));
  const isPlain = ({ holds, name }: Column) =>
    holds === 'text' || (holds !== 'fractions' && !classKeys.has(nameKey(name)));

  const possible = open.filter(
    (column) => column !== givenId && (isPlain(column) || LABEL_NAMES[0].test(nameKey(column.name))),
  );
  const named = labelsAmong(possible.map(({ name }) => name)).map((place) => possible[place]);
  const filled = named.filter(({ holds }) => holds !== 'nothing');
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
    ...possible
      .filter(
        ({ name, holds }) =>
          request.wanted !== 'features' && holds !== 'nothing' && PREDICTION_NAME.test(nameKey(name)),
      )
      .map((column) => ({ ...column, role: 'prediction' as const })),
  ];

  const ids = open.filter((column) =>
    isPlain(column)
      ? findByPatterns([column.name], ID_NAMES) >= 0
      : nameKey(column.name) === 'id' && !classKeys.has('id'),
  );
  // tidymodels calls the fold "id", and the row ".row".
  const filledIds = ids.filter(({ holds }) => holds !== 'nothing');
  const id =
    givenId ??
    filledIds[
      findByPatterns(
        filledIds.map(({ name }) => name),
        [/^\.row$/, ...ID_NAMES],
      )
    ];
  const taken = new Set([...labels, ...ids, ...ignored, ...(id ? [id] : [])].map(({ index }) => index));
  return { labels, id, rest: columns.filter(({ index }) => !taken.has(index)) };
}
