import { accuracy, ece, reliabilityBins } from '@uq/tensor-utils/metrics';
import type { Settings } from './options.ts';
import { calibrated, type SelectedHead } from './select-head.ts';
import type { FitSummary } from './types.ts';

/** What a fit knows at its end. */
interface Outcome {
  rows: FitSummary['rows'];
  selected: SelectedHead;
  calibration: { logits: number[][]; labels: number[]; sets: number[][] };
  suspectShare: number;
  /** The classes that no training row has. */
  untrained: string[];
}

/** With fewer rows than this many times 1 / rate, the rate that a threshold really gives is far from steady. */
const STEADY = 10;

function warnings({ rows, suspectShare, untrained }: Outcome, { alpha, falseAlarmRate }: Settings): string[] {
  const found: string[] = [];
  if (suspectShare > alpha / 2) {
    found.push(
      `${(100 * suspectShare).toFixed(1)}% of the labels seem wrong. Sets allow for labels like these, and so are larger than the true classes need. Correct the suspects, and fit again.`,
    );
  }
  if (untrained.length > 0) {
    const more = untrained.length > 5 ? ` and ${untrained.length - 5} more` : '';
    found.push(
      `No row was left to train on for ${untrained.slice(0, 5).join(', ')}${more}. Give more rows of each.`,
    );
  }
  if (rows.calibration * Math.min(alpha, falseAlarmRate) < STEADY) {
    found.push(
      `Only ${rows.calibration} rows set the thresholds. The guarantees hold on average, but this one model may be well off them.`,
    );
  }
  return found;
}

/** The summary of a fit. */
export function summarizeFit(outcome: Outcome, settings: Settings): FitSummary {
  const { name, trials, temperature } = outcome.selected;
  const { logits, labels, sets } = outcome.calibration;
  const probabilities = calibrated(logits, temperature);
  const setSizes: number[] = [];
  for (const { length } of sets) setSizes[length] = (setSizes[length] ?? 0) + 1;
  return {
    rows: outcome.rows,
    head: name,
    trials,
    temperature,
    alpha: settings.alpha,
    falseAlarmRate: settings.falseAlarmRate,
    accuracy: accuracy(logits, labels),
    ece: ece(probabilities, labels),
    reliability: reliabilityBins(probabilities, labels),
    meanSetSize: sets.reduce((sum, { length }) => sum + length, 0) / sets.length,
    setSizes: Array.from(setSizes, (count) => count ?? 0),
    warnings: warnings(outcome, settings),
  };
}
