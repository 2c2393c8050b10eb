import {
  checkLogitRow,
  checkProbabilityRow,
  deriveSeed,
  logAddExp,
  maskMarkers,
  type Outputs,
} from '@uq/tensor-utils';
import { createJavaScriptKernel } from './javascript-kernel.ts';
import type { Kernel } from './kernel.ts';
import { fromLogScale, NEAR_BOUND, toLogScale } from './log-scale.ts';
import { createKernel } from './use-engine.ts';

/** More than the relative error of a float32 weight. */
export const LOG_MARGIN = 1e-4;
/** The logit of a probability of 0: just below the logarithm of the smallest float64. */
const LOG_OF_ZERO = -745;

/** A difference of sums that is below this share of them has too few digits left. */
const NOISE = 1e-11;

/** Probabilities whose sum is this near 1, as that of a float32 softmax is, are not divided by it. */
const AS_GIVEN = 1e-6;

/** More than {@link Row.tail} is from the plain share of the row's mass. */
export const TAIL_ERROR = 2e-6;

/** Scores nearer than this to their largest value tie with it. */
export const TIE = 1e-9;

/**
 * One row of a model's outputs at a time, with what every score asks of it. A weight is an unnormalised
 * probability: that of class k is `weight(k) / total`. For logits a weight has float32 precision; order,
 * differences and sums keep float64.
 */
export class Row {
  readonly kernel: Kernel;
  readonly values: Float32Array | Float64Array;
  /** The classes that {@link rank} listed last, most likely first. */
  readonly order: Int32Array;
  readonly holdsLogits: boolean;
  /** Whether all classes but one are masked. */
  hasOneClass = false;
  index = 0;
  top = 0;
  bottom = 0;
  /** What the weights are divided by. Probabilities are taken as given, so there it is 1. */
  total = 1;
  /** What the weights sum to. */
  mass = 1;
  private readonly temperature: number;
  /** By position: the weight before it, of which `summed` are known, and ln of the weight after it. */
  private readonly before: Float64Array;
  private summed = 1;
  private logAfter?: Float64Array;
  private readonly drawKey?: number;
  /** NaN until the row's draw is asked for. */
  private drawn = Number.NaN;

  /** @param isolated - Set it where the caller's code runs between rows, since that may use this package too. */
  constructor(
    readonly outputs: Outputs,
    { temperature = 1, randomized = false, seed = 0 } = {},
    isolated = false,
  ) {
    const { kind, float32 } = outputs;
    // With no rows, nothing vouches for a stored number of classes.
    const classCount = outputs.rows > 0 ? outputs.classCount : 2;
    this.temperature = temperature;
    this.holdsLogits = kind === 'logits' || temperature !== 1;
    const float64 = !float32 || (kind === 'probabilities' && this.holdsLogits);
    this.kernel = isolated ? createJavaScriptKernel(classCount) : createKernel(classCount, float64);
    this.drawKey = randomized ? deriveSeed(seed, 'draw') : undefined;
    this.before = new Float64Array(classCount + 1);
    this.values = this.kernel.values;
    this.order = this.kernel.order;
  }

  /** Moves to row `index`, and throws if its values are not valid. */
  load(index: number): this {
    return this.read(index).normalize();
  }

  /** The first half of {@link load}: the values and their extremes, not yet checked. */
  read(index: number): this {
    const { values } = this;
    const { kind } = this.outputs;
    this.index = index;
    values.set(this.outputs.row(index));
    if (kind === 'probabilities' && this.holdsLogits) {
      checkProbabilityRow(values, index, kind);
      for (let k = 0; k < values.length; k++)
        values[k] = values[k] > 0 ? Math.max(Math.log(values[k]), LOG_OF_ZERO) : LOG_OF_ZERO;
    }
    this.summed = 1;
    this.logAfter = undefined;
    this.drawn = Number.NaN;
    this.hasOneClass = false;
    this.scan();
    if (this.holdsLogits && this.bottom <= -9999) this.mask();
    if (!this.holdsLogits && this.bottom < 0) {
      // A probability that rounding took below 0 is lifted to it.
      checkProbabilityRow(values, index, kind);
      for (let k = 0; k < values.length; k++) values[k] = Math.max(values[k], 0);
      this.scan();
    }
    return this;
  }

  /** The second half of {@link load}: the weights and their total. */
  normalize(): this {
    const { kernel, values, index } = this;
    if (this.holdsLogits) {
      this.total = this.mass = kernel.exponentiate(Math.LOG2E / this.temperature);
      if (Number.isNaN(this.total)) checkLogitRow(values, index, this.outputs.kind);
    } else {
      this.mass = kernel.positiveSum();
      if (!(Math.abs(this.mass - 1) < 1e-3)) checkProbabilityRow(values, index, this.outputs.kind);
    }
    return this;
  }

  /** For a row that is only read: {@link Kernel.estimate} of its total. NaN where there is none, and for a bad row. */
  estimateTotal(): number {
    return (this.holdsLogits && this.kernel.estimate?.(Math.LOG2E / this.temperature)) || Number.NaN;
  }

  private scan(): void {
    this.kernel.scan();
    this.top = this.kernel.extremes[0];
    this.bottom = this.kernel.extremes[1];
  }

  /** Masks the classes whose logit is the marker -9999, and notes whether only one class is left. */
  protected mask(): void {
    const { values } = this;
    maskMarkers(values);
    let unmasked = 0;
    for (let k = 0; k < values.length && unmasked < 2; k++) if (values[k] !== -Infinity) unmasked++;
    this.hasOneClass = unmasked === 1;
    this.scan();
  }

  weight(k: number): number {
    return this.holdsLogits ? this.kernel.weights[k] : this.values[k];
  }

  get topWeight(): number {
    return this.holdsLogits ? 1 : this.top;
  }

  /** ln of the weight in float64, which does not underflow as the weight does. */
  logWeight(k: number): number {
    return this.holdsLogits ? (this.values[k] - this.top) / this.temperature : Math.log(this.values[k]);
  }

  /** The weight of the first `position` classes, which must be listed in {@link order}. */
  weightBefore(position: number): number {
    const { before, order } = this;
    for (let j = this.summed; j <= position; j = ++this.summed)
      before[j] = before[j - 1] + this.weight(order[j - 1]);
    return before[position];
  }

  /** The probability of the classes after `position`, and a `share` of class `k`. Tiny ones are on the log scale. */
  tail(position: number, k: number, share: number): number {
    const through = position === 0 ? this.topWeight : this.weightBefore(position + 1);
    const taken = through - share * this.weight(k);
    const tail = 1 - taken / this.mass;
    if (tail >= NEAR_BOUND)
      return Math.abs(this.mass - this.total) < AS_GIVEN
        ? Math.max(1 - taken / this.total, NEAR_BOUND)
        : tail;
    if (tail > NOISE) return toLogScale(Math.log(tail));
    this.logAfter ??= this.sumFromLast();
    return toLogScale(
      logAddExp(this.logAfter[position], Math.log(share) + this.logWeight(k)) - Math.log(this.mass),
    );
  }

  private sumFromLast(): Float64Array {
    const sums = new Float64Array(this.rank(-Infinity)).fill(-Infinity);
    for (let j = sums.length - 1; j > 0; j--) sums[j - 1] = logAddExp(sums[j], this.logWeight(this.order[j]));
    return sums;
  }

  /** The top probability. Near 1 it is taken from the other classes. */
  confidence(): number {
    const p = this.topWeight / this.total;
    return p > 1 - NEAR_BOUND ? 1 - this.tail(0, 0, 0) : p;
  }

  /** p_k, also below 1e-38, where a float32 weight is 0. */
  probability(k: number): number {
    return (this.weight(k) || Math.exp(this.logWeight(k))) / this.total;
  }

  /** 1 − p_k, with its distance from 0 or from 1 on the log scale where that is tiny. */
  complement(k: number): number {
    const p = this.weight(k) / this.total;
    if (p < NEAR_BOUND) return 1 - toLogScale(this.logWeight(k) - Math.log(this.total));
    // A probability that was given loses nothing in the subtraction.
    return p > 1 - NEAR_BOUND && this.holdsLogits ? this.tail(0, k, 0) : 1 - p;
  }

  /** The probability of the classes up to `k`, which is at `position`, less a `share` of its own. */
  cumulative(position: number, k: number, share: number): number {
    return 1 - this.tail(position, k, share);
  }

  /** The top probability less p_k. */
  gap(k: number): number {
    return 1 - this.tail(0, k, 1);
  }

  /** ln (p_k / (1 − p_k)). */
  logOdds(k: number): number {
    const others = Math.max(this.total - this.weight(k), 0);
    return this.logWeight(k) - (others < NEAR_BOUND ? fromLogScale(this.tail(0, k, 0)) : Math.log(others));
  }

  /** For a score whose largest value is 0: classes that tie there are ordered by a trace of 1 − p_k. */
  breakTie(k: number, score: number): number {
    return score < -TIE ? score : TIE * this.complement(k);
  }

  /** {@link rank} for the classes whose weight has at least this logarithm. */
  rankByWeight(logWeight: number): number {
    const lower = logWeight - LOG_MARGIN - 1e-12 * Math.abs(logWeight);
    return this.rank(this.holdsLogits ? this.top + this.temperature * lower : Math.exp(lower));
  }

  /** Lists in {@link order} a top part of the classes that has all from `cutoff` up, and returns its length. */
  rank(cutoff: number): number {
    return this.kernel.rank(cutoff);
  }

  /** A copy of the first `count` classes in {@link order}. */
  first(count: number): number[] {
    const classes = new Array<number>(count);
    for (let position = 0; position < count; position++) classes[position] = this.order[position];
    return classes;
  }

  /** How many classes are more likely than `k`. They and `k` are then listed in {@link order}. */
  position(k: number): number {
    let position = this.rank(this.values[k]) - 1;
    while (this.order[position] !== k) position--;
    return position;
  }

  /** The most likely class. */
  best(): number {
    this.rank(this.top);
    return this.order[0];
  }

  /**
   * The row's uniform draw in (0, 1), or 0 if it is not randomised. It is a hash of the values and the seed. That needs
   * no state, so the sets do not depend on how rows are cut into calls, nor on how often the predictor is loaded.
   */
  draw(): number {
    if (this.drawKey === undefined) return 0;
    if (Number.isNaN(this.drawn)) {
      let word = this.kernel.hash() ^ this.drawKey;
      word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
      word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
      this.drawn = (((word ^ (word >>> 16)) >>> 0) + 0.5) / 2 ** 32;
    }
    return this.drawn;
  }
}
