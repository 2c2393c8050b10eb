import type { Tensor } from '@tensorflow/tfjs-core';
import type { ClassifierOptions, TrainingStep } from '@uq/tensor-utils/train';
import { type ConcentrationOptions, readConcentrationOptions } from '../dirichlet/concentration.ts';
import { squaredLoss } from '../losses/data-terms.ts';
import { ANNEALING_KEYS, type AnnealingOptions, addKlTerm, readAnnealing } from '../losses/kl-term.ts';
import { DenseDirichletClassifier } from './dense-dirichlet-classifier.ts';

/** Options of {@link RelaxedEdlClassifier}. */
export interface RelaxedEdlOptions extends ClassifierOptions, AnnealingOptions {
  /** The concentration of a class with no evidence. Default 0.1. */
  prior?: number;
}

/** R-EDL (Chen, Gao and Xu, 2024): α = softplus(logits) + prior, the squared error without variance, and the KL term. */
export class RelaxedEdlClassifier extends DenseDirichletClassifier {
  static override readonly method: string = 'r-edl';
  protected readonly link: Required<ConcentrationOptions>;
  private readonly klWeight: (epoch: number) => number;

  constructor(options: RelaxedEdlOptions) {
    super(options, [...ANNEALING_KEYS, 'prior']);
    this.link = readConcentrationOptions({ prior: options.prior ?? 0.1 });
    this.klWeight = readAnnealing(options);
  }

  protected rowLoss(alpha: Tensor, targets: Tensor, { epoch }: TrainingStep): Tensor {
    const rows = squaredLoss(alpha, targets, { variance: false });
    return addKlTerm(rows, alpha, targets, this.klWeight(epoch), this.link.prior);
  }
}
