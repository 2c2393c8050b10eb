// Adaptive conformal inference (Gibbs and Candès, 2021), for sets and for intervals: a level that follows the misses.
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

/** Where an online predictor stands. */
export interface OnlineState {
  /** The miss rate that it keeps to in the long run. */
  readonly alpha: number;
  /** The level that it asks for now. At 0 or below, sets are full and intervals unbounded. */
  readonly currentAlpha: number;
  /** How many labels or targets it has had. */
  readonly rows: number;
  /** How many of those it missed. */
  readonly misses: number;
}

/** A level, with the scores that its threshold is a quantile of. */
export class AdaptiveLevel {
  private readonly state: { alpha: number; currentAlpha: number; rows: number; misses: number };
  private readonly stepSize: number;
  private readonly window: ScoreWindow;

  /** @param scores - The calibration's, in rising order. */
  constructor(
    alpha: number,
    scores: Float64Array,
    { stepSize = 0.005, window = 1000 }: AdaptationOptions,
    recent: number[] = [],
  ) {
    checkNumber('window', window, { integer: true, min: recent.length });
    this.window = new ScoreWindow(scores, window, recent);
    this.stepSize = checkNumber('stepSize', stepSize, { above: 0, max: 1 });
    this.state = { alpha, currentAlpha: alpha, rows: 0, misses: 0 };
  }

  /** The level that {@link fields} stored. */
  static restore(alpha: number, scores: Float64Array, stored: Stored): AdaptiveLevel {
    const [stepSize, window] = ['stepSize', 'window'].map((name) => checkNumber(name, stored[name]));
    const recent = restoreList('recent', stored.recent).map((score) => restoreNumber('recent', score));
    const level = new AdaptiveLevel(alpha, scores, { stepSize, window }, recent);
    const { state } = level;
    state.currentAlpha = checkNumber('currentAlpha', stored.currentAlpha);
    state.rows = checkNumber('rows', stored.rows, { integer: true, min: 0 });
    state.misses = checkNumber('misses', stored.misses, { integer: true, min: 0, max: state.rows });
    return level;
  }

  /** A predictor with these methods, which also shows the state as it changes. */
  withState<Methods extends object>(methods: Methods): Methods & OnlineState {
    for (const name of ['alpha', 'currentAlpha', 'rows', 'misses'] as const)
      Object.defineProperty(methods, name, { get: () => this.state[name], enumerable: true });
    return methods as Methods & OnlineState;
  }

  threshold(): number {
    const { currentAlpha } = this.state;
    if (currentAlpha <= 0) return Infinity;
    return currentAlpha >= 1 ? -Infinity : this.window.quantile(currentAlpha);
  }

  /**
   * Takes the score of one row's truth, and whether the answer that was shown missed it.
   *
   * @param allowEmpty - Answers that may not be empty stop missing at some level, above which it must not keep rising.
   */
  update(score: number, missed: boolean, allowEmpty = false): void {
    const { state } = this;
    const next = state.currentAlpha + this.stepSize * (state.alpha - Number(missed));
    state.currentAlpha = allowEmpty ? next : Math.min(next, 1);
    state.misses += Number(missed);
    state.rows++;
    this.window.push(score);
  }

  /** What to store. */
  fields(): Record<string, unknown> {
    const { alpha: _, ...progress } = this.state;
    const { capacity, recent } = this.window;
    return { stepSize: this.stepSize, window: capacity, ...progress, recent: recent.map(storeNumber) };
  }
}
