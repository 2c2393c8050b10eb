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
import { Trials } from './trials.ts';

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
function pickScores(trials: Trials, choices: readonly Choice[]): ScoreSettings[] {
  const tuned = choices.map(({ scores, tuning }, part) =>
    scores.map((score) => ({ score, byClass: false, calibrating: tuning, part, statistics: new SizeSum() })),
  );
  trials.run(
    tuned.filter(({ length }) => length > 1).flat(),
    choices.map(({ tuning }) => tuning),
  );
  return tuned.map(
    (tried) =>
      tried.reduce((best, next) => (next.statistics.size < best.statistics.size ? next : best)).score,
  );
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
      const rank = select(
        Float64Array.from(tuning, (i) => ranks[i]),
        conformalRank(tuning.length, plan.alpha),
      );
      const kReg = Math.min(rank, outputs.classCount);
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
  const trials = new Trials(
    sample,
    choices.flat().flatMap(({ scores }) => scores),
    alpha,
  );
  const finals = choices.map((ofSplits, c) =>
    pickScores(trials, ofSplits).map((score, part) => ({
      ...ofSplits[part],
      score,
      byClass: candidates[c].conditionOn === 'class',
      part,
      statistics: new SetStatistics(outputs),
    })),
  );
  trials.run(
    finals.flat(),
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
