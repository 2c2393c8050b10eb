import type { Tensor } from '@tensorflow/tfjs-core';
import type { ClassifierOptions, TrainingStep } from '@uq/tensor-utils/train';
import {
  CONCENTRATION_KEYS,
  type ConcentrationOptions,
  readConcentrationOptions,
} from '../dirichlet/concentration.ts';
import { type EvidentialLossName, findDataTerm } from '../losses/data-terms.ts';
import { ANNEALING_KEYS, type AnnealingOptions, addKlTerm, readAnnealing } from '../losses/kl-term.ts';
import { DenseDirichletClassifier } from './dense-dirichlet-classifier.ts';

/** Options of {@link EdlClassifier}. */
export interface EdlOptions extends ClassifierOptions, ConcentrationOptions, AnnealingOptions {
  /** Default `'squared'`. */
  loss?: EvidentialLossName;
}

/** Evidential deep learning (Sensoy, Kaplan and Kandemir, 2018): one dense layer, a data term, and the annealed KL term. */
export class EdlClassifier extends DenseDirichletClassifier {
  static override readonly method: string = 'edl';
  protected readonly link: Required<ConcentrationOptions>;
  private readonly dataTerm: ReturnType<typeof findDataTerm>;
  private readonly klWeight: (epoch: number) => number;

  constructor(options: EdlOptions) {
    super(options, [...CONCENTRATION_KEYS, ...ANNEALING_KEYS, 'loss']);
    this.link = readConcentrationOptions(options);
    this.dataTerm = findDataTerm(options.loss);
    this.klWeight = readAnnealing(options);
  }

  protected rowLoss(alpha: Tensor, targets: Tensor, { epoch }: TrainingStep): Tensor {
    return addKlTerm(this.dataTerm(alpha, targets), alpha, targets, this.klWeight(epoch), this.link.prior);
  }
}
