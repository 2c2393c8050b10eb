import { resnet18, smallCnn, vgg16 } from '@uq/backbones';
import { PriorNetworkClassifier } from '@uq/edl';
import { MogmmClassifier } from '@uq/mogmm';
import {
  batchNorm,
  dense,
  dropout,
  type Layer,
  leakyRelu,
  sequential,
  standardize,
} from '@uq/tensor-utils/nn';
import { type FitOptions, type Inputs, oneCycleSchedule, SoftmaxClassifier } from '@uq/tensor-utils/train';
import type { Run } from '../../runs/run.ts';
import type { DetectionData } from '../shared/detection-data.ts';
import type { Model } from '../shared/model.ts';
import { outliersFor } from '../shared/training-outliers.ts';
import { SdeNetClassifier, sdeStem } from './sde-net.ts';
import type { Settings } from './settings.ts';

/** The trunk and the first two of the paper's three dense layers. The third is each method's own. */
function featureLayers({ backbone, settings }: Run<Settings>, size: number, channels: number): Layer[] {
  const { width, hidden, dropout: rate } = settings.network;
  if (backbone === 'small-cnn') return [smallCnn({ size, channels, width, features: hidden }), dropout(rate)];
  const hiddenLayer = (inputs: number): Layer[] => [
    dropout(rate),
    dense(inputs, hidden),
    batchNorm(hidden),
    leakyRelu(0.2),
  ];
  if (backbone === 'frozen') return [...hiddenLayer(channels), ...hiddenLayer(hidden)];
  const trunk = (backbone === 'vgg16' ? vgg16 : resnet18)({ channels, width });
  return [trunk, batchNorm(8 * width), ...hiddenLayer(8 * width), ...hiddenLayer(hidden)];
}

/** The run's classifier, untrained. It takes pixels or frozen features, and standardises them itself. */
export function buildModel(run: Run<Settings>, { train, mean, deviation }: DetectionData): Model {
  const { method, settings, seed } = run;
  const [size, channels] = [train.inputs.shape[1], mean.length];
  const on = (...layers: Layer[]) => ({
    classes: train.classNames.length,
    backbone: sequential(standardize(mean, deviation), ...layers),
    seed,
  });
  if (method === 'sde-net') {
    const { width } = settings.network;
    // Its authors' settings for SVHN. Their noise has deviation 2 on standardised pixels.
    const outlierNoise = (2 * deviation.reduce((sum, value) => sum + value)) / channels;
    const stem = run.backbone === 'frozen' ? dense(channels, width) : sdeStem(channels, width);
    const { passes = 1 } = settings;
    return new SdeNetClassifier({ ...on(stem), width, outlierNoise, sigma: 50, passes });
  }
  const common = on(...featureLayers(run, size, channels));
  if (method === 'softmax') return new SoftmaxClassifier(common);
  if (method === 'ds-ui') return new MogmmClassifier({ ...common, ...settings.variant });
  return new PriorNetworkClassifier({ ...common, direction: method === 'dpn' ? 'forward' : 'reverse' });
}

/** Every method trains alike: Adam, on the one-cycle schedule of the authors' code. */
export async function fitOptions(
  { method, settings, seed }: Run<Settings>,
  { train, inputsOf }: DetectionData,
): Promise<FitOptions & { outliers?: Inputs }> {
  const { cycle, weightDecay, ...plain } = settings.training;
  const rise = cycle / plain.epochs / 2;
  const end = 1e-6 / plain.learningRate;
  return {
    ...plain,
    optimizer: { name: 'adam', weightDecay },
    schedule: oneCycleSchedule({ rise, start: 0.1, end, shape: 'linear', threePhase: true }),
    ...((method === 'dpn' || method === 'rkl') && {
      outliers: await inputsOf(outliersFor(train.inputs, settings.data, seed)),
    }),
  };
}
