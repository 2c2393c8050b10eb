import { checkKeys, checkNumber, readLabels, readVector, UqError, type VectorInput } from '@uq/tensor-utils';
import { accuracy, brier, negativeLogLikelihood, summarize } from '@uq/tensor-utils/metrics';
import type { Prediction } from '@uq/tensor-utils/train';

/** The options of {@link supportDiagnostics}. */
export interface SupportOptions {
  /** Default 10, or fewer where there are fewer rows. */
  bins?: number;
  /** The true classes, for rows that have one. */
  labels?: VectorInput;
}

/** The means over rows with similar support. */
export interface SupportBin<Score extends string = string> {
  /** How many rows the bin has. */
  count: number;
  /** Their distance from the training data. */
  distance: number;
  /** The largest probability. */
  confidence: number;
  /** Each of the prediction's scores. */
  uncertainty: Record<Score, number>;
  /** The share of right answers. It needs `labels`. */
  accuracy?: number;
  /** −ln p(label), in nats. It needs `labels`. */
  negativeLogLikelihood?: number;
  /** ‖p − one-hot‖², summed over classes. It needs `labels`. */
  brier?: number;
}

/**
 * How a classifier's answers change as support falls (GEM, Appendix F.4): the rows in order of distance, in bins of
 * equal counts. It takes the prediction of any classifier.
 *
 * @param distances - Each row's distance from the training data. The paper's is that to the tenth nearest training
 * row, which `fitDetector({ features }, { method: 'knn', k: 10 })` of `@uq/tensor-utils/ood` gives.
 */
export function supportDiagnostics<Score extends string>(
  prediction: Pick<Prediction, 'probabilities'> & { uncertainty: Record<Score, readonly number[]> },
  distances: VectorInput,
  options: SupportOptions = {},
): SupportBin<Score>[] {
  checkKeys('options', options, ['bins', 'labels']);
  const { probabilities, uncertainty } = prediction ?? {};
  if (!Array.isArray(probabilities) || !uncertainty)
    throw new UqError(
      'INVALID_INPUT',
      'prediction has no probabilities or scores. Give what predict() resolved to.',
    );
  const rows = probabilities.length;
  const far = readVector(distances, 'distances', rows);
  const bins = Math.min(rows, checkNumber('bins', options.bins ?? 10, { integer: true, min: 1 }));
  const labels = options.labels && readLabels(options.labels, rows, probabilities[0]?.length ?? 1);
  const order = [...probabilities.keys()].sort((i, j) => far[i] - far[j]);
  return Array.from({ length: bins }, (_, bin) => {
    const members = order.slice(Math.floor((bin * rows) / bins), Math.floor(((bin + 1) * rows) / bins));
    const pick = <T>(values: ArrayLike<T>): T[] => members.map((row) => values[row]);
    const own = pick(probabilities);
    const means = Object.entries<readonly number[]>(uncertainty).map(([name, scores]) => [
      name,
      summarize(pick(scores)).mean,
    ]);
    return {
      count: members.length,
      distance: summarize(pick(far)).mean,
      confidence: summarize(own.map((row) => row.reduce((a, b) => Math.max(a, b)))).mean,
      uncertainty: Object.fromEntries(means),
      ...(labels && {
        accuracy: accuracy(own, pick(labels)),
        negativeLogLikelihood: negativeLogLikelihood(own, pick(labels)),
        brier: brier(own, pick(labels)),
      }),
    };
  });
}
