import * as tf from '@tensorflow/tfjs-core';
import { checkChoice, checkNumber, createRandom, deriveSeed } from '@uq/tensor-utils';
import {
  batchNorm,
  type ForwardContext,
  group,
  type Layer,
  type Module,
  Parameter,
  sequential,
} from '@uq/tensor-utils/nn';
import {
  type Batch,
  Classifier,
  type ClassifierOptions,
  type FitOptions,
  jittered,
  type LinearProbe,
  type OutputRow,
  type Outputs,
  polarCoordinates,
  startLinear,
  type TrainingSet,
  type TrainingStep,
} from '@uq/tensor-utils/train';
import { type DsSgvbOptions, dsSgvbLoss, LOSS_KEYS, readLossOptions } from './mixture/ds-sgvb-loss.ts';
import { type Mixture, readComponents } from './mixture/mixture.ts';
import { type MogmmFc, type MogmmFcOptions, mogmmFc } from './mixture/mogmm-fc.ts';
import { drawRefitRows, type FlatMixture, REFIT_ROWS, refitMixture, UNUSED } from './mixture/refit.ts';
import { MOGMM_SCORES, type MogmmScore, mogmmOutputs, scoreRow } from './mixture/scores.ts';

/** Options of {@link MogmmClassifier}. */
export interface MogmmOptions extends ClassifierOptions, MogmmFcOptions, DsSgvbOptions {
  /** Batch-normalises the backbone's features, with no learned scale or shift. Default `true`, but `false` with `adapt` and no backbone. */
  normalizeFeatures?: boolean;
  /** After training, the `density` score is refitted to at most this many rows of each class. Default 1,000; 0 for no refit. */
  refitRows?: number;
}

/** Everything after the backbone of a {@link MogmmClassifier}. */
export type MogmmHead = Module & {
  /** The batch norm of `normalizeFeatures`, or else the identity. */
  norm: Layer;
  /** The layer that is trained. */
  fc: MogmmFc;
  /** Added to its logits, with `adapt` and no backbone: centred columns leave no other way to favour a common class. */
  bias?: Parameter;
  /** The mixture that is fitted after training, for the `density` score. With `adapt`, to the rows' directions and lengths. */
  refitted: Module & FlatMixture<Parameter>;
};

/** With a learned scale, the pull term would gain by shrinking every feature. */
function fixedBatchNorm(width: number): Layer {
  const norm = batchNorm(width);
  norm.weight.frozen = true;
  norm.bias.frozen = true;
  return norm;
}

/**
 * DS-UI ([Xie et al., 2020](https://arxiv.org/abs/2011.08595)): a MoGMM-FC layer on the backbone, trained by {@link dsSgvbLoss}.
 * Use `maxProbability` to find mistakes, and `density` to find inputs unlike the training data.
 *
 * @example
 * ```js
 * import { MogmmClassifier } from '@uq/mogmm';
 * const model = new MogmmClassifier({ classes: 2, components: 8, loss: 'bounded' });
 * await model.fit({ inputs: [[0], [1], [2], [7], [8], [9]], labels: [0, 0, 0, 1, 1, 1] });
 * const [near, far] = (await model.predict([[8], [900]])).uncertainty.density;
 * console.log(far > near); // true
 * ```
 */
export class MogmmClassifier extends Classifier<MogmmHead, MogmmScore> {
  static override readonly method: string = 'mogmm';
  protected override readonly scores = MOGMM_SCORES;
  private readonly components: number;
  private readonly normalizeFeatures?: boolean;
  private readonly refitRows: number;
  private readonly lossOptions: DsSgvbOptions;

  constructor(options: MogmmOptions) {
    super(options, ['components', 'normalizeFeatures', 'refitRows', ...LOSS_KEYS]);
    this.components = readComponents(options.components);
    this.normalizeFeatures = options.normalizeFeatures;
    checkChoice('normalizeFeatures', this.normalizeFeatures ?? true, [true, false]);
    this.refitRows = checkNumber('refitRows', options.refitRows ?? REFIT_ROWS, { integer: true, min: 0 });
    this.lossOptions = readLossOptions(options);
  }

  protected createHead(width: number): MogmmHead {
    const { classes, components, scalesColumns } = this;
    const size = classes * components;
    const dimensions = this.adapts ? width + 1 : width;
    return group({
      norm: (this.normalizeFeatures ?? !scalesColumns) ? fixedBatchNorm(width) : sequential(),
      fc: mogmmFc(width, classes, { components }),
      bias: scalesColumns ? new Parameter([classes], 0) : undefined,
      refitted: group({
        means: new Parameter([size, dimensions], 0, { buffer: true }),
        logVariances: new Parameter([size, dimensions], 0, { buffer: true }),
        logWeights: new Parameter([size], UNUSED, { buffer: true }),
      }),
    });
  }

  /** Puts each class's means at the probe's weights for it, each with a little noise, so that Eq. 2 gives its logits. */
  protected override startFrom(probe: LinearProbe) {
    const { fc, bias } = this.head;
    if (!bias) return undefined;
    const [classes, components, width] = fc.means.shape;
    const copies = new Float32Array(classes * components * width).map(
      (_, i) => probe.weights[(i % width) * classes + Math.floor(i / (components * width))],
    );
    const weights = jittered(copies, createRandom(deriveSeed(this.seed, 'start')));
    return startLinear({ weight: fc.means, bias }, { weights, bias: probe.bias });
  }

  protected infer(features: tf.Tensor2D, context: ForwardContext): Outputs {
    const { norm, refitted } = this.head;
    const z = norm.forward(features, context);
    const flat = {
      means: refitted.means.read(context),
      logVariances: refitted.logVariances.read(context),
      logWeights: refitted.logWeights.read(context),
    };
    return mogmmOutputs(z, this.mixture(context), flat, this.points(z));
  }

  protected loss({ inputs, targets }: Batch, step: TrainingStep) {
    return tf.mean(dsSgvbLoss(this.normalized(inputs, step), targets, this.mixture(step), this.lossOptions));
  }

  protected override score(row: OutputRow) {
    return scoreRow(row);
  }

  /** An earlier refit describes features that a step changes, so a step drops it. */
  protected override afterStep(): void {
    this.head.refitted.logWeights.reset(0);
  }

  protected override async runFit(data: TrainingSet, options: FitOptions) {
    const result = await this.runLoop(data, options);
    if (this.refitRows === 0) return result;
    const { fc, refitted } = this.head;
    const { inputs, labels } = drawRefitRows(data, this.refitRows, deriveSeed(this.seed, 'refit'));
    const { features } = await this.outputs(inputs, { signal: options.signal }, (batch, context) => ({
      features: this.points(this.normalized(batch, context)),
    }));
    const flat = await refitMixture(features, labels, await fc.priors.variable.data(), this.components);
    for (const name of ['means', 'logVariances', 'logWeights'] as const) refitted[name].assign(flat[name]);
    return result;
  }

  protected override beforeFirstStep(data: TrainingSet): void {
    this.head.fc.setClassCounts(data.classCounts());
  }

  private mixture(context: ForwardContext): Mixture {
    return { ...this.head.fc.mixture(context), bias: this.head.bias?.read(context) };
  }

  /** Normalised features in the coordinates of the refitted mixture. */
  private points(z: tf.Tensor): tf.Tensor {
    return this.adapts ? polarCoordinates(z) : z;
  }

  private normalized(inputs: tf.Tensor, context: ForwardContext): tf.Tensor {
    return this.head.norm.forward(this.features(inputs, context), context);
  }
}
