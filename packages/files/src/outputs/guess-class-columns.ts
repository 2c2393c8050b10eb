// Which columns are the classes, where no flag and no list says so.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { type Column, isNumeric, namesOf, type TypedGrid } from '../table/columns.ts';
import { nameKey } from '../table/names.ts';
import { areNumbered } from '../table/numbered-names.ts';
import type { Roles } from '../table/roles.ts';
import { declaredKind, METADATA_NAME, valueWord } from '../table/usual-names.ts';
import { type ClassColumns, findGroup, rowSums, type Search, sumToOne } from './column-groups.ts';
import { clipped } from './output-kind.ts';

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
function singleScore(numeric: Column[], guessed: Column[], labels: ReadonlySet<string>, predicted: boolean) {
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

/** Picks the class columns among those that have no other role. */
export function guessClassColumns(grid: TypedGrid, roles: Roles, request: Search): ClassColumns {
  const { rest } = roles;
  const labels = request.labelKeys;
  const named = grid.header ? rest.filter(({ type }) => type !== 'text') : [];
  const group = findGroup(grid.name, named, request);
  if (group && !group.doubtful) return group;

  // Without a header every name is numbered, which must not count as evidence.
  const numeric = rest
    .filter((column) => isNumeric(column) || labels.has(nameKey(column.name)))
    .map((column) => (grid.header ? column : { ...column, name: '' }));
  const picked = guessClasses(numeric, labels);
  const predicted = roles.labels.some(({ role }) => role === 'prediction');
  const score = singleScore(numeric, picked, labels, predicted);
  if (score)
    return { columns: [score], names: [score.name], declared: declaredKind(valueWord(score.name) ?? '') };
  if (group?.columns.length === picked.length && group.columns.every((column, k) => column === picked[k]))
    return group;
  if (picked.length === 0)
    throw invalidFile(grid.name, 'has no columns of numbers. Give one for each class, or use --columns.');
  const [first, last] = [picked[0].index, picked[picked.length - 1].index];
  const gap = rest.find(({ index, type, name }) => type === 'empty' && name && index > first && index < last);
  if (gap)
    throw invalidFile(
      grid.name,
      `has no values in ${describeValue(gap.name)}. Fill it, or use --ignore-columns.`,
    );
  const names = grid.header && namesOf(picked);
  return {
    columns: picked.map(({ index }) => grid.columns[index]),
    names,
    guessed: !names || !areNumbered(names),
  };
}
