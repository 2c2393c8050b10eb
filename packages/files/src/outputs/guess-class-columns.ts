// Which columns are the classes, where no flag and no list says so.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { type Column, isNumeric, namesOf } from '../table/columns.ts';
import { areNumbered, declaredKind, METADATA_NAME, nameKey, valueWord } from '../table/names.ts';
import type { Grid, ReadRequest } from '../table/table.ts';
import { type ClassColumns, labelledGroup, prefixedGroup, rowSums, sumToOne } from './column-groups.ts';
import { clipped } from './output-kind.ts';

/** What the other columns say of the classes. */
export interface Hints {
  /** The keys of the labels that are known so far. */
  labels: ReadonlySet<string>;
  /** Whether a column gives the predicted class. */
  predicted: boolean;
}

const isShare = ({ numbers }: Column): boolean =>
  !numbers.map(clipped).some((value) => value < 0 || value > 1);
const isMetadata = ({ name }: Column): boolean => METADATA_NAME.test(nameKey(name));

function guessClasses(numeric: Column[], labels: ReadonlySet<string>): Column[] {
  const isLabel = ({ name }: Column) => labels.has(nameKey(name));
  const open = numeric.filter((column) => isLabel(column) || !isMetadata(column));
  if (!open.some(({ type }) => type === 'float') || areNumbered(namesOf(open))) return open;
  // A rounded probability may be 0 or 1 in every row, but unlike a flag it is 1 only where the others leave room.
  const taken = rowSums(open.filter((column) => column.type === 'float' && isShare(column)));
  const fits = ({ type, numbers }: Column) =>
    type === 'float' || numbers.every((value, row) => value !== 1 || taken[row] < 0.5);
  const shares = open.filter((column) => isLabel(column) || (isShare(column) && fits(column)));
  const summing = [shares, open.filter(isLabel)].find(sumToOne);
  return summing ?? open.filter((column) => column.type === 'float' || isLabel(column));
}

/** The one column that is named as a score, where the `guessed` columns around it are the model's inputs. */
function singleScore(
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
    ({ index, type, name }) => type === 'empty' && name !== '' && index > first && index < last,
  );
  if (!gap) return;
  throw invalidFile(
    grid.name,
    `has no values in ${describeValue(gap.name)}. Fill that column, or leave it out with --ignore-columns.`,
  );
}

/** Picks the class columns among `rest`. */
export function guessClassColumns(
  grid: Grid,
  rest: readonly Column[],
  hints: Hints,
  request: ReadRequest,
): ClassColumns {
  const { labels } = hints;
  const isLabel = ({ name }: Column) => labels.has(nameKey(name));
  const named = grid.header ? rest.filter(({ type }) => type !== 'text') : [];
  const group = labelledGroup(grid.name, named, labels, request);
  if (group?.sure) return group;
  const prefixed = prefixedGroup(named, request);
  if (prefixed && !rest.some((column) => isNumeric(column) && isLabel(column))) return prefixed;

  // Without a header every name is numbered, which must not count as evidence.
  const numeric = rest
    .filter((column) => isNumeric(column) || isLabel(column))
    .map((column) => (grid.header ? column : { ...column, name: '' }));
  const picked = guessClasses(numeric, labels);
  const score = singleScore(numeric, picked, hints);
  if (score)
    return {
      columns: [score],
      names: [score.name],
      guessed: false,
      declared: declaredKind(valueWord(score.name) ?? ''),
    };
  if (group?.columns.length === picked.length && group.columns.every((column, k) => column === picked[k]))
    return group;
  const indices = new Set(picked.map(({ index }) => index));
  const columns = rest.filter(({ index }) => indices.has(index));
  if (columns.length === 0)
    throw invalidFile(
      grid.name,
      'has no columns of numbers. Give one for each class, or name them with --columns.',
    );
  checkNoGap(grid, rest, columns);
  const names = grid.header && namesOf(columns);
  return { columns, names, guessed: !names || !areNumbered(names) };
}
