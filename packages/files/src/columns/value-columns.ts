// Which columns are the classes, where no flag and no list says so.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { declaredKind, findByPatterns, METADATA_NAME, nameKey, VALUE_NAMES } from '../table/names.ts';
import type { Grid, InputTable, ReadRequest } from '../table/table.ts';
import type { Column } from './columns.ts';

/** The columns that hold values, in the order of the classes. */
export interface ValueColumns extends Pick<InputTable, 'guessed' | 'declared'> {
  columns: Column[];
  /** Their class names, unless they have none. */
  names?: string[];
}

const PREFIXED = /^((?:(?:y|pred)[_ ])?[a-z]+)(?:[\s_.:-]+(.+)|(\d+)|\s*[[(](.+)[\])])$/i;
const NUMBERED = /^(\D*)(\d+)$/;

/** Columns such as `logit_cat` and `logit_dog`, without their prefix. Of several such families, the best. */
export function prefixedFamily(columns: readonly Column[], request: ReadRequest): ValueColumns | undefined {
  const families = new Map<string, { columns: Column[]; names: string[] }>();
  for (const column of columns) {
    const [, prefix, ...rest] = PREFIXED.exec(column.name) ?? [];
    if (!prefix || METADATA_NAME.test(nameKey(column.name))) continue;
    const family = families.get(nameKey(prefix)) ?? { columns: [], names: [] };
    family.columns.push(column);
    family.names.push(rest.join(''));
    families.set(nameKey(prefix), family);
  }
  const large = [...families].filter(([, family]) => family.columns.length > 1);
  const found =
    large[
      findByPatterns(
        large.map(([prefix]) => prefix),
        VALUE_NAMES[request.wanted],
      )
    ];
  return found && { ...found[1], guessed: false, declared: declaredKind(found[0]) };
}

/** Whether all names are one prefix with a number, as `c0` and `c1` are. */
export function areNumbered(names: readonly string[]): boolean {
  const prefixes = new Set(names.map((name) => NUMBERED.exec(name)?.[1].toLowerCase()));
  return prefixes.size === 1 && !prefixes.has(undefined);
}

/** The number at the end of a name. */
export function numberOf(name: string): number {
  return Number(NUMBERED.exec(name)?.[2]);
}

/** Each sample row's sum over these columns. */
function rowSums(columns: readonly Column[]): number[] {
  return (
    columns[0]?.numbers.map((_, row) => columns.reduce((sum, { numbers }) => sum + numbers[row], 0)) ?? []
  );
}

/** Whether most of the sample's rows sum to 1 in these columns, allowing for rounding to three digits. */
function sumToOne(columns: readonly Column[]): boolean {
  const sums = rowSums(columns);
  const slack = Math.min(0.25, Math.max(0.01, columns.length / 2000));
  return columns.length > 1 && sums.filter((sum) => Math.abs(sum - 1) <= slack).length > 0.9 * sums.length;
}

const isNumeric = ({ holds }: Column): boolean => holds === 'whole numbers' || holds === 'fractions';

function guessClasses(numeric: Column[], labels: ReadonlySet<string>): Column[] {
  const isLabel = ({ name }: Column) => labels.has(nameKey(name));
  const open = numeric.filter((column) => isLabel(column) || !METADATA_NAME.test(nameKey(column.name)));
  if (!open.some(({ holds }) => holds === 'fractions') || areNumbered(open.map(({ name }) => name)))
    return open;
  const isShare = ({ numbers }: Column) => !numbers.some((value) => value < 0 || value > 1);
  // A rounded probability may be 0 or 1 in every row, but unlike a flag it is 1 only where the others leave room.
  const taken = rowSums(open.filter((column) => column.holds === 'fractions' && isShare(column)));
  const fits = ({ holds, numbers }: Column) =>
    holds === 'fractions' || numbers.every((value, row) => value !== 1 || taken[row] < 0.5);
  const shares = open.filter((column) => isLabel(column) || (isShare(column) && fits(column)));
  const summing = [shares, open.filter(isLabel)].find(sumToOne);
  return summing ?? open.filter((column) => column.holds === 'fractions' || isLabel(column));
}

function guessFeatures(numeric: Column[]): Column[] {
  const open = numeric.filter(({ name }) => !METADATA_NAME.test(nameKey(name)));
  const numbered = open.filter(({ name }) => NUMBERED.test(name));
  return numbered.length > 0.8 * open.length && areNumbered(numbered.map(({ name }) => name))
    ? numbered
    : open;
}

/** Picks the value columns among `rest`. `labels` are the keys of the sample's labels. */
export function guessValueColumns(
  grid: Grid,
  rest: readonly Column[],
  labels: ReadonlySet<string>,
  request: ReadRequest,
): ValueColumns {
  const family =
    grid.header &&
    prefixedFamily(
      rest.filter(({ holds }) => holds !== 'text'),
      request,
    );
  if (family && !rest.some((column) => isNumeric(column) && labels.has(nameKey(column.name)))) return family;
  const numeric = rest.filter((column) => isNumeric(column) || labels.has(nameKey(column.name)));
  // Without a header every name is numbered, which must not count as evidence.
  const unnamed = grid.header ? numeric : numeric.map((column) => ({ ...column, name: '' }));
  const picked =
    request.wanted === 'features' && grid.header ? guessFeatures(numeric) : guessClasses(unnamed, labels);
  const indices = new Set(picked.map(({ index }) => index));
  const columns = rest.filter(({ index }) => indices.has(index));
  if (columns.length === 0) {
    throw invalidFile(
      grid.name,
      'has no columns of numbers. Give one for each class, or name them with --columns.',
    );
  }
  const [first, last] = [columns[0].index, columns[columns.length - 1].index];
  const gap = rest.find(
    ({ index, holds, name }) => holds === 'nothing' && name !== '' && index > first && index < last,
  );
  if (gap) {
    throw invalidFile(
      grid.name,
      `has no values in ${describeValue(gap.name)}. Fill that column, or leave it out with --ignore-columns.`,
    );
  }
  const names = grid.header && columns.map(({ name }) => name);
  return { columns, names, guessed: !names || !areNumbered(names) };
}
