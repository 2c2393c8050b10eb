// One column of scores may be that of either of two classes, or of whichever class was predicted.
import { describeValue, type OutputKind } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { chooseLabels, isNamed } from '../labels/choose-labels.ts';
import type { LoadedRows } from '../labels/load-rows.ts';
import { checkNoBlank, matchLabels, tryLabels, wekaClasses } from '../labels/match-labels.ts';
import { nameClasses } from '../labels/name-classes.ts';
import { listNames, nameKey, plainLetters } from '../table/names.ts';
import { arePositions, positions } from '../table/numbered-names.ts';
import type { Values } from '../table/table.ts';

/** Outputs with the class of each row. */
export interface Matched extends Pick<LoadedRows, 'data' | 'width'> {
  classes: string[];
  labels: Int32Array;
}

/** Standard errors of a correlation that settle a question, and those that raise one. */
const [CLEAR, DOUBTFUL] = [3, 2];
/** Fewer rows than this fall into a pattern by chance. */
const ROWS_TO_JUDGE = 20;
const EXPORT_ALL =
  "Export a score for every class (PyCaret's raw_score=True, Weka's -distribution, a pipeline's top_k: null), or name their columns with --columns.";

/** How the scores rise with the second class: their correlation, in standard errors. */
function trend(scores: Values, labels: Int32Array): number {
  const bounded = Float64Array.from(scores).map((score) => Math.max(-50, Math.min(50, score)));
  const meanOf = (values: Float64Array) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const [mean, share] = [meanOf(bounded), meanOf(Float64Array.from(labels))];
  const covariance = meanOf(bounded.map((score, row) => (score - mean) * (labels[row] - share)));
  const variance = meanOf(bounded.map((score) => (score - mean) ** 2));
  return covariance * Math.sqrt(labels.length / (variance * share * (1 - share))) || 0;
}

/** Whether both classes occur, and a threshold on the scores gives every row its class. */
function areSeparated(scores: Values, labels: Int32Array): boolean {
  const [first, second] = [0, 1].map((label) => scores.filter((_, row) => labels[row] === label).sort());
  return first[first.length - 1] < second[0] || second[second.length - 1] < first[0];
}

/** The class whose name is a word of the heading, as in `.pred_0` or `P(spam)`. The longer name wins. */
export function namedClass(heading: string | undefined, names: readonly string[]): number | undefined {
  // pandas, NumPy and a network's only output are numbered from 0, whichever class they score.
  if (/^((arr|logits?|out(puts?)?) ?)?0$/.test(nameKey(heading ?? ''))) return undefined;
  const words = (text: string) =>
    ` ${plainLetters(nameKey(text)).replace(/(?<=\D)(?=\d)|(?<=\d)(?=\D)/g, ' ')} `;
  const lengths = names.map((name) => (words(heading ?? '').includes(words(name)) ? name.length : 0));
  return lengths[0] === lengths[1] ? undefined : Number(lengths[1] > lengths[0]);
}

/** The probabilities of both classes, `[rows, 2]`, from that of each row's predicted class. */
export function bothClasses(scores: Values, predicted: Int32Array): Float64Array {
  return new Float64Array(2 * predicted.length).map((_, i) =>
    predicted[i >> 1] === i % 2 ? scores[i >> 1] : 1 - scores[i >> 1],
  );
}

const neverBelowHalf = (scores: Values): boolean => scores.every((score) => score >= 0.5);

/** Whether the scores are those of each row's predicted class. One class's own would rise with the prediction. */
export function scoresPrediction(scores: Values, predicted: Int32Array): boolean {
  const rises = areSeparated(scores, predicted);
  if (neverBelowHalf(scores)) return !rises || predicted.length < ROWS_TO_JUDGE;
  const ofSecondClass = scores.map((score, row) => (predicted[row] === 1 ? score : 1 - score));
  return !rises && areSeparated(ofSecondClass, predicted);
}

function twoClasses(loaded: LoadedRows): string[] {
  const { table, lists, note } = loaded;
  const list = lists.find(isNamed) ?? chooseLabels(loaded);
  checkNoBlank(list);
  const found = nameClasses(list, note).classes;
  if (found.length > 2)
    throw invalidFile(
      table.name,
      `has one column of numbers, but the ${found.length} labels ${listNames(found)}. ${EXPORT_ALL}`,
    );
  const given = table.classes ?? wekaClasses(lists, 2);
  return given ?? (found.length === 2 && !tryLabels(list, positions(2)) ? found : positions(2));
}

/**
 * Reads a file's only column of numbers. The score of the predicted class becomes a column for each class. Otherwise
 * the classes are put in the order in which the second is the positive class, so a predictor reads later rows alike.
 *
 * @param ordered - Whether `--classes` gave the order.
 */
export function readBinaryScore(loaded: LoadedRows, kind: OutputKind, ordered: boolean): Matched {
  const { table, data, lists, count, note } = loaded;
  const classes = twoClasses(loaded);
  const truth = chooseLabels(loaded, (list) => {
    const labels = tryLabels(list, classes);
    if (!labels) return undefined;
    const informative = Math.abs(trend(data, labels)) >= CLEAR;
    return { labels, agreement: Number(areSeparated(data, labels)), informative };
  });
  const labels = matchLabels(truth, classes, note);
  const spelled = classes.map((name, k) => truth.texts[labels.indexOf(k)] ?? name);
  const names = arePositions(classes)
    ? spelled.map((text) => (/^\d+$/.test(nameKey(text)) ? nameKey(text) : text))
    : classes;
  const named =
    namedClass(table.heading, names) ??
    (arePositions(classes) ? undefined : namedClass(table.heading, spelled));
  const column = table.heading === undefined ? 'its one column' : describeValue(table.heading);
  const giveOrder = `If it is one class's score, name that class last, as in --classes ${names.join()}.`;

  if (kind === 'probabilities' && named === undefined) {
    const predictions = lists.filter(
      (list) => list !== truth && /^(prediction|label)$/.test(list.column.role),
    );
    const predicted = predictions.map((list) => tryLabels(list, classes)).find(Boolean);
    if (predicted && scoresPrediction(data, predicted)) {
      note(`${table.name}: ${column} was read as the probability of each row's predicted class.`);
      return { classes, labels, width: 2, data: bothClasses(data, predicted) };
    }
    if (!ordered && !predicted && count >= ROWS_TO_JUDGE && neverBelowHalf(data)) {
      throw invalidFile(
        table.name,
        `has nothing below 0.5 in ${column}, which seems to be the probability of the predicted class. Add the prediction as a column "predicted". If ${describeValue(truth.column.name)} is that prediction, name the truth with --label-column. ${giveOrder}`,
      );
    }
  }

  const rise = trend(data, labels);
  const shown = Math.abs(rise) >= CLEAR ? Number(rise > 0) : undefined;
  // Of 0 and 1, or of false and true, the second is the positive class by custom.
  const customary = table.classes || arePositions(classes) ? 1 : undefined;
  const contradicted = named !== undefined && shown !== undefined && named !== shown;
  const inferred = ordered ? (named ?? 1) : (named ?? shown ?? (rise > -DOUBTFUL ? customary : undefined));
  const positive = contradicted ? (ordered ? 1 : undefined) : inferred;
  if (positive === undefined)
    throw invalidFile(
      table.name,
      `does not show whether ${column} is the score of ${names.map(describeValue).join(' or of ')}. ${giveOrder}`,
    );
  if (positive === 1) return { classes, labels, width: 1, data };
  return { classes: names.toReversed(), labels: labels.map((label) => 1 - label), width: 1, data };
}
