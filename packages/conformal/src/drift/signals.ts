import type { OutputFormat, Outputs } from '@uq/tensor-utils';
import { Row } from '../engine/row.ts';
import { FINE, unsqueeze } from '../engine/squeeze.ts';

/**
 * What the alarm watches: the top probability, the top logit, which class is on top, and the probability of the true
 * class where labels are given.
 */
export type DriftSignal = 'confidence' | 'top-logit' | 'predicted-class' | 'true-class';

/** Numbers are binned on a fixed scale, so that memory does not grow with the stream and no bin depends on data. */
const BINS = 1024;
const BINS_PER_UNIT = 100;

/** Steps of 0.01 near 0 and of 1% further out. From ±27 they are of 10%, up to ±2e6; in version 1 all end at ±80. */
function binOf(row: Row, value: number): number {
  const scaled = Math.asinh(value);
  const beyond = row.fine ? Math.max(Math.abs(scaled) - 4, 0) : 0;
  const place = beyond > 0 ? Math.sign(scaled) * (4 + beyond / 10) : scaled;
  return Math.min(Math.max(Math.floor(place * BINS_PER_UNIT) + BINS / 2, 0), BINS - 1);
}

/** The bin of the log-odds of class `k`. */
function binOfClass(row: Row, k: number): number {
  const others = Math.max(row.total - row.weight(k), 0);
  if (!row.fine) return binOf(row, Math.log(row.weight(k)) - Math.log(others));
  return binOf(row, row.logWeight(k) - (others < FINE ? unsqueeze(row.tail(0, k, 0)) : Math.log(others)));
}

/** The signals that outputs of this format have. */
export function signalsOf({ kind }: OutputFormat, hasLabels: boolean): DriftSignal[] {
  const signals: DriftSignal[] = ['confidence', 'predicted-class'];
  if (kind === 'logits') signals.push('top-logit');
  if (hasLabels) signals.push('true-class');
  return signals;
}

/** How many bins a signal has. */
export function binCountOf(signal: DriftSignal, { classCount }: OutputFormat): number {
  return signal === 'predicted-class' ? classCount : BINS;
}

/** Each row's bin, for every signal. That of the true class is empty without labels. */
export function binRows(
  outputs: Outputs,
  version: number,
  labels?: Int32Array,
): Record<DriftSignal, number[]> {
  const bins: Record<DriftSignal, number[]> = {
    confidence: [],
    'top-logit': [],
    'predicted-class': [],
    'true-class': [],
  };
  const row = new Row(outputs, { version });
  for (let i = 0; i < outputs.rows; i++) {
    const best = row.load(i).best();
    bins['predicted-class'].push(best);
    bins.confidence.push(binOfClass(row, best));
    bins['top-logit'].push(binOf(row, row.top));
    if (labels) bins['true-class'].push(binOfClass(row, labels[i]));
  }
  return bins;
}
