import * as tf from '@tensorflow/tfjs-core';
import { type Initializer, uniformInitializer } from '../base/initializers.ts';
import { Layer } from '../base/module.ts';
import { type ForwardContext, Parameter } from '../base/parameter.ts';
import { SpectralNorm } from './spectral-norm.ts';

/** The options that dense and convolutional layers share. */
export interface AffineOptions {
  /** Whether a learned bias is added to each output. Default `true`. */
  bias?: boolean;
  /** `true` divides the weight by its largest singular value. A number only bounds that value. */
  spectralNorm?: boolean | number;
  /** The weight's first values. Default: uniform in ±1/√fan-in, as in PyTorch. */
  weightInitializer?: Initializer;
  /** The bias's first values. Default: uniform in ±1/√fan-in. */
  biasInitializer?: Initializer;
}

/** The keys of {@link AffineOptions}. */
export const AFFINE_KEYS = ['bias', 'spectralNorm', 'weightInitializer', 'biasInitializer'];

/** A layer with a weight whose last axis is the outputs, and a bias. */
export abstract class Affine extends Layer {
  /** Its last axis is the outputs. It is stored without spectral normalisation: see `effectiveWeight`. */
  readonly weight: Parameter;
  /** `[outputs]`. Absent with `bias: false`. */
  readonly bias?: Parameter;
  /** The state of spectral normalisation. Absent without the option `spectralNorm`. */
  readonly spectral?: SpectralNorm;

  constructor(shape: number[], torchAxes: number[], options: AffineOptions) {
    super();
    const outputs = shape[shape.length - 1];
    const standard = uniformInitializer(Math.sqrt(outputs / tf.util.sizeFromShape(shape)));
    const { bias = true, spectralNorm = false } = options;
    this.weight = new Parameter(shape, options.weightInitializer ?? standard, { torchAxes });
    if (bias) this.bias = new Parameter([outputs], options.biasInitializer ?? standard);
    if (spectralNorm !== false) this.spectral = new SpectralNorm(outputs, spectralNorm);
  }

  /** The weight that the layer multiplies by: after spectral normalisation, if it has that. */
  effectiveWeight(context: ForwardContext): tf.Tensor {
    return this.spectral?.normalize(this.weight, context) ?? this.weight.read(context);
  }

  protected override afterDraw(drawn: ReadonlySet<Parameter>): void {
    if (this.spectral && drawn.has(this.spectral.u)) this.spectral.settle(this.weight);
  }
}
