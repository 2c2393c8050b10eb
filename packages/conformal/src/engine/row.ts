import { checkLogitRow, checkProbabilityRow } from '@uq/tensor-utils';
import type { Outputs } from '../input/outputs.ts';
import { JavaScriptKernel } from './javascript-kernel.ts';
import type { Kernel } from './kernel.ts';
import { createKernel } from './use-engine.ts';

/** Below this a float32 weight says too little about its value. */
const LEAST_WEIGHT = 1e-30;
/** More than the relative error of a float32 weight. */
const LOG_MARGIN = 1e-4;
/** The logit of a probability of 0: just below the logarithm of the smallest float64. */
const LOG_OF_ZERO = -745;

/**
 * One row of a model's outputs at a time, with what every score asks of it. The probability of class k is
 * `weight(k) / total`. For logits a weight has float32 precision; order, differences and sums keep float64.
 */
export class Row {
  readonly kernel: Kernel;
  readonly values: Float32Array | Float64Array;
  /** The classes that {@link rank} listed last, most likely first. */
  readonly order: Int32Array;
  index = 0;
  top = 0;
  bottom = 0;
  /** What the weights are divided by. Probabilities are taken as given, so there it is 1. */
  total = 1;
  /** What the weights sum to. */
  mass = 1;
  private readonly outputs: Outputs;
  private readonly temperature: number;
  private readonly holdsLogits: boolean;

  /** @param isolated - Set it where the caller's code runs between rows, since that may use this package too. */
  constructor(outputs: Outputs, temperature = 1, isolated = false) {
    const { classCount, kind, float32 } = outputs;
    this.outputs = outputs;
    this.temperature = temperature;
    this.holdsLogits = kind === 'logits' || temperature !== 1;
    const wide = !float32 || (kind === 'probabilities' && this.holdsLogits);
    this.kernel = isolated ? new JavaScriptKernel(classCount) : createKernel(classCount, wide);
    this.values = this.kernel.values;
    this.order = this.kernel.order;
  }

  /** Moves to row `index`, and throws if its values are not valid. */
  load(index: number): this {
    return this.open(index).weigh();
  }

  /** The first half of {@link load}: the values and their extremes, not yet checked. */
  open(index: number): this {
    const { kernel, values } = this;
    const { kind } = this.outputs;
    this.index = index;
    values.set(this.outputs.row(index));
    if (kind === 'probabilities' && this.holdsLogits) {
      checkProbabilityRow(values, index, kind);
      for (let k = 0; k < values.length; k++) values[k] = Math.max(Math.log(values[k]), LOG_OF_ZERO);
    }
    kernel.scan();
    this.top = kernel.results[0];
    this.bottom = kernel.results[1];
    return this;
  }

  /** The second half of {@link load}: the weights and their total. It leaves {@link order} as it is. */
  weigh(): this {
    const { kernel, values, index } = this;
    const { kind } = this.outputs;
    if (this.holdsLogits) {
      this.total = this.mass = kernel.exponentiate(Math.LOG2E / this.temperature);
      if (Number.isNaN(this.total)) checkLogitRow(values, index, kind);
    } else {
      this.mass = kernel.positiveSum();
      if (!(this.bottom >= 0 && Math.abs(this.mass - 1) < 1e-3)) checkProbabilityRow(values, index, kind);
      kernel.weights.set(values);
    }
    return this;
  }

  /** For an open row: {@link Kernel.estimate} of its total. NaN where there is none, and for a bad row. */
  estimateTotal(): number {
    return (this.holdsLogits && this.kernel.estimate?.(Math.LOG2E / this.temperature)) || Number.NaN;
  }

  /** For an open row of logits: whether class `k` is sure to have at least this weight. */
  outweighs(k: number, weight: number): boolean {
    return (this.values[k] - this.top) / this.temperature >= Math.log(weight) + LOG_MARGIN;
  }

  weight(k: number): number {
    return this.holdsLogits ? this.kernel.weights[k] : this.values[k];
  }

  get topWeight(): number {
    return this.holdsLogits ? 1 : this.top;
  }

  /** A value that no class with at least this weight is below. */
  floorOfWeight(weight: number): number {
    if (!(weight > LEAST_WEIGHT)) return -Infinity;
    return this.holdsLogits
      ? this.top + this.temperature * (Math.log(weight) - LOG_MARGIN)
      : weight * (1 - 1e-6);
  }

  /** Lists in {@link order} a top part of the classes that has all from `floor` up, and returns its length. */
  rank(floor: number): number {
    return this.kernel.rank(floor);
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
   * The row's uniform draw in (0, 1): a hash of its values and `key`. It needs no state, so the sets do not depend
   * on how rows are cut into calls, nor on how often the predictor is loaded.
   */
  uniform(key: number): number {
    let word = this.kernel.hash() ^ key;
    word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
    return (((word ^ (word >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  }
}

/** Throws at the first row whose values are not valid. */
export function checkValues(outputs: Outputs): void {
  const row = new Row(outputs);
  for (let i = 0; i < outputs.rows; i++) row.load(i);
}
