import type { Tensor } from '@tensorflow/tfjs-core';
import type { ClassifierOptions } from '@uq/tensor-utils/train';
import { type ConcentrationOptions, readConcentrationOptions } from '../dirichlet/concentration.ts';
import { squaredLoss } from '../losses/data-terms.ts';
import { DenseDirichletClassifier } from './dense-dirichlet-classifier.ts';

/** Options of {@link ReEdlClassifier}. */
export interface ReEdlOptions extends ClassifierOptions {
  /** The concentration of a class with no evidence. Default 0.1, its authors' value for MNIST; they use 0.8 on CIFAR-10. */
  prior?: number;
}

/** Re-EDL (Chen, Gao and Xu, 2025): α = softplus(logits) + prior, trained by the squared error of α / Σα alone. */
export class ReEdlClassifier extends DenseDirichletClassifier {
  static override readonly method: string = 're-edl';
  protected readonly link: Required<ConcentrationOptions>;

  constructor(options: ReEdlOptions) {
    super(options, ['prior']);
    this.link = readConcentrationOptions({ prior: options.prior ?? 0.1 });
  }

  protected rowLoss(alpha: Tensor, targets: Tensor): Tensor {
    return squaredLoss(alpha, targets, { variance: false });
  }
}
