// Many scores and thresholds at once. A pass loads and sorts each row once, and every trial then reads it.

import { conformalRank } from '@uq/tensor-utils';
import type { Sample } from '../calibration/sample.ts';
import { Row } from '../engine/row.ts';
import { select } from '../guarantee/select.ts';
import type { Thresholds } from '../predictor/calibration.ts';
import { createScorer } from '../scores/create-scorer.ts';
import type { RankedScorer } from '../scores/ranked-scorer.ts';
import type { ScoreSettings } from '../scores/settings.ts';

/** One calibration, to be judged on one part of the rows. */
interface Trial {
  readonly score: ScoreSettings;
  readonly byClass: boolean;
  /** The rows that set the thresholds. */
  readonly calibrating: Int32Array;
  /** Takes each set, as `SetStatistics` does. */
  readonly statistics: { add(label: number, position: number, size: number, covered: boolean): void };
}

/** Calibrates the trials of each part, and adds the set of each of that part's rows to their statistics. */
export type RunTrials = (trials: readonly Trial[][], parts: readonly Int32Array[]) => void;

type Job = Pick<Trial, 'statistics'> & Thresholds & { readonly cache: ScoreCache };

/** A score at work: that of each row's true class, and those of the loaded row's likeliest classes. */
class ScoreCache {
  readonly ofLabels: Float64Array;
  readonly scores: Float64Array;
  private known = 0;
  private index = -1;

  constructor(
    readonly scorer: RankedScorer,
    { outputs }: Sample,
  ) {
    this.ofLabels = new Float64Array(outputs.rows);
    this.scores = new Float64Array(outputs.classCount);
  }

  /** How many of a sorted row's classes have a score of at most `threshold`. No score is computed twice. */
  count(row: Row, threshold: number): number {
    const { scores, scorer } = this;
    if (this.index !== row.index) {
      this.index = row.index;
      this.known = 1;
      scores[0] = scorer.begin(row).at(row, 0);
    }
    let count = this.known;
    while (count < scores.length && scores[count - 1] <= threshold) scores[count] = scorer.at(row, count++);
    this.known = count;
    while (count > 0 && scores[count - 1] > threshold) count--;
    return count;
  }
}

/** The scores of one comparison differ in nothing else. */
function keyOf({ method, lambda, kReg }: ScoreSettings): string {
  return method === 'raps' ? `raps ${lambda} ${kReg}` : method === 'saps' ? `saps ${lambda}` : String(method);
}

function addSets(row: Row, label: number, position: number, jobs: readonly Job[]): void {
  for (let j = 0; j < jobs.length; j++) {
    const { cache, statistics, largest, byClass } = jobs[j];
    const count = cache.count(row, largest);
    let size = count;
    if (byClass) for (let at = 0; at < count; at++) if (cache.scores[at] > byClass[row.order[at]]) size--;
    const covered = byClass ? cache.ofLabels[row.index] <= byClass[label] : position < count;
    statistics.add(label, position, size, covered);
  }
}

/**
 * Scores the true classes once, for all trials on this sample.
 *
 * @param scores - All that the trials will use: built-in ones, at the temperature 1 and with one seed.
 */
export function prepareTrials(sample: Sample, scores: readonly ScoreSettings[], alpha: number): RunTrials {
  const { outputs, labels } = sample;
  const caches = new Map<string, ScoreCache>();
  for (const [key, score] of new Map(scores.map((score) => [keyOf(score), score])))
    caches.set(key, new ScoreCache(createScorer(outputs, score) as RankedScorer, sample));
  const row = new Row(outputs, scores[0]);
  for (let i = 0; i < outputs.rows; i++) {
    const position = row.load(i).position(labels[i]);
    for (const { scorer, ofLabels } of caches.values()) ofLabels[i] = scorer.begin(row).at(row, position);
  }
  const scratch = new Float64Array(outputs.rows);

  function calibrate({ score, byClass, calibrating, statistics }: Trial): Job {
    const cache = caches.get(keyOf(score)) as ScoreCache;
    function quantile(rows: ArrayLike<number>): number {
      for (let j = 0; j < rows.length; j++) scratch[j] = cache.ofLabels[rows[j]];
      return select(scratch.subarray(0, rows.length), conformalRank(rows.length, alpha));
    }
    if (score.method === 'base') return { cache, statistics, largest: 1 - alpha, byClass: undefined };
    if (!byClass) return { cache, statistics, largest: quantile(calibrating), byClass: undefined };
    const members = Array.from({ length: outputs.classCount }, (): number[] => []);
    for (const i of calibrating) members[labels[i]].push(i);
    const ofClasses = Float64Array.from(members, quantile);
    return { cache, statistics, largest: ofClasses.reduce((a, b) => Math.max(a, b)), byClass: ofClasses };
  }

  return (trials, parts) => {
    const jobs = trials.map((ofPart) => ofPart.map(calibrate));
    const members = new Uint8Array(outputs.rows * parts.length);
    for (const [p, part] of parts.entries()) for (const i of part) members[i * parts.length + p] = 1;
    for (let i = 0; i < outputs.rows; i++) {
      let position = -1;
      for (let p = 0; p < parts.length; p++) {
        if (!members[i * parts.length + p]) continue;
        if (position < 0) {
          row.load(i).rank(-Infinity);
          position = row.order.indexOf(labels[i]);
        }
        addSets(row, labels[i], position, jobs[p]);
      }
    }
  };
}
