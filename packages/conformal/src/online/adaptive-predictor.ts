// Adaptive conformal inference (Gibbs and Candès, 2021), for sets and for intervals: a level that follows the misses.
import { checkNumber, conformalRank, firstWhere } from '@uq/tensor-utils';
import { checkNotJoined } from '../guarantee/level.ts';
import { isWeighted, type ScoreTables } from '../guarantee/score-table.ts';
import { restoreList, restoreNumber, type Stored } from '../storage/stored.ts';

/** How an online predictor adapts. */
export interface AdaptationOptions {
  /** How far one row moves the level. Larger follows drift sooner; keep it below alpha over the rows of one update. Default 0.005. */
  readonly stepSize?: number;
  /** How many of the latest labels' scores take the place of the calibration's. Default 1,000; 0 for none. */
  readonly window?: number;
}

/** A predictor that learns from each row's truth as it arrives. An update that is refused changes nothing. */
export interface AdaptivePredictor<Data, Truth, Answer> {
  /** The miss rate that it keeps to in the long run. */
  readonly alpha: number;
  /** The level that it asks for now. At 0 or below, sets are full and intervals unbounded. */
  readonly currentAlpha: number;
  /** How many labels or targets it has had. */
  readonly rows: number;
  /** How many of those it missed. */
  readonly misses: number;
  /** Each row's set or interval at the present level. */
  predict(data: Data): Answer[];
  /** Takes the truth of rows that were predicted. `shown` is what `predict` returned, needed only if another update came in between. */
  update(data: Data, truth: Truth, shown?: readonly Readonly<Answer>[]): void;
  /** Plain data for `JSON.stringify`, and for `loadOnlinePredictor` or `loadOnlineIntervalPredictor`. */
  toJSON(): Stored;
}

/** What sets and intervals each do in their own way. */
interface Task<Data, Truth, Answer> {
  /** What else the calibration may have that rules it out, by name. */
  readonly unsupported: Record<string, unknown>;
  answer(data: Data, threshold: number): Answer[];
  /** The score of each row's truth, and whether the answer that was shown missed it. */
  judge(data: Data, truth: Truth, shown: readonly Readonly<Answer>[]): [score: number, missed: boolean][];
  store(fields: object): Stored;
}

/** The fields of an online predictor that has had no row yet. */
export function firstFields(alpha: number, { stepSize = 0.005, window = 1000 }: AdaptationOptions) {
  return { stepSize, window, currentAlpha: alpha, rows: 0, misses: 0, recent: [] };
}

const sortedCopy = (scores: number[]): number[] => Array.from(Float64Array.from(scores).sort());

/** The online predictor of a calibration with one table, from {@link firstFields} or from those that it stored. */
export function adaptivePredictor<Data, Truth, Answer>(
  calibration: ScoreTables & { readonly allowEmpty?: boolean },
  fields: Record<string, unknown>,
  task: Task<Data, Truth, Answer>,
): AdaptivePredictor<Data, Truth, Answer> {
  const { alpha, delta, groups, tables, allowEmpty } = calibration;
  const others = { ...task.unsupported, groups, delta, weights: isWeighted(calibration) };
  checkNotJoined('An online predictor moves one calibrated threshold, so it', others);
  const recent = restoreList('recent', fields.recent).map((score) => restoreNumber('recent', score));
  const window = checkNumber('window', fields.window, { integer: true, min: recent.length });
  const stepSize = checkNumber('stepSize', fields.stepSize, { above: 0, max: 1 });
  const seen = checkNumber('rows', fields.rows, { integer: true, min: 0 });
  // The latest scores in rising order. Until they fill the window, the calibration's count too.
  let sorted = sortedCopy(
    window > 0 && recent.length === window ? recent : [...tables[0][0].scores, ...recent],
  );

  function remember(score: number): void {
    const placeOf = (value: number): number => firstWhere(0, sorted.length, (i) => sorted[i] >= value);
    recent.push(score);
    sorted.splice(placeOf(score), 0, score);
    if (recent.length > window) sorted.splice(placeOf(recent.shift() as number), 1);
    else if (recent.length === window) sorted = sortedCopy(recent);
  }

  const online = {
    alpha,
    currentAlpha: checkNumber('currentAlpha', fields.currentAlpha),
    rows: seen,
    misses: checkNumber('misses', fields.misses, { integer: true, min: 0, max: seen }),
    predict(data: Data): Answer[] {
      const level = online.currentAlpha;
      if (level <= 0 || level >= 1) return task.answer(data, level <= 0 ? Infinity : -Infinity);
      return task.answer(data, sorted[conformalRank(sorted.length, level) - 1] ?? Infinity);
    },
    update(data: Data, truth: Truth, shown?: readonly Readonly<Answer>[]): void {
      const answers = shown === undefined ? online.predict(data) : shown;
      for (const [score, missed] of task.judge(data, truth, answers)) {
        const next = online.currentAlpha + stepSize * (alpha - Number(missed));
        // Answers that may not be empty stop missing at some level, above which it must not keep rising.
        online.currentAlpha = allowEmpty ? next : Math.min(next, 1);
        online.misses += Number(missed);
        online.rows++;
        if (window > 0) remember(score);
      }
    },
    toJSON(): Stored {
      const { currentAlpha, rows, misses } = online;
      return task.store({ stepSize, window, currentAlpha, rows, misses, recent });
    },
  };
  return online;
}
