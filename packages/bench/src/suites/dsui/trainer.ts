import * as tf from '@tensorflow/tfjs-core';
import { resnet18, smallCnn, vgg16 } from '@uq/backbones';
import { PriorNetworkClassifier, priorNetworkLoss } from '@uq/edl';
import type { Images } from '@uq/files/images';
import { MogmmClassifier } from '@uq/mogmm';
import { createRandom, type Random } from '@uq/tensor-utils';
import {
  batchNorm,
  crossEntropy,
  dense,
  dropout,
  type Layer,
  leakyRelu,
  type Module,
  sequential,
  standardize,
} from '@uq/tensor-utils/nn';
import {
  type Batch,
  type FitOptions,
  type Inputs,
  oneCycleSchedule,
  SoftmaxClassifier,
  TrainingSet,
  type TrainingTask,
  train,
} from '@uq/tensor-utils/train';
import { gaussianNoise } from '../../data/corruptions/pixelwise.ts';
import { pickImages } from '../../data/images/batches.ts';
import type { ExperimentContext } from '../../runs/experiment.ts';
import type { Run } from '../../runs/run.ts';
import type { DetectionData } from '../shared/detection-data.ts';
import type { Model } from '../shared/model.ts';
import { spreadRows } from '../shared/spread-rows.ts';
import { outliersFor } from '../shared/training-outliers.ts';
import { SdeNetClassifier, sdeStem } from './sde-net.ts';
import { type Method, type Settings, TRAININGS, type Variant } from './settings.ts';

/** The forward KL divergence, plus the cross-entropy of α / Σα, without which 100 classes are not learned. An outlier has none. */
export function dpnLoss(alpha: tf.Tensor, targets: tf.Tensor): tf.Tensor1D {
  const divergence = priorNetworkLoss(alpha, targets, { direction: 'forward' });
  return tf.add(divergence, crossEntropy(tf.log(alpha), targets));
}

/** A Dirichlet prior network (Malinin and Gales, 2018) that trains by {@link dpnLoss}. */
class DpnClassifier extends PriorNetworkClassifier {
  protected override readonly rowLoss = dpnLoss;
}

const DS_UI_FORMS: Record<string, Variant> = {
  'ds-ui': { loss: 'printed', refitRows: 0 },
  'ds-ui-code': { positiveWeight: 0, refitRows: 0 },
  'ds-ui-default': {},
};

type Step = Pick<TrainingTask<Batch>, 'loss' | 'gradients'>;

/** SDE-Net's outliers: 2,000 training images with noise of its authors' deviation. Every seed has the same. */
function noisyImages(images: Images): Images {
  return gaussianNoise(pickImages(images, spreadRows(images.shape[0], 2000)), 2, createRandom(0));
}

/** Builds and trains a run's networks, one after another. The run disposes them. */
export class Trainer {
  readonly classes: number;
  /** How many features the backbone gives. */
  readonly width: number;
  /** The images' side, their channels or frozen features, and the channels of a first convolution. */
  readonly image: { size: number; channels: number; width: number };
  private trainings = 0;

  constructor(
    readonly run: Run<Settings>,
    private readonly context: ExperimentContext,
    readonly data: DetectionData,
  ) {
    const { width, hidden } = run.settings.network;
    this.classes = data.train.classNames.length;
    this.width = hidden;
    this.image = { size: data.train.inputs.shape[1], channels: data.mean.length, width };
  }

  /** The trunk and the first two of the paper's three dense layers, for so many images stacked as channels. */
  backbone(copies = 1): Layer {
    const { backbone, method, settings } = this.run;
    const { width, hidden, dropout: rate } = settings.network;
    const [mean, deviation] = [this.data.mean, this.data.deviation].map((own) =>
      Array(copies).fill(own).flat(),
    );
    const channels = mean.length;
    const after = (...layers: Layer[]): Layer => sequential(standardize(mean, deviation), ...layers);
    const hiddenLayer = (inputs: number): Layer =>
      sequential(dropout(rate), dense(inputs, hidden), batchNorm(hidden), leakyRelu(0.2));
    if (method === 'sde-net')
      return after(backbone === 'frozen' ? dense(channels, width) : sdeStem(channels, width));
    if (backbone === 'frozen') return after(hiddenLayer(channels), hiddenLayer(hidden));
    if (backbone === 'small-cnn')
      return after(smallCnn({ ...this.image, channels, features: hidden }), dropout(rate));
    const trunk = (backbone === 'vgg16' ? vgg16 : resnet18)({ channels, width });
    return after(trunk, batchNorm(8 * width), hiddenLayer(8 * width), hiddenLayer(hidden));
  }

  /** Trains the run's classifier on these rows. That of an open-set method is a plain one. */
  async classifier({ inputs, labels, classNames } = this.data.train): Promise<Model> {
    const { method, settings, seed } = this.run;
    const model = this.context.own(this.build(classNames.length));
    const options: FitOptions & { outliers?: Inputs } = this.options();
    if (method === 'sde-net') options.outliers = await this.data.inputsOf(noisyImages(inputs));
    if (method === 'dpn' || method === 'rkl')
      options.outliers = await this.data.inputsOf(outliersFor(inputs, settings.data, seed));
    await model.fit({ inputs: await this.data.inputsOf(inputs), labels }, await this.controlled(options));
    return model;
  }

  /** Trains any module on the training images, by default as a classifier is trained. */
  async network(module: Module, step: Step, { augment, ...options } = this.options()): Promise<void> {
    const { inputs, labels } = this.data.train;
    const set = await TrainingSet.read({ inputs, labels }, this.classes, { augment });
    const loadBatch = (rows: Int32Array, { random }: { random: Random }) => set.batch(rows, random);
    const task = { ...step, module: this.context.own(module), rows: set.rows, loadBatch };
    await train(task, await this.controlled({ ...options, seed: this.run.seed }));
  }

  /** Trains a module that makes images: for as many epochs, at a constant rate, and on images that are not augmented. */
  generative(module: Module, step: Step): Promise<void> {
    const { epochs, batchSize, precision } = this.run.settings.training;
    const optimizer = { name: 'adam', beta1: 0.5 } as const;
    return this.network(module, step, { epochs, batchSize, precision, optimizer, learningRate: 1e-3 });
  }

  private build(classes: number): Model {
    const { method, settings, seed } = this.run;
    const { network, variant, passes = 1 } = settings;
    const common = { classes, backbone: this.backbone(), seed };
    if (method in DS_UI_FORMS) return new MogmmClassifier({ ...common, ...DS_UI_FORMS[method], ...variant });
    if (method === 'sde-net')
      return new SdeNetClassifier({ ...common, width: network.width, sigma: 50, passes });
    if (method === 'dpn') return new DpnClassifier(common);
    if (method === 'rkl') return new PriorNetworkClassifier({ ...common, direction: 'reverse' });
    return new SoftmaxClassifier(common);
  }

  /** Every classifier trains alike: Adam, on the one-cycle schedule of the authors' code. */
  private options(): FitOptions {
    const { cycle, weightDecay, ...plain } = this.run.settings.training;
    const [rise, end] = [cycle / plain.epochs / 2, 1e-6 / plain.learningRate];
    const schedule = oneCycleSchedule({ rise, start: 0.1, end, shape: 'linear', threePhase: true });
    return { ...plain, optimizer: { name: 'adam', weightDecay }, schedule };
  }

  /** Adds the run's progress and checkpoints to the options of its next training. */
  private controlled<Options extends FitOptions>(options: Options): Promise<Options> {
    const { length } = TRAININGS[this.run.method as Method];
    return this.context.training(options, { from: this.trainings / length, to: ++this.trainings / length });
  }
}
