// Many scores and thresholds at once. A pass loads and sorts each row once, and every trial then reads it.

import { conformalRank } from '@uq/tensor-utils';
import type { Sample } from '../calibration/sample.ts';
import { Row, type RowSettings } from '../engine/row.ts';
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
  /** Which of the parts it is judged on. */
  readonly part: number;
  /** Takes each set, as `SetStatistics` does. */
  readonly statistics: { add(label: number, position: number, size: number, covered: boolean): void };
}

type Job = Pick<Trial, 'statistics'> & Thresholds & { readonly cache: ScoreCache };

/** A score at work: that of each row's true class, and those of the loaded row's likeliest classes. */
class ScoreCache {
  readonly ofLabels: Float64Array;
  private readonly scores: Float64Array;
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

  /** How many of the first `count` classes are within their own thresholds. */
  countByClass({ order }: Row, count: number, thresholds: Float64Array): number {
    let size = 0;
    for (let j = 0; j < count; j++) if (this.scores[j] <= thresholds[order[j]]) size++;
    return size;
  }
}

/** The scores of one comparison differ in nothing else. */
function keyOf({ method, lambda, kReg }: ScoreSettings): string {
  return method === 'raps' ? `raps ${lambda} ${kReg}` : method === 'saps' ? `saps ${lambda}` : String(method);
}

/** Trials on one sample. The true classes are scored once, when it is made. */
export class Trials {
  private readonly caches = new Map<string, ScoreCache>();
  private readonly scratch: Float64Array;
  private readonly settings: RowSettings;

  /** @param scores - All that the trials will use: built-in ones, at the temperature 1 and with one seed. */
  constructor(
    private readonly sample: Sample,
    scores: readonly ScoreSettings[],
    private readonly alpha: number,
  ) {
    const { outputs, labels } = sample;
    this.settings = scores[0];
    this.scratch = new Float64Array(outputs.rows);
    for (const [key, score] of new Map(scores.map((score) => [keyOf(score), score])))
      this.caches.set(key, new ScoreCache(createScorer(outputs, score) as RankedScorer, sample));
    const caches = [...this.caches.values()];
    const row = new Row(outputs, this.settings);
    for (let i = 0; i < outputs.rows; i++) {
      const position = row.load(i).position(labels[i]);
      for (const { scorer, ofLabels } of caches) ofLabels[i] = scorer.begin(row).at(row, position);
    }
  }

  private quantile({ ofLabels }: ScoreCache, rows: Int32Array): number {
    const values = this.scratch.subarray(0, rows.length);
    for (let j = 0; j < rows.length; j++) values[j] = ofLabels[rows[j]];
    return select(values, conformalRank(rows.length, this.alpha));
  }

  private calibrate({ score, byClass, calibrating, statistics }: Trial): Job {
    const { sample, alpha } = this;
    const cache = this.caches.get(keyOf(score)) as ScoreCache;
    if (!byClass) {
      const largest = score.method === 'base' ? 1 - alpha : this.quantile(cache, calibrating);
      return { cache, statistics, largest, byClass: undefined };
    }
    const members = Array.from({ length: sample.outputs.classCount }, (): number[] => []);
    for (const i of calibrating) members[sample.labels[i]].push(i);
    const ofClasses = Float64Array.from(members, (rows) => this.quantile(cache, new Int32Array(rows)));
    return { cache, statistics, largest: ofClasses.reduce((a, b) => Math.max(a, b)), byClass: ofClasses };
  }

  /** Calibrates each trial, and adds the set of each row of its part to its statistics. */
  run(trials: readonly Trial[], parts: readonly Int32Array[]): void {
    const { outputs, labels } = this.sample;
    if (trials.length === 0) return;
    const jobs = parts.map((): Job[] => []);
    for (const trial of trials) jobs[trial.part].push(this.calibrate(trial));
    const members = new Uint8Array(outputs.rows * parts.length);
    for (const [p, part] of parts.entries()) for (const i of part) members[i * parts.length + p] = 1;
    const row = new Row(outputs, this.settings);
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
  }
}

function addSets(row: Row, label: number, position: number, jobs: readonly Job[]): void {
  for (let j = 0; j < jobs.length; j++) {
    const { cache, statistics, largest, byClass } = jobs[j];
    const count = cache.count(row, largest);
    if (!byClass) statistics.add(label, position, count, position < count);
    else
      statistics.add(
        label,
        position,
        cache.countByClass(row, count, byClass),
        cache.ofLabels[row.index] <= byClass[label],
      );
  }
}
