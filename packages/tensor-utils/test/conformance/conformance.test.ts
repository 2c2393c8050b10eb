// Every op and layer, on every backend, against PyTorch in float64. UQ_BACKENDS=cuda chooses other backends.
import * as tf from '@tensorflow/tfjs-core';
import { useBackend } from '@uq/tensor-utils/backend';
import { beforeAll, describe, expect, it } from 'vitest';
import { hasBackend } from '#test-support/backends';
import layerReferences from './fixtures/layers.json';
import opReferences from './fixtures/ops.json';
import { layers } from './layers.ts';
import { ops } from './ops.ts';
import { expectToMatch, expectToReplay } from './reference.ts';
import { expectBiasToFuse, expectWindowToMatch, windowCases } from './window-sweep.ts';

const asked = process.env.UQ_BACKENDS?.split(',');
/** WebGPU's specification allows its sine and cosine an absolute error of 2⁻¹¹. */
const LOOSER = { webgpu: { sin: 2e-3, cos: 2e-3 } };

it('has a reference for every case, and a case for every reference', () => {
  expect(Object.keys(ops).sort()).toEqual(Object.keys(opReferences).sort());
  expect(Object.keys(layers).sort()).toEqual(Object.keys(layerReferences).sort());
});

for (const backend of asked ?? ['cpu', 'wasm', 'native', 'webgpu']) {
  // One that was asked for must fail if it cannot start.
  describe.skipIf(!asked && !(await hasBackend(backend)))(backend, () => {
    beforeAll(async () => {
      await useBackend(backend);
      // Otherwise it would hand tensors as small as these to the CPU.
      if (backend === 'webgpu') tf.env().set('WEBGPU_CPU_FORWARD', false);
    });

    it.each(Object.keys(ops))('op %s', (name) =>
      expectToMatch(ops[name], opReferences[name], LOOSER[backend]?.[name]),
    );
    it.each(Object.keys(layers))('layer %s', (name) => expectToMatch(layers[name], layerReferences[name]));

    describe.runIf(backend === 'native')('replays', () => {
      it.each(Object.keys(ops))('op %s', (name) => expectToReplay(ops[name], opReferences[name]));
      it.each(Object.keys(layers))('layer %s', (name) => expectToReplay(layers[name], layerReferences[name]));
    });

    it.runIf(backend === 'native').each(windowCases(40))(
      'the layer conv2d of $input by $window',
      expectBiasToFuse,
    );

    // A software GPU takes long to compile a shader for each shape.
    it.each(windowCases({ native: 150, cuda: 150, webgpu: 5 }[backend] ?? 40))(
      '$kind of $input by $window, at strides $strides with padding $pad',
      expectWindowToMatch,
    );

    // WebGPU's specification lets a shader assume that there is no NaN.
    it.skipIf(backend === 'webgpu').each(['relu', 'leakyRelu', 'sigmoid', 'tanh', 'exp'])(
      'lets a NaN through %s, so that divergence shows',
      async (name) => {
        const output = tf.tidy(() => ops[name](tf.fill([3, 11], Number.NaN)));
        expect((await output.data()).every(Number.isNaN)).toBe(true);
        output.dispose();
      },
    );
  });
}
