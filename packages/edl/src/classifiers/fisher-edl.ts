import type { Tensor } from '@tensorflow/tfjs-core';
import type { ClassifierOptions, TrainingStep } from '@uq/tensor-utils/train';
import { readConcentrationOptions } from '../dirichlet/concentration.ts';
import { fisherLoss, readDeterminantWeight } from '../losses/fisher-loss.ts';
import { ANNEALING_KEYS, type AnnealingOptions, addKlTerm, readAnnealing } from '../losses/kl-term.ts';
import { DenseDirichletClassifier } from './dense-dirichlet-classifier.ts';

/** Options of {@link FisherEdlClassifier}. */
export interface FisherEdlOptions extends ClassifierOptions, AnnealingOptions {
  /** Default 0.005, its authors' value for MNIST. They use 0.05 on CIFAR-10. */
  determinantWeight?: number;
}

/** I-EDL (Deng et al., 2023): α = softplus(logits) + 1, trained by {@link fisherLoss} and the annealed KL term. */
export class FisherEdlClassifier extends DenseDirichletClassifier {
  static override readonly method: string = 'i-edl';
  protected readonly link = readConcentrationOptions({});
  private readonly determinantWeight: number;
  private readonly klWeight: (epoch: number) => number;

  constructor(options: FisherEdlOptions) {
    super(options, [...ANNEALING_KEYS, 'determinantWeight']);
    this.determinantWeight = readDeterminantWeight(options);
    this.klWeight = readAnnealing(options);
  }

  protected rowLoss(alpha: Tensor, targets: Tensor, { epoch }: TrainingStep): Tensor {
    const rows = fisherLoss(alpha, targets, { determinantWeight: this.determinantWeight });
    return addKlTerm(rows, alpha, targets, this.klWeight(epoch), this.link.prior);
  }
}
