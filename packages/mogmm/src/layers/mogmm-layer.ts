import * as tf from '@tensorflow/tfjs-core';
import * as tfl from '@tensorflow/tfjs-layers';
import { checkFiniteRow, checkKeys, checkNumber, UqError, type VectorInput } from '@uq/tensor-utils';
import {
  collectPrediction,
  type Inputs,
  type LabelledData,
  mapRows,
  type Prediction,
  passOver,
  readRows,
  TrainingSet,
} from '@uq/tensor-utils/train';
import { type DsSgvbOptions, dsSgvbLoss, LOSS_KEYS, readLossOptions } from '../mixture/ds-sgvb-loss.ts';
import { type Mixture, mixtureLogits, priorsFromCounts, readComponents } from '../mixture/mixture.ts';
import { type MogmmFcOptions, mogmmFc } from '../mixture/mogmm-fc.ts';
import { drawRefitRows, type FlatMixture, REFIT_ROWS, refitMixture, UNUSED } from '../mixture/refit.ts';
import { MOGMM_SCORES, type MogmmScore, mogmmOutputs, scoreRow } from '../mixture/scores.ts';

/** Options of {@link mogmmLayer}. */
export interface MogmmLayerOptions extends MogmmFcOptions, DsSgvbOptions {
  /** How many classes, and so outputs, there are. At least 2. */
  classes: number;
  /** Each class's number of training rows, for ω. Default: all equal. */
  classCounts?: VectorInput;
  /** Decides the first means, and the rows of a refit. Default 0. */
  seed?: number;
  /** The layer's name in the model. */
  name?: string;
  /** `[width]`, if this is the model's first layer. */
  inputShape?: number[];
  /** `false` freezes the layer. Default `true`. */
  trainable?: boolean;
}

const OWN_KEYS = ['classes', 'components', 'classCounts', 'seed', ...LOSS_KEYS];
/** The library's own keys. The last three come only from a loaded model's configuration. */
const LAYER_KEYS = ['name', 'inputShape', 'trainable', 'batchInputShape', 'dtype', 'customObjects'];

function readEach<Name extends string>(variables: Record<Name, tfl.LayerVariable>): Record<Name, tf.Tensor> {
  const entries = Object.entries<tfl.LayerVariable>(variables).map(([name, one]) => [name, one.read()]);
  return Object.fromEntries(entries);
}

/** The MoGMM-FC layer for a `tf.LayersModel`. It outputs logits (Eq. 2). */
export class MogmmLayer extends tfl.layers.Layer {
  static readonly className = 'MogmmLayer';
  private readonly classes: number;
  private readonly components: number;
  private readonly priors: number[];
  private readonly seed: number;
  private readonly lossOptions: DsSgvbOptions;
  private trained!: Record<Exclude<keyof Mixture, 'bias'>, tfl.LayerVariable>;
  private refitted!: FlatMixture<tfl.LayerVariable>;
  /** The latest pass's input. The library gives a loss only the model's output, and this loss needs more. */
  private features?: tf.Tensor;

  constructor(options: MogmmLayerOptions) {
    checkKeys('options', options, [...OWN_KEYS, ...LAYER_KEYS]);
    super(options);
    this.classes = checkNumber('classes', options.classes, { integer: true, min: 2 });
    this.components = readComponents(options.components);
    this.priors = priorsFromCounts(options.classCounts ?? new Array(this.classes).fill(1), this.classes);
    this.seed = checkNumber('seed', options.seed ?? 0, { integer: true });
    this.lossOptions = readLossOptions(options);
  }

  /** For `model.compile({ loss })`: {@link dsSgvbLoss} of the latest pass. The targets are one-hot. */
  readonly loss = (targets: tf.Tensor): tf.Tensor =>
    dsSgvbLoss(this.latestFeatures(), targets, readEach(this.trained), this.lossOptions);

  /** After training, fits the `density` score to at most 1,000 rows of each class. More training undoes it. */
  async refit(model: tfl.LayersModel, data: LabelledData): Promise<void> {
    const set = await TrainingSet.read(data, this.classes);
    const { inputs, labels } = drawRefitRows(set, REFIT_ROWS, this.seed);
    const features = await passOver(inputs, (batch) => this.featuresOf(model, batch));
    for (const [row, values] of features.entries()) checkFiniteRow(values, row, 'features');
    const priors = priorsFromCounts(set.classCounts(), this.classes);
    const flat = await refitMixture(features, labels, priors, this.components);
    for (const name of ['means', 'logVariances', 'logWeights'] as const) {
      const variable = this.refitted[name];
      tf.tidy(() => void variable.write(tf.tensor(flat[name], variable.shape as number[])));
    }
  }

  /** What `MogmmClassifier.predict` gives, from the model that ends in this layer. */
  async predict(model: tfl.LayersModel, inputs: Inputs): Promise<Prediction<MogmmScore>> {
    const batches = mapRows(await readRows(inputs), (batch) =>
      mogmmOutputs(this.featuresOf(model, batch), readEach(this.trained), readEach(this.refitted)),
    );
    return collectPrediction(batches, MOGMM_SCORES, scoreRow);
  }

  override build(inputShape: tfl.Shape | tfl.Shape[]): void {
    const shape = inputShape.flat();
    const width = shape[1];
    if (shape.length !== 2 || typeof width !== 'number') {
      throw new UqError(
        'SHAPE_MISMATCH',
        `mogmmLayer got the shape [${shape.join(', ')}]. Flatten its input to [batch, width].`,
      );
    }
    const { classes, components, seed } = this;
    const add = (name: string, sizes: number[], value: number, trainable = false): tfl.LayerVariable =>
      this.addWeight(name, sizes, 'float32', tfl.initializers.constant({ value }), undefined, trainable);
    this.trained = {
      means: add('means', [classes, components, width], 0, true),
      logVariances: add('log_variances', [classes, components, width], 0, true),
      mixingLogits: add('mixing_logits', [classes, components], 0, true),
      priors: add('priors', [classes], 0),
    };
    this.refitted = {
      means: add('refitted_means', [classes * components, width], 0),
      logVariances: add('refitted_log_variances', [classes * components, width], 0),
      logWeights: add('refitted_log_weights', [classes * components], UNUSED),
    };
    const start = mogmmFc(width, classes, { components }).initialize(seed);
    start.setClassCounts(this.priors);
    for (const name of ['means', 'priors'] as const) this.trained[name].write(start[name].variable);
    start.dispose();
    this.built = true;
  }

  override computeOutputShape(inputShape: tfl.Shape | tfl.Shape[]): tfl.Shape {
    return [inputShape.flat()[0], this.classes];
  }

  override call(inputs: tf.Tensor | tf.Tensor[], kwargs: { training?: boolean } = {}): tf.Tensor {
    const [features] = [inputs].flat();
    this.forgetFeatures();
    this.features = tf.keep(tf.clone(features));
    const { logWeights } = this.refitted;
    if (kwargs.training) tf.tidy(() => void logWeights.write(tf.fill(logWeights.shape as number[], UNUSED)));
    return mixtureLogits(features, readEach(this.trained));
  }

  override getConfig(): tf.serialization.ConfigDict {
    const { classes, components, priors, seed, lossOptions } = this;
    return { ...super.getConfig(), classes, components, classCounts: priors, seed, ...lossOptions };
  }

  override dispose(): ReturnType<tfl.layers.Layer['dispose']> {
    this.forgetFeatures();
    return super.dispose();
  }

  private forgetFeatures(): void {
    this.features?.dispose();
    this.features = undefined;
  }

  private latestFeatures(): tf.Tensor {
    if (this.features) return this.features;
    throw new UqError(
      'INVALID_INPUT',
      'The model did not pass through this mogmmLayer. Use the model that ends in it.',
    );
  }

  private featuresOf(model: tfl.LayersModel, batch: tf.Tensor): tf.Tensor {
    this.forgetFeatures();
    model.predict(batch, { batchSize: batch.shape[0] });
    return tf.clone(this.latestFeatures());
  }
}

/**
 * A layer in place of a model's last dense layer. Put `batchNormalization({ trainable: false })` before it, which in
 * TensorFlow.js still follows the batches and learns no scale, and compile the model with its `loss`.
 */
export function mogmmLayer(options: MogmmLayerOptions): MogmmLayer {
  return new MogmmLayer(options);
}
