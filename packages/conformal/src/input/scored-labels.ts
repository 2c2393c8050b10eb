import { describeValue, UqError } from '@uq/tensor-utils';
import { classFinder, type Label } from './classes.ts';

/** One entry of what a classification pipeline returns. */
export interface ScoredLabel {
  /** The class's name. */
  readonly label: string;
  /** Its probability or, if the list is given as `logits`, its logit. */
  readonly score: number;
}

type Lists = readonly (readonly ScoredLabel[])[];

const ASK_FOR_ALL = 'It seems cut to the top few: ask the pipeline for every class (top_k: null).';

function isScoredLabel(value: unknown): value is ScoredLabel {
  return typeof value === 'object' && value !== null && 'label' in value && 'score' in value;
}

/** The input as one list for each row, if it is a pipeline's result. A bare list is one row. */
export function asScoredLists(input: unknown): Lists | undefined {
  if (!Array.isArray(input)) return undefined;
  if (isScoredLabel(input[0])) return [input];
  return Array.isArray(input[0]) && isScoredLabel(input[0][0]) ? input : undefined;
}

function checkEntries(lists: Lists, name: string): void {
  for (const [i, list] of lists.entries()) {
    const valid = (entry: unknown): boolean =>
      isScoredLabel(entry) && typeof entry.label === 'string' && typeof entry.score === 'number';
    if (!Array.isArray(list) || !Array.from(list).every(valid)) {
      throw new UqError(
        'INVALID_INPUT',
        `${name} row ${i} is not a list of { label: string, score: number }. Give every row in that form.`,
      );
    }
  }
}

/** The best labels of several rows come as one list, which passes for a row where they all differ. */
function checkIsOneRow(where: string, sum: number): void {
  if (!(sum > 1.01 && sum < Infinity)) return;
  throw new UqError(
    'INVALID_PROBABILITIES',
    `${where} sums to ${Number(sum.toPrecision(6))}, not 1. If it holds the best label of several inputs, ask the pipeline for every class (top_k: null). Otherwise give one softmax's probabilities.`,
  );
}

/**
 * Puts each list's scores in the order of the classes.
 *
 * @param known - The classes, if they are known. Otherwise they are the labels that occur, sorted.
 * @param sumsToOne - Whether a sum other than 1 shows that the pipeline left classes out.
 */
export function readScoredLists(
  lists: Lists,
  name: string,
  known: readonly Label[] | undefined,
  sumsToOne: boolean,
): { classes: readonly Label[]; row(index: number): Float64Array } {
  checkEntries(lists, name);
  const names = new Set<string>();
  if (!known) for (const list of lists) for (const { label } of list) names.add(label);
  const classes = known ?? Object.freeze([...names].sort());
  const find = classFinder({ classes, classCount: classes.length });

  function row(index: number): Float64Array {
    const where = `${name} row ${index}`;
    const values = new Float64Array(classes.length);
    const seen = new Set<number>();
    let sum = 0;
    for (const { label, score } of lists[index]) {
      const k = find(label, () => `A label in ${where}`);
      if (seen.has(k)) {
        throw new UqError(
          'INVALID_INPUT',
          `${where} lists ${describeValue(label)} twice. Give one list for each row, with every class once (top_k: null).`,
        );
      }
      seen.add(k);
      values[k] = score;
      sum += score;
    }
    if (seen.size < Math.max(classes.length, 2) || (sumsToOne && !known && sum < 0.99 && sum >= 0)) {
      const fault =
        seen.size < classes.length
          ? `lists ${seen.size} of ${classes.length} classes`
          : `lists ${seen.size}, whose scores sum to ${Number(sum.toPrecision(6))}`;
      throw new UqError('CLASS_COUNT_MISMATCH', `${where} ${fault}. ${ASK_FOR_ALL}`);
    }
    if (sumsToOne && lists.length === 1) checkIsOneRow(where, sum);
    return values;
  }
  // A list of one class would otherwise pass for a sigmoid column.
  row(0);
  return { classes, row };
}
