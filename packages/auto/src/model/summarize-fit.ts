import type { RecordEncoder } from '@uq/embed/records';
import { argmax, type Label, listSome } from '@uq/tensor-utils';
import { accuracy, ece, reliabilityBins } from '@uq/tensor-utils/metrics';
import type { Settings } from '../base/options.ts';
import type { FitSummary } from '../base/types.ts';
import { classAlpha, type Scored, setOf } from '../calibration/class-cutoffs.ts';
import { labelProbability, NO_NOISE } from '../data/label-noise.ts';
import type { Problem, SelectedHead } from '../heads/select-head.ts';

/** What a fit knows at its end. */
interface Outcome
  extends Pick<FitSummary, 'noiseRate' | 'expectedWrong'>,
    Pick<Problem, 'split' | 'noise' | 'groups'> {
  selected: SelectedHead;
  scored: Scored;
  cutoffs: number[];
  classes: readonly Label[];
  leftOut?: RecordEncoder['leftOut'];
}

/** With fewer rows than this many times 1 / rate, the rate that a threshold really gives is far from steady. */
const STEADY = 10;

const percent = (share: number): string => `${Number((100 * share).toPrecision(3))}%`;

/** What is promised, in sentences. */
export function describeGuarantee(
  summary: Pick<FitSummary, 'alpha' | 'falseAlarmRate' | 'heldOut' | 'promise'>,
): string {
  const { alpha, falseAlarmRate, heldOut, promise } = summary;
  const held = promise === 'true' ? 'the true class' : 'the label that they would be given';
  return [
    `If new rows are like these, ${percent(1 - alpha)} of sets hold ${held}, and ${percent(falseAlarmRate)} of the rows are flagged as unfamiliar, on average.`,
    heldOut === 'folds' && 'These rates come from cross-validation, so they are close but not guaranteed.',
    promise === 'true' && 'The first rate rests on an estimate of how labels go wrong.',
  ]
    .filter(Boolean)
    .join(' ');
}

function warnings(outcome: Outcome, { alpha, falseAlarmRate }: Settings): string[] {
  const { noiseRate, noise, classes, scored, leftOut = [] } = outcome;
  const found: string[] = [];
  if (noiseRate > alpha / 2) {
    const effect =
      noise === NO_NOISE
        ? 'Sets allow for labels like these, and so are larger than the true classes need.'
        : 'The accuracy is measured against those labels, and so is too low.';
    found.push(
      `${percent(noiseRate)} of the labels seem wrong. ${effect} Correct the suspects, and fit again.`,
    );
  }
  const counts = classes.map(() => 0);
  for (const label of scored.labels) counts[label] += scored.groups / scored.labels.length;
  const scarce = classes.filter((_, k) => counts[k] + 1 < 1 / classAlpha(alpha));
  if (scarce.length > 0)
    found.push(`Sets may often miss ${listSome(scarce)}, for lack of rows. Give more rows of each.`);
  if (scored.groups * Math.min(alpha, falseAlarmRate) < STEADY) {
    const rows = `${scored.groups} ${scored.groups < scored.labels.length ? 'distinct rows or groups' : 'rows'}`;
    found.push(
      `Only ${rows} set the thresholds. The rates hold on average, but this one model may be well off them.`,
    );
  }
  for (const { name, reason } of leftOut)
    found.push(
      `The column ${JSON.stringify(name)} is ${reason === 'id' ? 'an id' : 'constant'}, and was left out.`,
    );
  return found;
}

/** The summary of a fit. */
export function summarizeFit(outcome: Outcome, settings: Settings): FitSummary {
  const { split, selected, scored, cutoffs, noise, noiseRate, expectedWrong, groups } = outcome;
  const { probabilities, labels } = scored;
  // Only the given labels are at hand, so they are compared with the chance of being given each label.
  const ofLabels =
    noise === NO_NOISE
      ? probabilities
      : probabilities.map((row) => {
          const top = argmax(row);
          const chance = labelProbability(row, top, noise);
          return row.map((_, k) => (k === top ? chance : (1 - chance) / (row.length - 1)));
        });
  const sizes = probabilities.map((row) => setOf(row, cutoffs).length);
  const setSizes: number[] = [];
  for (const size of sizes) setSizes[size] = (setSizes[size] ?? 0) + 1;
  const promised = {
    alpha: settings.alpha,
    falseAlarmRate: settings.falseAlarmRate,
    heldOut: split.calibration.length > 0 ? 'split' : 'folds',
    promise: noise === NO_NOISE ? 'given' : 'true',
  } as const;
  return {
    rows: {
      training: selected.split.training.length,
      dropped: split.training.length - selected.split.training.length,
      validation: selected.heldOutLogits.length,
      calibration: labels.length,
    },
    head: selected.name,
    trials: selected.trials,
    temperature: selected.temperature,
    ...{ ...promised, guarantee: describeGuarantee(promised), noiseRate, expectedWrong },
    copies: groups.length - new Set(groups).size,
    accuracy: accuracy({ probabilities }, labels),
    ece: ece(ofLabels, labels),
    reliability: reliabilityBins(ofLabels, labels),
    meanSetSize: sizes.reduce((sum, size) => sum + size) / sizes.length,
    setSizes: Array.from(setSizes, (count) => count ?? 0),
    warnings: warnings(outcome, settings),
  };
}
