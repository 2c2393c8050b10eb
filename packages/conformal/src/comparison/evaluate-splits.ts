import { conformalRank, lookOf, UqError } from '@uq/tensor-utils';
import type { CalibrateOptions } from '../calibration/options.ts';
import { checkPlanFits, type Plan, readPlan } from '../calibration/plan.ts';
import { type CalibrationData, readSample, type Sample } from '../calibration/sample.ts';
import { setAside } from '../calibration/set-aside.ts';
import { candidateMethods, lambdaCandidates, rankScore } from '../calibration/tune.ts';
import { refuseProbabilities } from '../input/outputs.ts';
import type { Evaluation } from '../predictor/evaluation.ts';
import { scoreLabels } from '../scores/open-scorer.ts';
import type { Method, ScoreSettings } from '../scores/settings.ts';
import { selectRank } from './select.ts';
import { prepareTrials, type Trial } from './trials.ts';

/** In one split: the scores that tuning picks from, on which rows, and the rows that are left to calibrate. */
interface Choice {
  readonly scores: readonly ScoreSettings[];
  readonly tuning?: Int32Array;
  readonly calibrating: Int32Array;
}

function flagRows(listed: Int32Array, rows: number): Uint8Array {
  const flags = new Uint8Array(rows);
  for (const i of listed) flags[i] = 1;
  return flags;
}

/** What `'auto'` chooses from in each split. Nothing where the rows are too few to set some aside. */
function listChoices({ outputs, labels }: Sample, plan: Plan, halves: readonly Int32Array[]): Choice[] {
  const methods = candidateMethods(lookOf(outputs));
  const ranks = scoreLabels(outputs, labels, rankScore(plan.score));
  try {
    const { tuning: aside, rest } = setAside(halves[0].length, plan);
    return halves.map((half) => {
      const tuning = aside.map((i) => half[i]);
      const rank = selectRank(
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
 * @param splits - The row numbers of each part. First parts are equally long, and long enough for alpha.
 * @internal
 */
export function evaluateSplits(
  data: CalibrationData,
  candidates: readonly { readonly method: Method | 'auto'; readonly conditionOn?: 'class' }[],
  splits: readonly (readonly [Int32Array, Int32Array])[],
  { alpha, seed }: Required<Pick<CalibrateOptions, 'alpha' | 'seed'>>,
): (Evaluation & { method: Method })[][] {
  const sample = readSample(data, {});
  const { rows } = refuseProbabilities(sample.outputs);
  const halves = splits.map(([first]) => first);
  const tested = splits.map(([, second]) => flagRows(second, rows));
  const choices = candidates.map((candidate): Choice[] => {
    const plan = readPlan({ ...candidate, alpha, seed }, 'lac');
    checkPlanFits(plan, sample.outputs, sample);
    if (plan.fit.method) return listChoices(sample, plan, halves);
    return halves.map((calibrating) => ({ scores: [plan.score], calibrating }));
  });
  const run = prepareTrials(
    sample,
    choices.flat().flatMap(({ scores }) => scores),
    alpha,
  );

  const tuned = run(
    choices.flat().flatMap(({ scores, tuning }): Trial[] => {
      if (!tuning) return [];
      const judged = flagRows(tuning, rows);
      return scores.map((score) => ({ score, calibrating: tuning, judged }));
    }),
  );
  const finals = choices.map((ofCandidate, c) =>
    ofCandidate.map(({ scores, tuning, calibrating }, split): Trial => {
      const sizes = tuning
        ? tuned.splice(0, scores.length).map((tallies) => tallies.summarize(alpha).meanSize)
        : [0];
      const byClass = candidates[c].conditionOn === 'class';
      return {
        score: scores[sizes.indexOf(Math.min(...sizes))],
        byClass,
        calibrating,
        judged: tested[split],
      };
    }),
  );
  const results = run(finals.flat());
  let next = 0;
  return finals.map((trials) =>
    trials.map(({ score }) => ({
      method: score.method as Method,
      ...results[next++].summarize<number>(alpha),
    })),
  );
}
