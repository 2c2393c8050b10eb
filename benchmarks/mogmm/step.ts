// Takes three steps on the backend that the argument names, and prints a StepReport, or null if it is not installed.
import * as tf from '@tensorflow/tfjs-core';
import { dsSgvbLoss, mogmmFc } from '@uq/mogmm';
import { UqError } from '@uq/tensor-utils';
import { type BackendName, useBackend } from '@uq/tensor-utils/backend';
import { group, lossGradients, normalInitializer, oneHot, Parameter } from '@uq/tensor-utils/nn';
import { Optimizer } from '@uq/tensor-utils/train';
import { peakBytes } from '../support/peak-memory.mjs';

/** `addedMb` is the peak resident size less that before the layer was built, so it counts weights and Adam's moments. */
export type StepReport = Record<'seconds' | 'tensorMb' | 'addedMb' | 'loss' | 'learning', number>;

const [WIDTH, CLASSES, BATCH] = [2048, 200, 256];

async function measure(): Promise<StepReport> {
  const before = process.memoryUsage().rss;
  // The features are a parameter, so that the step also takes the gradient that a backbone needs.
  const features = new Parameter([BATCH, WIDTH], normalInitializer(1));
  const module = group({ features, layer: mogmmFc(WIDTH, CLASSES, { components: 8 }) }).initialize(0);
  const targets = oneHot(
    Int32Array.from({ length: BATCH }, (_, row) => row % CLASSES),
    CLASSES,
  );
  const optimizer = new Optimizer(module);
  const step = async (): Promise<number[]> => {
    const figures = tf.tidy(() => {
      const { loss, gradients } = lossGradients(module, {}, (context) =>
        tf.mean(dsSgvbLoss(features.read(context), targets, module.layer.mixture(context))),
      );
      optimizer.step(gradients, 1e-3);
      const names = ['means', 'logVariances', 'mixingLogits'];
      return tf.stack([loss, ...names.map((name) => tf.sum(tf.abs(gradients[`layer.${name}`])))]);
    });
    const values = Array.from(await figures.data());
    figures.dispose();
    return values;
  };
  await step();
  const start = performance.now();
  const [loss, ...sizes] = await step();
  const seconds = (performance.now() - start) / 1000;
  await step();
  const addedMb = (peakBytes() - before) / 1e6;
  const profile = await tf.profile(step);
  const learning = sizes.filter((size) => size > 0 && Number.isFinite(size + loss)).length;
  return { seconds, tensorMb: profile.peakBytes / 1e6, addedMb, loss, learning };
}

try {
  await useBackend(process.argv[2] as BackendName);
  console.log(JSON.stringify(await measure()));
} catch (error) {
  if (!(error instanceof UqError && error.code === 'BACKEND_UNAVAILABLE')) throw error;
  console.log('null');
}
