import { argmax } from '../core/arrays/argmax.ts';
import { binByConfidence, calibrationGap, type ReliabilityBin } from './calibration.ts';

/**
 * The metrics of softmax(logits / T) in one pass, with a T for each row. The rows and labels must be valid.
 *
 * @internal
 */
export function softmaxMetrics(
  logits: readonly ArrayLike<number>[],
  labels: Int32Array,
  temperatureOf: (row: number) => number,
): { accuracy: number; brier: number; negativeLogLikelihood: number; ece: number; bins: ReliabilityBin[] } {
  let [brier, loss] = [0, 0];
  const rows = logits.length;
  const answers = logits.map((row, i) => {
    const best = argmax(row);
    const top = row[best];
    const inverse = 1 / temperatureOf(i);
    let sum = 0;
    let squares = 0;
    for (let k = 0; k < row.length; k++) {
      const weight = Math.exp((row[k] - top) * inverse);
      sum += weight;
      squares += weight * weight;
    }
    const surprisal = Math.log(sum) - (row[labels[i]] - top) * inverse;
    loss += surprisal;
    brier += squares / (sum * sum) - 2 * Math.exp(-surprisal) + 1;
    return { confidence: 1 / sum, correct: best === labels[i] };
  });
  const bins = binByConfidence(answers);
  return {
    accuracy: answers.filter(({ correct }) => correct).length / rows,
    brier: brier / rows,
    negativeLogLikelihood: loss / rows,
    ece: calibrationGap(bins),
    bins,
  };
}
