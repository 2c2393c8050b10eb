import type { Tensor, Tensor2D } from '@tensorflow/tfjs-core';
import { checkKeys, checkNumber, type VectorInput } from '@uq/tensor-utils';
import { type ForwardContext, Layer, Parameter, uniformInitializer } from '@uq/tensor-utils/nn';
import { type Mixture, mixtureLogits, priorsFromCounts, readComponents } from './mixture.ts';

/** Options of {@link mogmmFc}. */
export interface MogmmFcOptions {
  /** K, the Gaussians of each class. Default 8. */
  components?: number;
}

/** The MoGMM-FC layer (Eqs. 1 and 2). Its fields are those of {@link Mixture}. */
export class MogmmFc extends Layer {
  /** a, `[classes, components, width]`. */
  readonly means: Parameter;
  /** ln b, of the same shape. */
  readonly logVariances: Parameter;
  /** η̃, `[classes, components]`. */
  readonly mixingLogits: Parameter;
  /** ω, `[classes]`. It is a buffer: see {@link setClassCounts}. */
  readonly priors: Parameter;

  constructor(width: number, classes: number, options: MogmmFcOptions) {
    super();
    checkKeys('mogmmFc options', options, ['components']);
    checkNumber('width', width, { integer: true, min: 1 });
    checkNumber('classes', classes, { integer: true, min: 2 });
    const components = readComponents(options.components);
    this.means = new Parameter([classes, components, width], uniformInitializer(1 / Math.sqrt(width)));
    this.logVariances = new Parameter([classes, components, width], 0);
    this.mixingLogits = new Parameter([classes, components], 0);
    this.priors = new Parameter([classes], 1 / classes, { buffer: true });
  }

  /** Sets ω from each class's number of training rows. It is uniform until then. */
  setClassCounts(classCounts: VectorInput): void {
    this.priors.assign(priorsFromCounts(classCounts, this.priors.shape[0]));
  }

  /** The parameters as tensors, for `dsSgvbLoss` and `classLogDensities`. */
  mixture(context: ForwardContext = {}): Mixture {
    return {
      means: this.means.read(context),
      logVariances: this.logVariances.read(context),
      mixingLogits: this.mixingLogits.read(context),
      priors: this.priors.read(context),
    };
  }

  /** The logits: `[batch, width]` to `[batch, classes]`. */
  forward(features: Tensor, context: ForwardContext): Tensor2D {
    return mixtureLogits(features, this.mixture(context));
  }
}

/** A layer in place of `dense(width, classes)`, for your own modules and loops. */
export function mogmmFc(width: number, classes: number, options: MogmmFcOptions = {}): MogmmFc {
  return new MogmmFc(width, classes, options);
}
