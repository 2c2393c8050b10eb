import * as tf from '@tensorflow/tfjs-core';
import type { ForwardContext, Layer } from '@uq/tensor-utils/nn';
import {
  type Batch,
  Classifier,
  type ClassifierOptions,
  type FitOptions,
  type HeadStart,
  type OutputRow,
  type Outputs,
  type RowScores,
  type TrainingStep,
} from '@uq/tensor-utils/train';
import {
  type ConcentrationOptions,
  concentration,
  readConcentrationOptions,
} from '../dirichlet/concentration.ts';
import { matchLink } from '../dirichlet/match-link.ts';
import { DIRICHLET_SCORES, type DirichletScore, scoreRow } from '../dirichlet/row-scores.ts';
import type { EvidentialHeadOptions } from '../layers/evidential-head.ts';
import type { RowLoss } from '../losses/data-terms.ts';
import { addKlTerm, readAnnealing } from '../losses/kl-term.ts';

/** A classifier whose head gives the logits of one Dirichlet distribution. Its passes return `logits` and `alpha`. */
export abstract class DirichletClassifier<
  Head extends Layer,
  Fit extends FitOptions = FitOptions,
> extends Classifier<Head, DirichletScore, Fit> {
  protected override readonly scores = DIRICHLET_SCORES;
  /** From logits to concentrations. */
  private readonly link: Required<ConcentrationOptions>;
  /** The concentration that stands for no evidence, where that is not the link's prior. */
  protected readonly flat?: number;
  /** The loss of each row, without the KL term. */
  protected abstract readonly rowLoss: RowLoss;
  /** The weight of the KL term on misleading evidence in each epoch. */
  private readonly klWeight: (epoch: number) => number;

  /** @param defaults - The method's own link and KL term, where they are not EDL's. */
  constructor(options: ClassifierOptions, ownKeys: readonly string[], defaults: EvidentialHeadOptions = {}) {
    super(options, ownKeys);
    const settings = { ...defaults, ...options };
    this.link = readConcentrationOptions({ ...settings, prior: settings.prior ?? defaults.prior });
    this.klWeight = readAnnealing({ ...settings, klWeight: settings.klWeight ?? defaults.klWeight });
  }

  /**
   * Stretches and shifts a head that gives these calibrated logits, until the Dirichlet's mean is calibrated.
   *
   * @internal
   */
  protected throughLink(start: HeadStart, heldOut: readonly Float32Array[]): HeadStart {
    start.rescale(...matchLink(heldOut, this.activeLink));
    return start;
  }

  protected infer(features: tf.Tensor2D, context: ForwardContext): Outputs {
    const logits = this.head.forward(features, context);
    return { logits, alpha: concentration(logits, this.activeLink) };
  }

  protected loss({ inputs, targets }: Batch, step: TrainingStep) {
    const { alpha } = this.forward(inputs, step);
    const flat = this.flat ?? this.link.prior;
    return tf.mean(addKlTerm(this.rowLoss(alpha, targets), alpha, targets, this.klWeight(step.epoch), flat));
  }

  protected override score({ logits }: OutputRow): RowScores<DirichletScore> {
    return scoreRow(logits, this.activeLink, this.flat);
  }

  /**
   * On scaled embeddings, evidence is exp(logits) unless the caller chose another. Softplus of a linear head is either
   * too small to outweigh many classes' priors, or so steep that some rows keep no evidence for any class.
   */
  private get activeLink(): Required<ConcentrationOptions> {
    const { evidence, logitLimit = 25 } = this.savedOptions as ConcentrationOptions;
    const replaced = this.scalesColumns && evidence === undefined && this.link.evidence === 'softplus';
    return replaced ? { ...this.link, evidence: 'exp', logitLimit } : this.link;
  }
}
