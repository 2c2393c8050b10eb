import { describeValue, UqError } from '../core/checks/errors.ts';
import { readVector, type VectorInput } from '../core/input/vector.ts';
import { auroc } from './detection.ts';
import { checkBothKinds, type FlagsInput, readFlags } from './flags.ts';

/** A classifier's results on rows of known and of unknown classes. */
export interface OpenSetResults {
  /** Larger means less trust. */
  uncertainty: VectorInput;
  /** Whether the row's class was among those trained on. */
  isKnown: FlagsInput;
  /** Whether the predicted class is right. Ignored for unknown rows. */
  isCorrect: FlagsInput;
}

/** The uncertainty of the known rows that were classified right and of the unknown rows, and the known count. */
function splitRows(results: OpenSetResults): { right: number[]; unknown: number[]; known: number } {
  const scores = Array.from(readVector(results.uncertainty, 'uncertainty'));
  const isKnown = readFlags(results.isKnown, 'isKnown', scores.length);
  const isCorrect = readFlags(results.isCorrect, 'isCorrect', scores.length);
  checkBothKinds(isKnown, 'isKnown');
  const unknown = scores.filter((_, i) => !isKnown[i]);
  const right = scores.filter((_, i) => isKnown[i] && isCorrect[i]);
  return { right, unknown, known: scores.length - unknown.length };
}

/**
 * Open-set classification rate: the share of (known, unknown) pairs in which the known row is classified right and
 * is the less uncertain, a tie counting ½. It is at most the accuracy on known rows.
 */
export function oscr(results: OpenSetResults): number {
  const { right, unknown, known } = splitRows(results);
  if (right.length === 0) return 0;
  const scores = [...right, ...unknown];
  const isUnknown = scores.map((_, i) => i >= right.length);
  return (auroc(scores, isUnknown) * right.length) / known;
}

/**
 * H-score: the harmonic mean of the share of known rows that are accepted and right, and the share of unknown rows
 * that are rejected.
 *
 * @param threshold - A row is rejected when its uncertainty is above this. Set it on validation data.
 */
export function hScore(results: OpenSetResults, threshold: number): number {
  if (typeof threshold !== 'number' || Number.isNaN(threshold)) {
    throw new UqError('INVALID_OPTION', `threshold must be a number, but is ${describeValue(threshold)}.`);
  }
  const { right, unknown, known } = splitRows(results);
  const accepted = right.filter((score) => score <= threshold).length / known;
  const rejected = unknown.filter((score) => score > threshold).length / unknown.length;
  return accepted + rejected === 0 ? 0 : (2 * accepted * rejected) / (accepted + rejected);
}
