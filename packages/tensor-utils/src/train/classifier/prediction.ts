import { argmax } from '../../core/arrays/argmax.ts';
import { UqError } from '../../core/checks/errors.ts';
import { softmax } from '../../core/special/softmax.ts';
import type { OutputRow, Prediction, RowScores } from './types.ts';

/** Adds one row. Scores are taken in float64, so that confident rows do not all tie at 0. */
function appendRow<Score extends string>(
  prediction: Prediction<Score>,
  { logits }: OutputRow,
  scored: RowScores<Score>,
): void {
  const probabilities = Array.from(scored.probabilities ?? softmax(logits));
  const top = argmax(probabilities);
  let others = 0;
  let entropy = 0;
  for (let k = 0; k < probabilities.length; k++) {
    if (k !== top) others += probabilities[k];
    if (probabilities[k] !== 0) entropy -= probabilities[k] * Math.log(probabilities[k]);
  }
  const scores: Record<string, number> = { maxProbability: others, entropy, ...scored.uncertainty };
  for (const [name, list] of Object.entries<number[]>(prediction.uncertainty)) {
    if (!Number.isFinite(scores[name])) {
      throw new UqError(
        'NON_FINITE',
        `The score ${name} of row ${prediction.predicted.length} is ${scores[name]}. Scale that row as the training rows were.`,
      );
    }
    list.push(scores[name]);
  }
  prediction.predicted.push(top);
  prediction.probabilities.push(probabilities);
  prediction.logits.push(Array.from(logits));
}

/**
 * The prediction for the rows that `mapRows` yields.
 *
 * @param scores - The names of the scores that `score` returns.
 * @internal
 */
export async function collectPrediction<Score extends string>(
  batches: AsyncIterable<Record<string, Float32Array>[]>,
  scores: readonly string[],
  score: (row: OutputRow) => RowScores<Score>,
): Promise<Prediction<Score>> {
  const lists = ['maxProbability', 'entropy', ...scores].map((name) => [name, []]);
  const prediction = { predicted: [], probabilities: [], logits: [], uncertainty: Object.fromEntries(lists) };
  for await (const rows of batches)
    for (const row of rows as OutputRow[]) appendRow(prediction, row, score(row));
  return prediction;
}

/** The figures that `fit` reports on validation data. */
export function validationFigures(prediction: Prediction, labels: Int32Array): Record<string, number> {
  let loss = 0;
  let correct = 0;
  for (const [row, label] of labels.entries()) {
    loss -= Math.log(Math.max(prediction.probabilities[row][label], Number.MIN_VALUE));
    if (prediction.predicted[row] === label) correct++;
  }
  return { loss: loss / labels.length, accuracy: correct / labels.length };
}
