import { checkNumber } from '@uq/tensor-utils';
import { restoreList, restoreNumber, type Stored, storeNumber } from '../storage/stored.ts';
import { ScoreWindow } from './score-window.ts';

/** How an online predictor adapts. */
export interface AdaptationOptions {
  /** How far one label moves the level. Larger follows drift sooner, with a less steady threshold. Default 0.005. */
  readonly stepSize?: number;
  /** How many of the latest labels' scores take the place of the calibration's. Default 1,000; 0 for none. */
  readonly window?: number;
}

/** The state of adaptive conformal inference (Gibbs and Candès, 2021): a level that follows the misses. */
export class AdaptiveLevel {
  currentAlpha: number;
  rows = 0;
  misses = 0;
  private readonly stepSize: number;
  private readonly window: ScoreWindow;

  /**
   * @param scores - The calibration's, in rising order.
   * @param allowEmpty - Answers that may not be empty stop missing at some level, above which it must not keep rising.
   */
  constructor(
    private readonly alpha: number,
    scores: Float64Array,
    private readonly allowEmpty: boolean,
    { stepSize = 0.005, window = 1000 }: AdaptationOptions,
    recent?: number[],
  ) {
    this.currentAlpha = alpha;
    this.window = new ScoreWindow(
      scores,
      checkNumber('window', window, { integer: true, min: recent?.length ?? 0 }),
      recent,
    );
    this.stepSize = checkNumber('stepSize', stepSize, { above: 0, max: 1 });
  }

  /** The level that {@link fields} stored. */
  static restore(alpha: number, scores: Float64Array, allowEmpty: boolean, stored: Stored): AdaptiveLevel {
    const options = {
      stepSize: checkNumber('stepSize', stored.stepSize),
      window: checkNumber('window', stored.window),
    };
    const recent = restoreList('recent', stored.recent).map((score) => restoreNumber('recent', score));
    const level = new AdaptiveLevel(alpha, scores, allowEmpty, options, recent);
    level.currentAlpha = checkNumber('currentAlpha', stored.currentAlpha);
    level.rows = checkNumber('rows', stored.rows, { integer: true, min: 0 });
    level.misses = checkNumber('misses', stored.misses, { integer: true, min: 0, max: level.rows });
    return level;
  }

  threshold(): number {
    if (this.currentAlpha <= 0) return Infinity;
    return this.currentAlpha >= 1 ? -Infinity : this.window.quantile(this.currentAlpha);
  }

  /** Takes the score of one row's truth, and whether the answer that was shown missed it. */
  update(score: number, missed: boolean): void {
    const next = this.currentAlpha + this.stepSize * (this.alpha - Number(missed));
    this.currentAlpha = this.allowEmpty ? next : Math.min(next, 1);
    this.misses += Number(missed);
    this.rows++;
    this.window.push(score);
  }

  /** What to store. */
  fields(): Record<string, unknown> {
    const { stepSize, window, currentAlpha, rows, misses } = this;
    return {
      stepSize,
      window: window.capacity,
      currentAlpha,
      rows,
      misses,
      recent: window.recent.map(storeNumber),
    };
  }
}
