import { type LabelsInput, type OutputFormat, type Outputs, readClassLabels } from '@uq/tensor-utils';
import { rulesOf } from '../engine/versions.ts';
import { refuseProbabilities } from '../input/outputs.ts';

/**
 * What the alarm watches: the top probability, the top logit, which class is on top, the probability of the true
 * class where labels are given, and the unfamiliarity where the rows are answers of `fitClassifier`.
 */
export type DriftSignal = 'confidence' | 'top-logit' | 'predicted-class' | 'true-class' | 'unfamiliarity';

/** One row's bin for each signal that it has. */
type Bins = Partial<Record<DriftSignal, number>>;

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
export function signalsOf({ kind }: OutputFormat, hasLabels: boolean, ofAnswers: boolean): DriftSignal[] {
  const signals: DriftSignal[] = ['confidence', 'predicted-class'];
  if (kind === 'logits') signals.push('top-logit');
  if (hasLabels) signals.push('true-class');
  if (ofAnswers) signals.push('unfamiliarity');
  return signals;
}

/** How many bins a signal has. */
export function binCountOf(signal: DriftSignal, { classCount }: OutputFormat): number {
  return signal === 'predicted-class' ? classCount : BINS;
}

/** The way in which each signal moves as a model gets less sure. */
export const LESS_SURE: Record<DriftSignal, number> = {
  confidence: -1,
  'top-logit': -1,
  'predicted-class': 0,
  'true-class': -1,
  unfamiliarity: 1,
};

/** Each row's bins. `given` is what `outputs` was read from. */
export function binRows(given: unknown, outputs: Outputs, version: number, labels?: LabelsInput): Bins[] {
  const truth = labels === undefined ? undefined : readClassLabels(labels, outputs);
  const { Row, wideBinsFrom } = rulesOf(version);
  const row = new Row(refuseProbabilities(outputs, version));
  return Array.from({ length: outputs.rows }, (_, i) => {
    const best = row.load(i).best();
    const { unfamiliarity } = Object(Array.isArray(given) ? given[i] : given);
    return {
      'predicted-class': best,
      confidence: binOf(row.logOdds(best), wideBinsFrom),
      'top-logit': binOf(row.top, wideBinsFrom),
      'true-class': truth && binOf(row.logOdds(truth[i]), wideBinsFrom),
      unfamiliarity: Number.isFinite(unfamiliarity) ? binOf(unfamiliarity, wideBinsFrom) : undefined,
    };
  });
}
