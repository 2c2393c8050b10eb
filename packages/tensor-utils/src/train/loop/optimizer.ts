import * as tf from '@tensorflow/tfjs-core';
import { adamUpdate, momentumUpdate } from '../../backend/shared/fused.ts';
import { UqError } from '../../core/checks/errors.ts';
import { checkChoice, checkKeys, checkNumber } from '../../core/checks/options.ts';
import { type Module, matchParameters, type NamedTensors } from '../../nn/base/module.ts';
import type { Parameter } from '../../nn/base/parameter.ts';

/** The update rule. Each has PyTorch's formula and defaults. */
export type OptimizerName = 'sgd' | 'adam' | 'adamw';

/** An update rule with its settings. */
export interface OptimizerOptions {
  /** The rule, which decides which of the other settings may be given. */
  name: OptimizerName;
  /** Added to the gradient as an L2 term; for AdamW, applied to the weight itself. Default 0; for AdamW, 0.01. */
  weightDecay?: number;
  /** SGD only. Default 0. */
  momentum?: number;
  /** Adam and AdamW only: the decay of the first moment. Default 0.9. */
  beta1?: number;
  /** Adam and AdamW only: the decay of the second moment. Default 0.999. */
  beta2?: number;
  /** Adam and AdamW only: added to the root of the second moment. Default 1e-8. */
  epsilon?: number;
  /** Multiplies the learning rate for the parameter at a path, such as 0.1 for a pretrained backbone. */
  rateFactor?: (path: string) => number;
  /** Whether the parameter at a path decays. Default: all do. */
  decays?: (path: string) => boolean;
}

/** An optimiser's moments and step counts, by parameter path. */
export type OptimizerState = Record<
  string,
  {
    /** How many updates this parameter has had. */
    steps: number;
    /** Each flat: Adam's two moments, SGD's velocity, or none for SGD without momentum. */
    moments: Float32Array[];
  }
>;

function readOptions(given: OptimizerName | OptimizerOptions): Required<OptimizerOptions> {
  const options = typeof given === 'string' ? { name: given } : given;
  const name = checkChoice('optimizer', options?.name, ['sgd', 'adam', 'adamw']);
  const own = name === 'sgd' ? ['momentum'] : ['beta1', 'beta2', 'epsilon'];
  checkKeys(`optimizer ${name}`, options, ['name', 'weightDecay', 'rateFactor', 'decays', ...own]);
  const share = { min: 0, below: 1 };
  return {
    name,
    weightDecay: checkNumber('weightDecay', options.weightDecay ?? (name === 'adamw' ? 0.01 : 0), { min: 0 }),
    momentum: checkNumber('momentum', options.momentum ?? 0, share),
    beta1: checkNumber('beta1', options.beta1 ?? 0.9, share),
    beta2: checkNumber('beta2', options.beta2 ?? 0.999, share),
    epsilon: checkNumber('epsilon', options.epsilon ?? 1e-8, { above: 0 }),
    rateFactor: options.rateFactor ?? (() => 1),
    decays: options.decays ?? (() => true),
  };
}

/** Updates a module's weights. Its state goes by path, so the set of gradients may change from step to step. */
export class Optimizer {
  /** The update rule in use. */
  readonly name: OptimizerName;
  private readonly options: Required<OptimizerOptions>;
  private readonly parameters: Map<string, Parameter>;
  private readonly slots = new Map<string, { steps: number; moments: tf.Variable[] }>();

  constructor(module: Module, options: OptimizerName | OptimizerOptions = 'adam') {
    this.options = readOptions(options);
    this.name = this.options.name;
    this.parameters = module.parameters();
  }

  private get momentCount(): number {
    return this.name === 'sgd' ? Math.sign(this.options.momentum) : 2;
  }

  /** One update of each parameter that has a gradient. */
  step(gradients: NamedTensors, learningRate: number): void {
    checkNumber('learningRate', learningRate, { min: 0 });
    for (const { path, parameter, tensor } of matchParameters(this.parameters, gradients, 'gradients')) {
      const factor = checkNumber('rateFactor(path)', this.options.rateFactor(path), { min: 0 });
      tf.tidy(() => this.update(path, parameter.variable, tensor, learningRate * factor));
      parameter.revision++;
    }
  }

  /** A copy of the state, on the host. */
  async getState(): Promise<OptimizerState> {
    const state: OptimizerState = {};
    for (const [path, { steps, moments }] of this.slots) {
      const copies = moments.map(async (moment) => new Float32Array(await moment.data()));
      state[path] = { steps, moments: await Promise.all(copies) };
    }
    return state;
  }

  /** Continues from a state of the same rule on the same module. */
  setState(state: OptimizerState): void {
    const shapeOf = (path: string): number[] => this.parameters.get(path)?.shape ?? [];
    for (const [path, { moments }] of Object.entries(state)) {
      const fit = moments.every(({ length }) => length === tf.util.sizeFromShape(shapeOf(path)));
      if (fit && this.parameters.has(path) && moments.length === this.momentCount) continue;
      throw new UqError(
        'CHECKPOINT_MISMATCH',
        `The optimiser's state for ${path} does not fit. Use the network and optimizer that it was saved with.`,
      );
    }
    this.dispose();
    for (const [path, { steps, moments }] of Object.entries(state)) {
      const restore = (values: Float32Array) => tf.variable(tf.tensor(values.slice(), shapeOf(path)), false);
      this.slots.set(path, { steps, moments: tf.tidy(() => moments.map(restore)) });
    }
  }

  /** Frees the state. The weights stay. */
  dispose(): void {
    for (const { moments } of this.slots.values()) tf.dispose(moments);
    this.slots.clear();
  }

  private update(path: string, weight: tf.Variable, given: tf.Tensor, learningRate: number): void {
    const { name, weightDecay, momentum, beta1, beta2, epsilon, decays } = this.options;
    const slot = this.slots.get(path) ?? {
      steps: 0,
      moments: Array.from({ length: this.momentCount }, () => tf.variable(tf.zeros(weight.shape), false)),
    };
    this.slots.set(path, slot);
    const step = ++slot.steps;
    const [first, second] = slot.moments;
    let gradient = given;
    if (weightDecay > 0 && decays(path)) {
      if (name === 'adamw') weight.assign(tf.mul(weight, 1 - learningRate * weightDecay));
      else gradient = tf.add(given, tf.mul(weight, weightDecay));
    }
    if (second) adamUpdate(weight, gradient, first, second, { learningRate, beta1, beta2, epsilon, step });
    else if (first) momentumUpdate(weight, gradient, first, { learningRate, momentum });
    else weight.assign(tf.sub(weight, tf.mul(gradient, learningRate)));
  }
}
