// Which columns are the classes, where no flag and no list says so.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { areNumbered, declaredKind, METADATA_NAME, NUMBERED, nameKey, valueWord } from '../table/names.ts';
import type { Grid, ReadRequest } from '../table/table.ts';
import { type Column, isNumeric, rowSums, sumToOne } from './columns.ts';
import { labelledFamily, prefixedFamily, type ValueColumns } from './families.ts';

/** What the other columns say of the classes. */
export interface Hints {
  /** The keys of the labels that are known so far. */
  labels: ReadonlySet<string>;
  /** Whether a column gives the predicted class. */
  predicted: boolean;
}

const isShare = ({ numbers }: Column): boolean => !numbers.some((value) => value < 0 || value > 1);
const isMetadata = ({ name }: Column): boolean => METADATA_NAME.test(nameKey(name));

function guessClasses(numeric: Column[], labels: ReadonlySet<string>): Column[] {
  const isLabel = ({ name }: Column) => labels.has(nameKey(name));
  const open = numeric.filter((column) => isLabel(column) || !isMetadata(column));
  if (!open.some(({ holds }) => holds === 'fractions') || areNumbered(open.map(({ name }) => name)))
    return open;
  // A rounded probability may be 0 or 1 in every row, but unlike a flag it is 1 only where the others leave room.
  const taken = rowSums(open.filter((column) => column.holds === 'fractions' && isShare(column)));
  const fits = ({ holds, numbers }: Column) =>
    holds === 'fractions' || numbers.every((value, row) => value !== 1 || taken[row] < 0.5);
  const shares = open.filter((column) => isLabel(column) || (isShare(column) && fits(column)));
  const summing = [shares, open.filter(isLabel)].find(sumToOne);
  return summing ?? open.filter((column) => column.holds === 'fractions' || isLabel(column));
}

function guessFeatures(numeric: Column[]): Column[] {
  const open = numeric.filter((column) => !isMetadata(column));
  const numbered = open.filter(({ name }) => NUMBERED.test(name));
  return numbered.length > 0.8 * open.length && areNumbered(numbered.map(({ name }) => name))
    ? numbered
    : open;
}

/** The one column that is named as a score, where the `guessed` columns around it are the model's inputs. */
function loneScore(
  numeric: readonly Column[],
  guessed: readonly Column[],
  { labels, predicted }: Hints,
): Column | undefined {
  const isScore = (column: Column) =>
    guessed.length === 0
      ? /^conf/.test(nameKey(column.name)) || valueWord(column.name)
      : !isMetadata(column) && valueWord(column.name);
  const [score, another] = numeric.filter(isScore);
  const others = guessed.filter((column) => column !== score);
  if (!score || another || sumToOne(guessed) || others.some(({ name }) => labels.has(nameKey(name))))
    return undefined;
  const ofPrediction = predicted && /^(prediction )?score$/.test(nameKey(score.name)) && isShare(score);
  // Two other columns could be the logits of two classes.
  return others.length === 0 || ofPrediction || (labels.size <= 2 && others.length !== 2) ? score : undefined;
}

function checkNoGap(grid: Grid, rest: readonly Column[], columns: readonly Column[]): void {
  const [first, last] = [columns[0].index, columns[columns.length - 1].index];
  const gap = rest.find(
    ({ index, holds, name }) => holds === 'nothing' && name !== '' && index > first && index < last,
  );
  if (!gap) return;
  throw invalidFile(
    grid.name,
    `has no values in ${describeValue(gap.name)}. Fill that column, or leave it out with --ignore-columns.`,
  );
}

/** Picks the value columns among `rest`. */
export function guessValueColumns(
  grid: Grid,
  rest: readonly Column[],
  hints: Hints,
  request: ReadRequest,
): ValueColumns {
  const { labels } = hints;
  const isLabel = ({ name }: Column) => labels.has(nameKey(name));
  const named = grid.header ? rest.filter(({ holds }) => holds !== 'text') : [];
  const family = labelledFamily(grid.name, named, labels, request);
  if (family?.sure) return family;
  const prefixed = prefixedFamily(named, request);
  if (prefixed && !rest.some((column) => isNumeric(column) && isLabel(column))) return prefixed;

  // Without a header every name is numbered, which must not count as evidence.
  const numeric = rest
    .filter((column) => isNumeric(column) || isLabel(column))
    .map((column) => (grid.header ? column : { ...column, name: '' }));
  const features = request.wanted === 'features';
  const picked = features && grid.header ? guessFeatures(numeric) : guessClasses(numeric, labels);
  const score = !features && loneScore(numeric, picked, hints);
  if (score)
    return {
      columns: [score],
      names: [score.name],
      guessed: false,
      declared: declaredKind(valueWord(score.name) ?? ''),
    };
  if (family?.columns.length === picked.length && family.columns.every((column, k) => column === picked[k]))
    return family;
  const indices = new Set(picked.map(({ index }) => index));
  const columns = rest.filter(({ index }) => indices.has(index));
  if (columns.length === 0)
    throw invalidFile(
      grid.name,
      'has no columns of numbers. Give one for each class, or name them with --columns.',
    );
  checkNoGap(grid, rest, columns);
  const names = grid.header && columns.map(({ name }) => name);
  return { columns, names, guessed: !names || !areNumbered(names) };
}
