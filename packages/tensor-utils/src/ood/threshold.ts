import { firstWhere } from '../core/arrays/first-where.ts';
import { UqError } from '../core/checks/errors.ts';
import { checkKeys, checkNumber } from '../core/checks/options.ts';
import { readFiniteVector, readVector, type VectorInput } from '../core/input/vector.ts';
import { conformalRank, minimumConformalRows } from '../core/sampling/conformal-rank.ts';
import { betaCdf } from '../core/special/beta-distribution.ts';
import type { Stored } from '../core/storage/stored-format.ts';
import { openStored } from './stored.ts';

const FORMAT = { format: 'uq-threshold', version: 1 } as const;
const RATE = { above: 0, below: 1 };

/** Options of {@link fitThreshold}. */
export interface ThresholdOptions {
  /** The largest share of familiar rows to flag. Default 0.05. */
  falseAlarmRate?: number;
  /** Without it, the rate holds on average over held-out sets. With it, for your one set with this probability. */
  confidence?: number;
}

/** A cut on any uncertainty score. */
export interface Threshold {
  /** A score above this is flagged. */
  readonly value: number;
  /** The largest share of familiar rows that it was set to flag. */
  readonly falseAlarmRate: number;
  /** Whether each score is above the threshold. */
  flag(scores: VectorInput): boolean[];
  /** Conformal p-values: (1 + the held-out scores that are at least as large) / (1 + all of them). */
  pValues(scores: VectorInput): number[];
  /** For `JSON.stringify`, and then {@link loadThreshold}. */
  toJSON(): Stored;
}

/**
 * The 1-based rank of the held-out score to cut at. The share of familiar scores above rank r follows
 * Beta(rows + 1 − r, r) (Vovk, 2012), so a low confidence gives a lower rank than none does.
 */
function rankForRate(rows: number, rate: number, confidence?: number): number {
  let [rank, needed] = [conformalRank(rows, rate), minimumConformalRows(rate)];
  if (confidence !== undefined) {
    checkNumber('confidence', confidence, RATE);
    rank = firstWhere(1, rows + 1, (r) => betaCdf(rate, rows + 1 - r, r) >= confidence);
    needed = Math.max(rows + 1, Math.ceil(Math.log1p(-confidence) / Math.log1p(-rate)));
  }
  if (rank <= rows) return rank;
  const asked = confidence === undefined ? '' : ` with a confidence of ${confidence}`;
  throw new UqError(
    'TOO_FEW_ROWS',
    `scores has ${rows} rows, but a falseAlarmRate of ${rate}${asked} needs at least ${needed}. Give more, or allow a higher rate.`,
  );
}

/**
 * Sets a threshold that a new familiar row exceeds with probability at most `falseAlarmRate`.
 * The option `confidence` follows [Vovk, 2012](https://arxiv.org/abs/1209.2673).
 *
 * @param scores - Scores of familiar rows that neither the network nor the detector was fitted on. They must be
 * exchangeable with the familiar rows to come. No unfamiliar rows are needed.
 * @example
 * ```js
 * import { fitThreshold } from '@uq/tensor-utils/ood';
 * const familiarScores = Array.from({ length: 99 }, (_, row) => row + 1);
 * const threshold = fitThreshold(familiarScores, { falseAlarmRate: 0.05 });
 * console.log(threshold.value, threshold.flag([50, 120])); // 95 [false, true]
 * ```
 */
export function fitThreshold(scores: VectorInput, options: ThresholdOptions = {}): Threshold {
  checkKeys('options', options, ['falseAlarmRate', 'confidence']);
  const { falseAlarmRate = 0.05, confidence } = options;
  checkNumber('falseAlarmRate', falseAlarmRate, RATE);
  const held = readFiniteVector(scores, 'scores').sort();
  const rows = held.length;
  const value = held[rankForRate(rows, falseAlarmRate, confidence) - 1];
  const pValue = (score: number): number =>
    (1 + rows - firstWhere(0, rows, (i) => held[i] >= score)) / (1 + rows);
  return {
    value,
    falseAlarmRate,
    flag: (given) => Array.from(readVector(given, 'scores'), (score) => score > value),
    pValues: (given) => Array.from(readVector(given, 'scores'), pValue),
    toJSON: () => ({ ...FORMAT, falseAlarmRate, confidence, scores: Array.from(held) }),
  };
}

/** Opens what `JSON.stringify` made of a threshold, as text or parsed. */
export function loadThreshold(stored: unknown): Threshold {
  return openStored(stored, FORMAT, ({ scores, falseAlarmRate, confidence }) => {
    const options = { falseAlarmRate: checkNumber('falseAlarmRate', falseAlarmRate), confidence };
    return fitThreshold(scores as VectorInput, options as ThresholdOptions);
  });
}
