import * as tf from '@tensorflow/tfjs-core';
import { concentration } from '@uq/edl';
import {
  dense,
  dropout,
  type ForwardContext,
  type Layer,
  leakyRelu,
  Module,
  Parameter,
  sequential,
  withoutGradient,
} from '@uq/tensor-utils/nn';
import { DensityScaler } from '../density/density-scaler.ts';
import type { GemSettings } from '../options/gem-options.ts';
import { gateProbabilities, mixtureMean } from './mixture.ts';

/** ε of Eq. 2. */
const EPSILON = 1e-8;

/** What the parts of a GEM head make of a batch. */
export type GemPass = {
  /** Each head's concentrations, `[batch, heads, classes]`. */
  alpha: tf.Tensor;
  /** π, `[batch, heads]`. */
  weights: tf.Tensor;
  /** s, `[batch, classes]`. All ones without a gate. */
  gate: tf.Tensor;
  /** E, `[batch]`. */
  energy: tf.Tensor;
};

/** p̂: the gated mean of the mixture, `[batch, classes]`. */
export function predictive({ alpha, weights, gate }: GemPass): tf.Tensor {
  return gateProbabilities(mixtureMean(alpha, weights), gate);
}

/** Algorithm 1, line 22: ρ · α + ε, from ln ρ of shape `[batch]`. */
export function scaleEvidence(alpha: tf.Tensor, logScale: tf.Tensor): tf.Tensor {
  return tf.add(tf.mul(alpha, tf.reshape(tf.exp(logScale), [-1, 1, 1])), EPSILON);
}

/** Everything after the backbone (the paper's Figure 3b). A part that the switches turn off does not exist. */
export class GemHead extends Module {
  /** The evidential heads: each from z to logits. */
  readonly heads: Layer[];
  /** ln T. In logs, a step of the optimiser changes T by a share and cannot make it negative. */
  readonly logTemperature: Parameter;
  /** From z to the energy E. It exists with `gate` or `energyLoss`. */
  readonly energy?: Layer;
  /** From z and σ(E) to the logits of the gate s. */
  readonly gate?: Layer;
  /** From z and σ(E) to the logits of the weights π. It exists with more than one head. */
  readonly router?: Layer;
  /** The scaler ρ of the evidence. */
  readonly density?: DensityScaler;
  private readonly dropout: Layer;
  private readonly settings: GemSettings;

  constructor(width: number, classes: number, settings: GemSettings) {
    super();
    const { heads, hidden, density, spectralNorm, hiddenDropout } = settings;
    const perceptron = (inputs: number, widths: readonly number[], outputs: number): Layer => {
      const layers = widths.flatMap((size, i) => [
        dense(widths[i - 1] ?? inputs, size, { spectralNorm }),
        leakyRelu(0.1),
        dropout(i === 0 ? hiddenDropout : 0),
      ]);
      return sequential(...layers, dense(widths.at(-1) ?? inputs, outputs, { spectralNorm }));
    };
    this.heads = Array.from({ length: heads }, () => perceptron(width, hidden.heads, classes));
    this.logTemperature = new Parameter([1], Math.log(settings.temperature));
    if (settings.gate || settings.energyLoss) this.energy = perceptron(width, hidden.energy, 1);
    if (settings.gate) this.gate = perceptron(width + 1, hidden.gate, classes);
    if (heads > 1) this.router = perceptron(width + 1, hidden.router, heads);
    if (density) this.density = new DensityScaler(width, classes, density);
    this.dropout = dropout(settings.dropout);
    this.settings = settings;
  }

  /** From the backbone's features to the z that every part reads, `[batch, width]`. */
  represent(features: tf.Tensor): tf.Tensor {
    if (!this.settings.normalizeFeatures) return features;
    return tf.mul(features, tf.rsqrt(tf.add(tf.sum(tf.square(features), 1, true), 1e-12)));
  }

  /** Algorithm 1 without ρ and without the Fisher modulation. Call it inside `tf.tidy`. */
  forward(representation: tf.Tensor, context: ForwardContext): GemPass {
    const z = this.dropout.forward(representation, context);
    const [batch] = z.shape;
    const sharpness = tf.exp(tf.neg(this.logTemperature.read(context)));
    const outputs = this.heads.map((head) => head.forward(z, context));
    const classes = outputs[0].shape[1] as number;
    const logits = tf.mul(tf.concat(outputs, 1), sharpness);
    const { logitLimit, gateBounds } = this.settings;
    const alpha = concentration(logits, { evidence: 'exp', prior: EPSILON, logitLimit });
    const energy = this.energyOf(z, logits, context);
    const signal = tf.concat([z, tf.sigmoid(energy)], 1);
    const [low, high] = gateBounds;
    return {
      alpha: tf.reshape(alpha, [batch, this.heads.length, classes]),
      weights: this.router ? tf.softmax(this.router.forward(signal, context)) : tf.ones([batch, 1]),
      gate: this.gate
        ? tf.add(tf.mul(tf.sigmoid(this.gate.forward(signal, context)), high - low), low)
        : tf.ones([batch, classes]),
      energy: tf.reshape(energy, [batch]),
    };
  }

  /** `[batch, 1]`. Without an energy head it is −ln Σ exp(logits), as in Appendix C. */
  private energyOf(z: tf.Tensor, logits: tf.Tensor, context: ForwardContext): tf.Tensor {
    if (!this.energy) return withoutGradient(() => tf.neg(tf.logSumExp(logits, 1, true)));
    const energy = this.energy.forward(z, context);
    return this.settings.energyTanh ? tf.tanh(tf.mul(energy, context.training ? 1 : 0.5)) : energy;
  }
}
