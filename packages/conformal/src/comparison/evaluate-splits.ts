import { appearanceOf, conformalRank, UqError } from '@uq/tensor-utils';
import { type CalibrateOptions, matchPlan, type Plan, readPlan } from '../calibration/plan.ts';
import { type CalibrationData, readSample, type Sample } from '../calibration/sample.ts';
import { candidateMethods, lambdaCandidates, rankScore, setAside } from '../calibration/tune.ts';
import { select } from '../guarantee/select.ts';
import { refuseProbabilities } from '../input/outputs.ts';
import { type Evaluation, SetStatistics } from '../predictor/evaluation.ts';
import type { Predictor } from '../predictor/predictor.ts';
import { scoreLabels } from '../scores/create-scorer.ts';
import type { Method, ScoreSettings } from '../scores/settings.ts';
import { prepareTrials, type RunTrials } from './trials.ts';

/** In one split: the scores that tuning picks from, on which rows, and the rows that are left to calibrate. */
interface Choice {
  readonly scores: readonly ScoreSettings[];
  readonly tuning: Int32Array;
  readonly calibrating: Int32Array;
}

/** Tuning asks only how many classes the sets hold in all. */
class SizeSum {
  size = 0;
  add(_label: number, _position: number, size: number): void {
    this.size += size;
  }
}

/** The score with the smallest sets in each split. The first wins a tie. */
function pickScores(run: RunTrials, choices: readonly Choice[]): ScoreSettings[] {
  if (choices.every(({ scores }) => scores.length === 1)) return choices.map(({ scores }) => scores[0]);
  const trials = choices.map(({ scores, tuning }) =>
    scores.map((score) => ({ score, byClass: false, calibrating: tuning, statistics: new SizeSum() })),
  );
  const parts = choices.map(({ tuning }) => tuning);
  run(trials, parts);
  return trials.map((tried) => tried.reduce((a, b) => (b.statistics.size < a.statistics.size ? b : a)).score);
}

/** What `'auto'` chooses from in each split. Nothing where the rows are too few to set some aside. */
function listChoices({ outputs, labels }: Sample, plan: Plan, halves: readonly Int32Array[]): Choice[] {
  const methods = candidateMethods(appearanceOf(outputs));
  const ranks = scoreLabels(outputs, labels, rankScore(plan.score));
  try {
    const lengths = [...new Set(halves.map(({ length }) => length))];
    const divisions = lengths.map((length) => setAside(length, plan));
    return halves.map((half) => {
      const { tuning: aside, rest } = divisions[lengths.indexOf(half.length)];
      const tuning = aside.map((i) => half[i]);
      const ofTuning = Float64Array.from(tuning, (i) => ranks[i]);
      const kReg = Math.min(select(ofTuning, conformalRank(tuning.length, plan.alpha)), outputs.classCount);
      const scores = methods.flatMap((method) => lambdaCandidates({ ...plan.score, method, kReg }, plan));
      return { scores, tuning, calibrating: rest.map((i) => half[i]) };
    });
  } catch (error) {
    if (error instanceof UqError && error.code === 'TOO_FEW_ROWS') return [];
    throw error;
  }
}

/**
 * For each candidate and split, what `calibrate` on the split's first part and `evaluate` on its second would give.
 * No row is scored again for each split. A candidate that has too few rows to tune on has no results.
 *
 * @param splits - The row numbers of each part. A first part must be long enough for alpha.
 * @internal
 */
export function evaluateSplits(
  data: CalibrationData,
  candidates: readonly { readonly method: Method | 'auto'; readonly conditionOn?: 'class' }[],
  splits: readonly (readonly [Int32Array, Int32Array])[],
  { alpha, seed }: Required<Pick<CalibrateOptions, 'alpha' | 'seed'>>,
): (Evaluation & Pick<Predictor, 'method' | 'tuningRows'>)[][] {
  const sample = readSample(data, {});
  const outputs = refuseProbabilities(sample.outputs);
  const halves = splits.map(([first]) => first);
  const choices = candidates.map((candidate): Choice[] => {
    const plan = matchPlan(readPlan({ ...candidate, alpha, seed }), sample);
    if (plan.fit.method) return listChoices(sample, plan, halves);
    return halves.map((calibrating) => ({ scores: [plan.score], tuning: new Int32Array(0), calibrating }));
  });
  const allScores = choices.flat().flatMap(({ scores }) => scores);
  const run = prepareTrials(sample, allScores, alpha);
  const finals = choices.map((ofSplits, c) => {
    const byClass = candidates[c].conditionOn === 'class';
    return pickScores(run, ofSplits).map((score, s) => ({
      ...ofSplits[s],
      score,
      byClass,
      statistics: new SetStatistics(outputs),
    }));
  });
  run(
    splits.map((_, s) => finals.flatMap((ofSplits) => ofSplits[s] ?? [])),
    splits.map(([, second]) => second),
  );
  return finals.map((ofSplits) =>
    ofSplits.map(({ score, tuning, statistics }) => ({
      method: score.method as Method,
      tuningRows: tuning.length,
      ...statistics.summarize<number>(alpha),
    })),
  );
}
