// What bfloat16 costs in accuracy: the CNN on Fashion-MNIST, trained both ways from the same seeds.
import { smallCnn } from '@uq/backbones';
import { type Precision, useBackend } from '@uq/tensor-utils/backend';
import { accuracy } from '@uq/tensor-utils/metrics';
import { SoftmaxClassifier } from '@uq/tensor-utils/train';
import { loadImages } from '../../packages/bench/src/data/sets/catalog.ts';
import { hasSharedData, sharedData } from '../../test-support/optional.ts';
import { printTable, type Target } from '../support/report.ts';

const SEEDS = [0, 1, 2];

/** The test accuracy of each seed, in percent. */
async function accuracies(precision: Precision): Promise<number[]> {
  const train = await loadImages('fashion-mnist', 'train', sharedData);
  const test = await loadImages('fashion-mnist', 'test', sharedData);
  const found: number[] = [];
  for (const seed of SEEDS) {
    const model = new SoftmaxClassifier({ classes: 10, backbone: smallCnn(), seed });
    const options = { steps: 400, learningRate: 0.003, schedule: 'cosine', precision } as const;
    await model.fit({ inputs: train.inputs, labels: train.labels }, options);
    found.push(100 * accuracy((await model.predict(test.inputs, { precision })).probabilities, test.labels));
    model.dispose();
  }
  return found;
}

/** Prints the accuracies, and returns the target with its figure. */
export async function comparePrecisions(hasBfloat16: boolean): Promise<Target> {
  const target = { name: "bfloat16's loss of accuracy", atMost: 0.5, unit: ' points' };
  if (!hasBfloat16 || !hasSharedData()) return { ...target, measured: undefined };
  await useBackend('native');
  const found = { float32: await accuracies('float32'), bfloat16: await accuracies('bfloat16') };
  printTable([
    ['accuracy, %', ...SEEDS.map((seed) => `seed ${seed}`)],
    ...Object.entries(found).map(([name, values]) => [name, ...values.map((value) => value.toFixed(2))]),
  ]);
  const lost = found.float32.reduce((sum, value, i) => sum + value - found.bfloat16[i], 0);
  return { ...target, measured: lost / SEEDS.length };
}
