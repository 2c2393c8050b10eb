import { resnet18, smallCnn } from '@uq/backbones';
import * as edl from '@uq/edl';
import { GemClassifier } from '@uq/gem';
import {
  conv2d,
  dense,
  dropout,
  flatten,
  type Layer,
  maxPool2d,
  relu,
  sequential,
} from '@uq/tensor-utils/nn';
import { type ClassifierOptions, SoftmaxClassifier } from '@uq/tensor-utils/train';
import type { Model } from '../shared/model.ts';
import type { ModelSettings, NetworkSettings } from './settings.ts';

const MODELS: Record<ModelSettings['kind'], new (options: ClassifierOptions) => Model> = {
  softmax: SoftmaxClassifier,
  edl: edl.EdlClassifier,
  'i-edl': edl.FisherEdlClassifier,
  'r-edl': edl.RelaxedEdlClassifier,
  're-edl': edl.ReEdlClassifier,
  daedl: edl.DaedlClassifier,
  'prior-network': edl.PriorNetworkClassifier,
  postnet: edl.PostNetClassifier,
  gem: GemClassifier,
};

/** The backbone for images of this side and so many channels, or for so many frozen features. */
export function buildBackbone(network: NetworkSettings, size: number, channels: number): Layer {
  const { form, width, spectralNorm } = network;
  const block = (inputs: number): Layer =>
    sequential(conv2d(inputs, width, 5, { padding: 2, spectralNorm }), maxPool2d(2), relu());
  const forms = {
    perceptron: () => sequential(dense(channels, width, { spectralNorm }), relu()),
    'small-cnn': () => smallCnn({ size, channels, width, spectralNorm }),
    'resnet-18': () => resnet18({ channels, width, spectralNorm }),
    'three-block-cnn': () => sequential(block(channels), block(width), block(width), flatten()),
  };
  return sequential(forms[form](), dropout(network.dropout));
}

/** An untrained classifier. */
export function buildModel({ kind, options }: ModelSettings, common: ClassifierOptions): Model {
  return new MODELS[kind]({ ...options, ...common });
}
