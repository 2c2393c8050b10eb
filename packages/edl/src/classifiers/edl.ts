// EDL and its three variants. Each is one dense layer, and they differ only in their prior and their loss.
import { type Dense, dense } from '@uq/tensor-utils/nn';
import { type ClassifierOptions, type LinearProbe, startLinear } from '@uq/tensor-utils/train';
import { CONCENTRATION_KEYS } from '../dirichlet/concentration.ts';
import type { EvidentialHeadOptions } from '../layers/evidential-head.ts';
import { findDataTerm, type RowLoss, squaredLoss } from '../losses/data-terms.ts';
import { fisherLoss, readDeterminantWeight } from '../losses/fisher-loss.ts';
import { ANNEALING_KEYS, type AnnealingOptions } from '../losses/kl-term.ts';
import { DirichletClassifier } from './dirichlet-classifier.ts';

/** Options of {@link EdlClassifier}. */
export interface EdlOptions extends ClassifierOptions, EvidentialHeadOptions {}

/** Options of {@link FisherEdlClassifier}. */
export interface FisherEdlOptions extends ClassifierOptions, AnnealingOptions {
  /** Default 0.005, its authors' value for MNIST. They use 0.05 on CIFAR-10. */
  determinantWeight?: number;
}

/** Options of {@link ReEdlClassifier}. */
export interface ReEdlOptions extends ClassifierOptions {
  /** The concentration of a class with no evidence. Default 0.1, Re-EDL's value for MNIST; it has 0.8 on CIFAR-10. */
  prior?: number;
}

/** Options of {@link RelaxedEdlClassifier}. */
export interface RelaxedEdlOptions extends ReEdlOptions, AnnealingOptions {}

const errorOfMean: RowLoss = (alpha, targets) => squaredLoss(alpha, targets, { variance: false });

abstract class DenseEdlClassifier extends DirichletClassifier<Dense> {
  protected createHead(featureWidth: number): Dense {
    return dense(featureWidth, this.classes);
  }

  protected override startFrom(probe: LinearProbe) {
    return this.throughLink(startLinear(this.head, probe), probe.heldOutLogits);
  }
}

/**
 * Evidential deep learning ([Sensoy et al., 2018](https://arxiv.org/abs/1806.01768)): one dense layer, a data term, and the annealed KL term.
 *
 * @example
 * ```js
 * import { EdlClassifier } from '@uq/edl';
 * const model = new EdlClassifier({ classes: 2, loss: 'squared', klWeight: 1, annealEpochs: 10 });
 * await model.fit({ inputs: [[0], [1], [2], [7], [8], [9]], labels: [0, 0, 0, 1, 1, 1] });
 * console.log((await model.predict([[1], [8]])).predicted); // [0, 1]
 * ```
 */
export class EdlClassifier extends DenseEdlClassifier {
  static override readonly method: string = 'edl';
  protected readonly rowLoss: RowLoss;

  constructor(options: EdlOptions) {
    super(options, [...CONCENTRATION_KEYS, ...ANNEALING_KEYS, 'loss']);
    this.rowLoss = findDataTerm(options.loss);
  }
}

/** I-EDL (Deng et al., 2023): α = softplus(logits) + 1, trained by {@link fisherLoss} and the annealed KL term. */
export class FisherEdlClassifier extends DenseEdlClassifier {
  static override readonly method: string = 'i-edl';
  protected readonly rowLoss: RowLoss;

  constructor(options: FisherEdlOptions) {
    super(options, [...ANNEALING_KEYS, 'determinantWeight']);
    const determinantWeight = readDeterminantWeight(options);
    this.rowLoss = (alpha, targets) => fisherLoss(alpha, targets, { determinantWeight });
  }
}

/** R-EDL (Chen, Gao and Xu, 2024): α = softplus(logits) + prior, the squared error without variance, and the KL term. */
export class RelaxedEdlClassifier extends DenseEdlClassifier {
  static override readonly method: string = 'r-edl';
  protected readonly rowLoss = errorOfMean;

  constructor(options: RelaxedEdlOptions) {
    super(options, [...ANNEALING_KEYS, 'prior'], { prior: 0.1 });
  }
}

/** Re-EDL (Chen, Gao and Xu, 2025): α = softplus(logits) + prior, trained by the squared error of α / Σα alone. */
export class ReEdlClassifier extends DenseEdlClassifier {
  static override readonly method: string = 're-edl';
  protected readonly rowLoss = errorOfMean;

  constructor(options: ReEdlOptions) {
    super(options, ['prior'], { prior: 0.1, klWeight: 0 });
  }
}
