import * as tf from '@tensorflow/tfjs-core';
import { createRandom } from '@uq/tensor-utils';
import { accuracy } from '@uq/tensor-utils/metrics';
import * as nn from '@uq/tensor-utils/nn';
import { SoftmaxClassifier } from '@uq/tensor-utils/train';
import { expect, it } from 'vitest';
import { hasBackend } from '#test-support/backends';

const backbone = () =>
  nn.sequential(
    nn.conv2d(1, 4, 3, { padding: 1, bias: false, spectralNorm: true }),
    nn.batchNorm(4, { momentum: 0.5 }),
    nn.relu(),
    nn.maxPool2d(2),
    nn.flatten(),
    nn.dropout(0.1),
  );

it.for(['wasm', 'native', 'webgpu'] as const)(
  'on %s, a CNN learns, resumes to the same bytes and leaks nothing',
  async (backend, { skip }) => {
    skip(!(await hasBackend(backend)));
    // The class is the half of the image that is brighter.
    const random = createRandom(0);
    const labels = Array.from({ length: 16 }, (_, row) => row % 2);
    const pixels = Array.from(
      { length: 256 },
      (_, i) => random.uniform() + Number(((i >> 3) & 1) === labels[i >> 4]),
    );
    const data = { inputs: tf.tensor(pixels, [16, 4, 4, 1]), labels: tf.tensor(labels) };
    const options = { epochs: 2, batchSize: 4, learningRate: 0.05, augment: { flip: true } };
    const before = tf.memory().numTensors;

    const saved: Uint8Array[] = [];
    const [whole, resumed] = [0, 1].map(() => new SoftmaxClassifier({ classes: 2, backbone: backbone() }));
    await whole.fit(data, {
      ...options,
      checkpoints: { everySteps: 5, save: (bytes) => void saved.push(bytes) },
    });
    await resumed.fit(data, { ...options, checkpoints: { resume: saved[1] } });
    expect(await resumed.save()).toEqual(await whole.save());
    expect(accuracy((await resumed.predict(data.inputs)).probabilities, labels)).toBe(1);

    whole.dispose();
    resumed.dispose();
    expect(tf.memory().numTensors).toBe(before);
  },
);
