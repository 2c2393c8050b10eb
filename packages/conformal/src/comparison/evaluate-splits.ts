// Many scores and thresholds at once. A pass loads and sorts each row once, and every trial then reads it.

import { argmax, conformalRank } from '@uq/tensor-utils';
import { matchPlan, type Plan, readPlan } from '../calibration/plan.ts';
import { type CalibrationData, readSample, type Sample } from '../calibration/sample.ts';
import { canSetAside, listCandidates, rankScore, setAside } from '../calibration/tune.ts';
import { Row } from '../engine/row.ts';
import { select } from '../guarantee/select.ts';
import { refuseProbabilities } from '../input/outputs.ts';
import type { Thresholds } from '../predictor/calibration.ts';
import { type Evaluation, SetStatistics } from '../predictor/evaluation.ts';
import type { Predictor } from '../predictor/predictor.ts';
import { createScorer, scoreLabels } from '../scores/create-scorer.ts';
import type { Scorer } from '../scores/scorer.ts';
import type { Method, ScoreSettings } from '../scores/settings.ts';

/** One calibration, to be judged on one part of the rows. */
interface Trial extends Thresholds {
  readonly cache: ScoreCache;
  /** How many classes its sets hold in all, which is all that tuning asks. */
  size: number;
  readonly statistics?: SetStatistics;
}

/** A score at work: that of each row's true class, and the first `known` of the sorted row `index`. */
interface ScoreCache {
  readonly scorer: Scorer;
  readonly ofLabels: Float64Array;
  readonly scores: Float64Array;
  index: number;
  known: number;
}

/** How many of a sorted row's classes have a score of at most `threshold`. No score is computed twice. */
function countUpTo(cache: ScoreCache, row: Row, threshold: number): number {
  const { scores, scorer } = cache;
  let count = cache.index === row.index ? cache.known : 0;
  if (count === 0) scorer.score.begin?.(row);
  for (; count < scores.length && (count === 0 || scores[count - 1] <= threshold); count++)
    scores[count] = scorer.at(row, row.order[count], count);
  cache.index = row.index;
  cache.known = count;
  while (count > 0 && scores[count - 1] > threshold) count--;
  return count;
}

function addSets(row: Row, label: number, position: number, trials: readonly Trial[]): void {
  for (let j = 0; j < trials.length; j++) {
    const { cache, statistics, largest, byClass } = trials[j];
    const count = countUpTo(cache, row, largest);
    let size = count;
    if (byClass) for (let at = 0; at < count; at++) if (cache.scores[at] > byClass[row.order[at]]) size--;
    const covered = byClass ? cache.ofLabels[row.index] <= byClass[label] : position < count;
    if (statistics) statistics.add(label, position, size, covered);
    else trials[j].size += size;
  }
}

/**
 * Scores the true classes once, for all trials on this sample.
 *
 * @param scores - All that the trials will use: built-in ones, with one temperature and one seed.
 */
function prepareTrials(sample: Sample, scores: readonly ScoreSettings[], alpha: number) {
  const { outputs, labels } = sample;
  const caches = new Map<string, ScoreCache>();
  for (const [key, score] of new Map(scores.map((score) => [JSON.stringify(score), score]))) {
    const [ofLabels, ofRow] = [new Float64Array(outputs.rows), new Float64Array(outputs.classCount)];
    caches.set(key, { scorer: createScorer(outputs, score), ofLabels, scores: ofRow, index: -1, known: 0 });
  }
  const row = new Row(outputs, scores[0]);
  for (let i = 0; i < outputs.rows; i++) {
    const position = row.load(i).position(labels[i]);
    for (const { scorer, ofLabels } of caches.values()) ofLabels[i] = scorer.of(row, labels[i], position);
  }
  const scratch = new Float64Array(outputs.rows);

  function calibrate(
    score: ScoreSettings,
    calibrating: Int32Array,
    statistics?: SetStatistics,
    perClass = false,
  ): Trial {
    const cache = caches.get(JSON.stringify(score)) as ScoreCache;
    function quantile(rows: ArrayLike<number>): number {
      if (score.method === 'base') return 1 - alpha;
      for (let j = 0; j < rows.length; j++) scratch[j] = cache.ofLabels[rows[j]];
      return select(scratch.subarray(0, rows.length), conformalRank(rows.length, alpha));
    }
    const members = Array.from({ length: perClass ? outputs.classCount : 0 }, (): number[] => []);
    if (perClass) for (const i of calibrating) members[labels[i]].push(i);
    const byClass = perClass ? Float64Array.from(members, quantile) : undefined;
    const largest = byClass?.reduce((a, b) => Math.max(a, b)) ?? quantile(calibrating);
    return { cache, size: 0, statistics, largest, byClass };
  }

  /** Adds the set of each row of a part to that part's trials. */
  function run(trials: readonly Trial[][], parts: readonly Int32Array[]): void {
    const members = new Uint8Array(outputs.rows * parts.length);
    for (const [p, part] of parts.entries()) for (const i of part) members[i * parts.length + p] = 1;
    for (let i = 0; i < outputs.rows; i++) {
      row.load(i).rank(-Infinity);
      const position = row.order.indexOf(labels[i]);
      for (let p = 0; p < parts.length; p++)
        if (members[i * parts.length + p]) addSets(row, labels[i], position, trials[p]);
    }
  }
  return { calibrate, run };
}

/** In each split: the scores that tuning picks from, on which rows, and the rows that are left to calibrate. */
function listChoices({ outputs, labels }: Sample, plan: Plan, halves: readonly Int32Array[]) {
  if (!plan.fit.method)
    return halves.map((calibrating) => ({ scores: [plan.score], tuning: new Int32Array(0), calibrating }));
  if (!halves.every(({ length }) => canSetAside(length, plan))) return [];
  const ranks = scoreLabels(outputs, labels, rankScore(plan.score));
  return halves.map((half) => {
    const [tuning, calibrating] = setAside(half.length, plan).map((places) => places.map((i) => half[i]));
    const ofTuning = Float64Array.from(tuning, (i) => ranks[i]);
    return { scores: listCandidates(plan, outputs, ofTuning).flat(), tuning, calibrating };
  });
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
  { alpha, seed, temperature }: { alpha: number; seed: number; temperature?: number },
): (Evaluation & Pick<Predictor, 'method' | 'tuningRows'>)[][] {
  const sample = readSample(data, {});
  const outputs = refuseProbabilities(sample.outputs);
  const halves = splits.map(([first]) => first);
  const plans = candidates.map((options) =>
    matchPlan(readPlan({ ...options, alpha, seed, temperature }), sample),
  );
  const choices = plans.map((plan) => listChoices(sample, plan, halves));
  const allScores = choices.flat().flatMap(({ scores }) => scores);
  const { calibrate, run } = prepareTrials(sample, allScores, alpha);
  const finals = choices.map((ofSplits, c) => {
    const tried = ofSplits.map(({ scores, tuning }) => scores.map((score) => calibrate(score, tuning)));
    const tuningParts = ofSplits.map(({ tuning }) => tuning);
    if (candidates[c].method === 'auto') run(tried, tuningParts);
    return ofSplits.map(({ scores, tuning, calibrating }, s) => {
      // The score with the smallest sets is picked. The first wins a tie.
      const score = scores[argmax(tried[s].map(({ size }) => -size))];
      const statistics = new SetStatistics(outputs.classCount);
      const trial = calibrate(score, calibrating, statistics, candidates[c].conditionOn === 'class');
      return { trial, statistics, picked: { method: score.method as Method, tuningRows: tuning.length } };
    });
  });
  const trials = splits.map((_, s) => finals.flatMap((ofSplits) => ofSplits[s]?.trial ?? []));
  run(
    trials,
    splits.map(([, second]) => second),
  );
  return finals.map((all) =>
    all.map(({ picked, statistics }) => ({
      ...picked,
      ...statistics.summarize<number>(alpha, outputs.classes),
    })),
  );
}
