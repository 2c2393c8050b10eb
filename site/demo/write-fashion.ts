import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { conv2d, dense, flatten, maxPool2d, relu, sequential } from '@uq/tensor-utils/nn';
import { SoftmaxClassifier } from '@uq/tensor-utils/train';
import { type LabelledImages, pickImages } from '../../packages/bench/src/data/images/batches.ts';
import { loadImages } from '../../packages/bench/src/data/sets/catalog.ts';
import { root } from '../../scripts/support/workspace.ts';
import { FASHION_FILES, type Fashion } from './page/sets/fashion.ts';

const SEED = 0;
/** How many of the test part's images the page can show. */
const PICTURES = 120;

/** Trains a small CNN on `train`, and returns its logits for `held`. */
async function heldOutLogits(train: LabelledImages, held: LabelledImages): Promise<number[][]> {
  await useBackend('wasm');
  const backbone = sequential(
    conv2d(1, 8, 3),
    relu(),
    maxPool2d(2),
    flatten(),
    dense(13 * 13 * 8, 64),
    relu(),
  );
  const model = new SoftmaxClassifier({ classes: train.classNames.length, backbone, seed: SEED });
  try {
    await model.fit(
      { inputs: train.inputs, labels: train.labels },
      { epochs: 3, learningRate: 0.01, schedule: 'one-cycle' },
    );
    return (await model.predict(held.inputs)).logits;
  } finally {
    model.dispose();
  }
}

/** Writes a model's logits on the Fashion-MNIST sample's test images, halved at random, with some of the pictures. */
export async function writeFashion(outDir: string): Promise<void> {
  const train = await loadImages('fashion-sample', 'train', undefined);
  const held = await loadImages('fashion-sample', 'test', undefined);
  const logits = await heldOutLogits(train, held);
  const part = (rows: number[]) => ({
    logits: rows.map((row) => logits[row].map((value) => Number(value.toFixed(3)))),
    labels: rows.map((row) => held.classNames[held.labels[row]]),
  });
  const order = Array.from(createRandom(SEED).permutation(logits.length));
  const testRows = order.splice(order.length / 2);
  const fashion: Fashion = {
    classes: held.classNames,
    trainingRows: train.labels.length,
    calibration: part(order),
    test: part(testRows),
  };
  writeFileSync(join(outDir, FASHION_FILES.outputs), JSON.stringify(fashion));
  writeFileSync(
    join(outDir, FASHION_FILES.pixels),
    pickImages(held.inputs, testRows.slice(0, PICTURES)).data,
  );
  copyFileSync(join(root, 'packages/bench/data/fashion-sample/LICENSE'), join(outDir, 'fashion-license.txt'));
}
