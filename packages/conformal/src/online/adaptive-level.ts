// Adaptive conformal inference (Gibbs and Candès, 2021), for sets and for intervals: a level that follows the misses.

import { checkNumber, conformalRank, firstWhere } from '@uq/tensor-utils';
import type { ScoreTables } from '../guarantee/score-table.ts';
import { restoreList, restoreNumber, type Stored } from '../storage/stored.ts';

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

const sortedCopy = (scores: number[]): number[] => Array.from(Float64Array.from(scores).sort());

/** A level, with the scores that its threshold is a quantile of. */
export class AdaptiveLevel {
  private readonly alpha: number;
  private readonly state: {
    stepSize: number;
    window: number;
    currentAlpha: number;
    rows: number;
    misses: number;
  };
  /** The latest scores, in rising order. Until they fill the window, the calibration's count too. */
  private sorted: number[];

  /** @param recent - The stream's latest scores, oldest first. */
  constructor(
    { alpha, tables }: ScoreTables,
    { stepSize = 0.005, window = 1000 }: AdaptationOptions,
    private readonly recent: number[] = [],
  ) {
    checkNumber('window', window, { integer: true, min: recent.length });
    checkNumber('stepSize', stepSize, { above: 0, max: 1 });
    this.alpha = alpha;
    this.state = { stepSize, window, currentAlpha: alpha, rows: 0, misses: 0 };
    this.sorted = sortedCopy(
      window > 0 && recent.length === window ? recent : [...tables[0][0].scores, ...recent],
    );
  }

  /** The level that {@link fields} stored. */
  static restore(calibration: ScoreTables, stored: Stored): AdaptiveLevel {
    const [stepSize, window] = ['stepSize', 'window'].map((name) => checkNumber(name, stored[name]));
    const recent = restoreList('recent', stored.recent).map((score) => restoreNumber('recent', score));
    const level = new AdaptiveLevel(calibration, { stepSize, window }, recent);
    const { state } = level;
    state.currentAlpha = checkNumber('currentAlpha', stored.currentAlpha);
    state.rows = checkNumber('rows', stored.rows, { integer: true, min: 0 });
    state.misses = checkNumber('misses', stored.misses, { integer: true, min: 0, max: state.rows });
    return level;
  }

  /** A predictor with these methods, which also shows the state as it changes. */
  withState<Methods extends object>(methods: Methods): Methods & OnlineState {
    Object.defineProperty(methods, 'alpha', { value: this.alpha, enumerable: true });
    for (const name of ['currentAlpha', 'rows', 'misses'] as const)
      Object.defineProperty(methods, name, { get: () => this.state[name], enumerable: true });
    return methods as Methods & OnlineState;
  }

  threshold(): number {
    const { currentAlpha } = this.state;
    if (currentAlpha <= 0) return Infinity;
    if (currentAlpha >= 1) return -Infinity;
    return this.sorted[conformalRank(this.sorted.length, currentAlpha) - 1] ?? Infinity;
  }

  /**
   * Takes the score of one row's truth, and whether the answer that was shown missed it.
   *
   * @param allowEmpty - Answers that may not be empty stop missing at some level, above which it must not keep rising.
   */
  update(score: number, missed: boolean, allowEmpty = false): void {
    const { state, recent, sorted } = this;
    const next = state.currentAlpha + state.stepSize * (this.alpha - Number(missed));
    state.currentAlpha = allowEmpty ? next : Math.min(next, 1);
    state.misses += Number(missed);
    state.rows++;
    if (state.window === 0) return;
    const placeOf = (value: number): number => firstWhere(0, sorted.length, (i) => sorted[i] >= value);
    recent.push(score);
    sorted.splice(placeOf(score), 0, score);
    if (recent.length > state.window) sorted.splice(placeOf(recent.shift() as number), 1);
    else if (recent.length === state.window) this.sorted = sortedCopy(recent);
  }

  /** What to store. */
  fields(): object {
    return { ...this.state, recent: this.recent };
  }
}
