import { createRandom, deriveSeed, firstWhere, kMeans, readMatrix } from '@uq/tensor-utils';
import type { Plan } from './plan.ts';
import type { Sample } from './sample.ts';

/** The quantiles that describe a class's scores (Ding et al., 2023). */
const QUANTILES = [0.5, 0.6, 0.7, 0.8, 0.9];
/** A class with fewer rows set aside is too rare to describe. All such classes form one cluster. */
const FEWEST_ROWS = 3;
/** By default a cluster gets about this many calibration rows, or more, and there are at most `MOST_CLUSTERS`. */
const ROWS_PER_CLUSTER = 150;
const MOST_CLUSTERS = 10;

/**
 * The cluster of each class, by k-means on quantiles of its scores (Ding et al., 2023). Scores are first replaced by
 * their rank among all, so that the result is the same on any scale and an infinite score does no harm.
 *
 * @param scores - The score of the true class, for each row that was set aside.
 * @param calibrationRows - How many rows are left to set the clusters' thresholds.
 */
export function clusterClasses(
  scores: Float64Array,
  { outputs, labels }: Sample,
  calibrationRows: number,
  plan: Plan,
): number[] {
  const sorted = scores.slice().sort();
  const ranks = Array.from({ length: outputs.classCount }, (): number[] => []);
  for (const [i, score] of scores.entries()) {
    ranks[labels[i]].push(firstWhere(0, sorted.length, (j) => sorted[j] >= score) / sorted.length);
  }
  const common = ranks.filter((ofClass) => ofClass.length >= FEWEST_ROWS);
  const points = common.map((ofClass) => {
    ofClass.sort((a, b) => a - b);
    return QUANTILES.map((level) => ofClass[Math.ceil(level * ofClass.length) - 1]);
  });
  const affordable = Math.floor(calibrationRows / ROWS_PER_CLUSTER);
  const assigned = kMeans(
    readMatrix(points, 'points'),
    typeof plan.clusters === 'number' ? plan.clusters : Math.max(1, Math.min(affordable, MOST_CLUSTERS)),
    createRandom(deriveSeed(plan.score.seed, 'clusters')),
  );
  let next = 0;
  return ranks.map((ofClass) => (ofClass.length >= FEWEST_ROWS ? assigned[next++] : -1));
}
