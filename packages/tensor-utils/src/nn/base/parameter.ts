import * as tf from '@tensorflow/tfjs-core';
import { UqError } from '../../core/checks/errors.ts';
import { checkKeys, checkNumber } from '../../core/checks/options.ts';
import { createRandom, type Random } from '../../core/sampling/random.ts';
import type { Initializer } from './initializers.ts';

/** How one forward pass runs. `{}` is inference. Derive another by spreading: `{ ...context, dropout: false }`. */
export interface ForwardContext {
  /** Batch norm uses the batch's own statistics. It is also the default of the next two. */
  readonly training?: boolean;
  /** Whether dropout is on. `{ dropout: true, random }` is Monte Carlo dropout. */
  readonly dropout?: boolean;
  /** `false` keeps a training pass from moving running statistics and spectral norm's vector. */
  readonly updateStatistics?: boolean;
  /** The source of dropout masks and of any other noise. */
  readonly random?: Random;
  /** Values that stand in for parameters in this pass. See `Module.substitute`. */
  readonly weights?: ReadonlyMap<Parameter, tf.Tensor>;
}

/** Whether this pass may move running statistics. */
export function updatesStatistics(context: ForwardContext): boolean {
  return context.training === true && context.updateStatistics !== false;
}

/** What a parameter is, beyond its shape. */
export interface ParameterOptions {
  /** A buffer is saved with the model, and never trained. */
  buffer?: boolean;
  /** Our axes in terms of PyTorch's, where they differ: `[1, 0]` for a dense weight. */
  torchAxes?: readonly number[];
}

/** One float32 array of a module. It holds no tensor until it is initialised, so it needs no backend before then. */
export class Parameter {
  /** The length of each axis. It never changes. */
  readonly shape: number[];
  /** Whether it is saved with the model but never trained, as a running mean is. */
  readonly buffer: boolean;
  /** Our axes in terms of PyTorch's, where they differ. `loadTorchWeights` transposes by them. */
  readonly torchAxes?: readonly number[];
  /** A frozen weight gets no gradient, and a frozen buffer is not moved by training passes. */
  frozen = false;
  /** Counts changes of value, for caches. Add 1 after changing `variable` in place. */
  revision = 0;
  /** The variable, from the first value until `dispose`. */
  protected stored?: tf.Variable;
  private disposed = false;
  private readonly initializer: Initializer;

  constructor(shape: readonly number[], initializer: Initializer, options: ParameterOptions = {}) {
    checkKeys('Parameter options', options, ['buffer', 'torchAxes']);
    this.shape = shape.map((size, axis) => checkNumber(`shape[${axis}]`, size, { integer: true, min: 1 }));
    this.initializer = initializer;
    this.buffer = options.buffer ?? false;
    this.torchAxes = options.torchAxes;
  }

  /** Whether it has a value, drawn or assigned. */
  get initialized(): boolean {
    return this.stored !== undefined;
  }

  /** The variable that holds the value. Throws `NOT_FITTED` before there is one, and `DISPOSED` after `dispose`. */
  get variable(): tf.Variable {
    if (this.stored) return this.stored;
    this.checkAlive();
    throw new UqError('NOT_FITTED', 'This module has no weights yet. Call initialize(seed), or load some.');
  }

  /** The value to compute with: the context's substitute, if it has one. */
  read(context: ForwardContext): tf.Tensor {
    return context.weights?.get(this) ?? this.variable;
  }

  /** Draws fresh values from the initialiser. */
  reset(seed: number): void {
    const { initializer } = this;
    const values = new Float32Array(tf.util.sizeFromShape(this.shape));
    const random = createRandom(seed);
    if (typeof initializer === 'number') values.fill(initializer);
    else for (let i = 0; i < values.length; i++) values[i] = initializer(random);
    this.assign(values);
  }

  /** Sets the value from a tensor of this shape, or from a copy of numbers in row-major order. */
  assign(value: tf.Tensor | ArrayLike<number>): void {
    this.checkAlive();
    const flat = 'length' in value;
    const fits = flat
      ? value.length === tf.util.sizeFromShape(this.shape)
      : tf.util.arraysEqual(value.shape, this.shape);
    if (!fits) {
      const given = flat ? `${value.length} values` : `the shape [${value.shape.join(', ')}]`;
      throw new UqError('SHAPE_MISMATCH', `A parameter of shape [${this.shape.join(', ')}] got ${given}.`);
    }
    tf.tidy(() => {
      const tensor = flat ? tf.tensor(new Float32Array(value), this.shape) : value;
      if (this.stored) this.stored.assign(tensor);
      else this.stored = tf.variable(tensor, !this.buffer);
    });
    this.revision++;
  }

  /** Frees the value. The parameter cannot be given another. */
  dispose(): void {
    this.stored?.dispose();
    this.stored = undefined;
    this.disposed = true;
  }

  private checkAlive(): void {
    if (this.disposed) throw new UqError('DISPOSED', 'This module was disposed. Build a new one.');
  }
}
