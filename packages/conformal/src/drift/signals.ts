import { type LabelsInput, type OutputFormat, type Outputs, readClassLabels } from '@uq/tensor-utils';
import { rulesOf } from '../engine/versions.ts';

/**
 * What the alarm watches: the top probability, the top logit, which class is on top, and the probability of the true
 * class where labels are given.
 */
export type DriftSignal = 'confidence' | 'top-logit' | 'predicted-class' | 'true-class';

type Bins = Record<DriftSignal, number[]>;

/** Numbers are binned on a fixed scale, so that memory does not grow with the stream and no bin depends on data. */
const BINS = 1024;
const BINS_PER_UNIT = 100;

/** Steps of 0.01 near 0 and of 1% further out. From ±27, whose asinh is 4, they are of 10%, up to ±2e6. */
function binOf(value: number, wideBinsFrom: number): number {
  const scaled = Math.asinh(value);
  const beyond = Math.abs(scaled) - wideBinsFrom;
  const place = beyond > 0 ? Math.sign(scaled) * (wideBinsFrom + beyond / 10) : scaled;
  return Math.min(Math.max(Math.floor(place * BINS_PER_UNIT) + BINS / 2, 0), BINS - 1);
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
export function binRows(outputs: Outputs, version: number, labels?: LabelsInput): Bins {
  const bins: Bins = { confidence: [], 'top-logit': [], 'predicted-class': [], 'true-class': [] };
  const truth = labels === undefined ? undefined : readClassLabels(labels, outputs);
  const { Row, wideBinsFrom } = rulesOf(version);
  const row = new Row(outputs);
  for (let i = 0; i < outputs.rows; i++) {
    const best = row.load(i).best();
    bins['predicted-class'].push(best);
    bins.confidence.push(binOf(row.logOdds(best), wideBinsFrom));
    bins['top-logit'].push(binOf(row.top, wideBinsFrom));
    if (truth) bins['true-class'].push(binOf(row.logOdds(truth[i]), wideBinsFrom));
  }
  return bins;
}
