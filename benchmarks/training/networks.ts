// The two networks that are timed, trained through the classifier's own `fit`. torch_peer.py has their twins.

import { resnet18, smallCnn } from '@uq/backbones';
import { createRandom } from '@uq/tensor-utils';
import type { Layer } from '@uq/tensor-utils/nn';
import { type FitOptions, SoftmaxClassifier } from '@uq/tensor-utils/train';

/** A network, and the batches that it trains on. */
export interface Network {
  name: 'CNN' | 'ResNet-18';
  backbone(): Layer;
  shape: [number, number, number];
  batchSize: number;
}

export const CNN: Network = {
  name: 'CNN',
  backbone: smallCnn,
  shape: [28, 28, 1],
  batchSize: 64,
};
export const RESNET: Network = {
  name: 'ResNet-18',
  backbone: resnet18,
  shape: [32, 32, 3],
  batchSize: 32,
};

/** Trains a new model with Adam on random pixels and labels, and returns its backbone's number of weights. */
export async function fitNetwork(
  { backbone, shape, batchSize }: Network,
  options: FitOptions,
): Promise<number> {
  const random = createRandom(0);
  const rows = 64 * batchSize;
  const data = Uint8Array.from({ length: rows * shape[0] * shape[1] * shape[2] }, () => random.integer(256));
  const labels = Array.from({ length: rows }, () => random.integer(10));
  const body = backbone();
  const model = new SoftmaxClassifier({ classes: 10, backbone: body, seed: 0 });
  await model.fit({ inputs: { data, shape: [rows, ...shape] }, labels }, { batchSize, ...options });
  const sizes = [...body.trainableParameters().values()].map(({ variable }) => variable.size);
  model.dispose();
  return sizes.reduce((sum, size) => sum + size);
}
