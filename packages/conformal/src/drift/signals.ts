import { Row } from '../engine/row.ts';
import type { OutputFormat, Outputs } from '../input/outputs.ts';

/**
 * What the alarm watches: the top probability, the top logit, which class is on top, and the probability of the true
 * class where labels are given.
 */
export type DriftSignal = 'confidence' | 'top-logit' | 'predicted-class' | 'true-class';

/** Numbers are binned on a fixed scale, so that memory does not grow with the stream and no bin depends on data. */
const BINS = 1024;
const BINS_PER_UNIT = 100;

/** Steps of 0.01 near 0 and of 1% further out, up to about ±80. */
function binOf(value: number): number {
  return Math.min(Math.max(Math.floor(Math.asinh(value) * BINS_PER_UNIT) + BINS / 2, 0), BINS - 1);
}

function binOfProbability(row: Row, weight: number): number {
  return binOf(Math.log(weight) - Math.log(Math.max(row.total - weight, 0)));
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
export function binRows(outputs: Outputs, labels?: Int32Array): Record<DriftSignal, number[]> {
  const bins: Record<DriftSignal, number[]> = {
    confidence: [],
    'top-logit': [],
    'predicted-class': [],
    'true-class': [],
  };
  const row = new Row(outputs);
  for (let i = 0; i < outputs.rows; i++) {
    bins['predicted-class'].push(row.load(i).best());
    bins.confidence.push(binOfProbability(row, row.topWeight));
    bins['top-logit'].push(binOf(row.top));
    if (labels) bins['true-class'].push(binOfProbability(row, row.weight(labels[i])));
  }
  return bins;
}
