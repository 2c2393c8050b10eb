import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as tf from '@tensorflow/tfjs-core';
import { vit, vitPath } from '@uq/backbones';
import { useBackend } from '@uq/tensor-utils/backend';
import { loadTorchWeights, writeSafetensors } from '@uq/tensor-utils/nn';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { expectParameterGradients } from '#test-support/gradients';
import { pretrainedBackbone } from '../../src/data/weights/pretrained.ts';
import { erelifmSuite } from '../../src/suites/erelifm/index.ts';
import { countParameters } from '../../src/suites/shared/count-parameters.ts';
import { selectTables } from '../../src/tables/select-tables.ts';
import references from './fixtures/pretrained.json';

const dataDir = mkdtempSync(join(tmpdir(), 'uq-pretrained-'));
mkdirSync(join(dataDir, 'weights'));
beforeAll(() => useBackend('wasm'));
afterAll(() => rmSync(dataDir, { recursive: true }));

// The formulas of fixtures/pretrained.py.
function noise(shape, key, gain, offset) {
  const values = new Float32Array(tf.util.sizeFromShape(shape));
  for (let i = 0; i < Math.min(values.length, 65521); i++) {
    values[i] = (((i * i * 7919 + i * 104729 + key * 1299709) % 65521) / 65521 - 0.5) * gain + offset;
  }
  for (let start = 65521; start < values.length; start += 65521) values.copyWithin(start, 0, 65521);
  return values;
}

function stateDict(shapes: Record<string, number[]>, rename = (name) => name) {
  const entries = Object.entries(shapes).map(([name, shape], key) => {
    const [gain, offset] =
      shape.length > 1
        ? [4 / Math.sqrt(tf.util.sizeFromShape(shape.slice(1))), 0]
        : [0.5, Number(/(weight|running_var)$/.test(name))];
    return [rename(name), { data: noise(shape, key, gain, offset), shape }];
  });
  return writeSafetensors(Object.fromEntries(entries));
}

const images = () => tf.tensor(noise([2, 48, 48, 3], 0, 1, 0.5), [2, 48, 48, 3]);

async function expectFeatures(network, expected) {
  const stages: number[] = [];
  const features = network.forward(images(), {}, (y, stage) => stages.push(stage) && y);
  expectClose(await features.data(), expected, 1e-4);
  expect(stages).toEqual([0, 1, 2, 3]);
}

it("matches torchvision's ResNet-18, from pixels and a file", async () => {
  writeFileSync(join(dataDir, 'weights/resnet18.safetensors'), stateDict(references.resnet.shapes));
  await expectFeatures(await pretrainedBackbone('resnet18', dataDir), references.resnet.features);
});

it.each([
  ['its state dict', (name) => name],
  ['its published file', (name) => name.replace('mlp.0', 'mlp.linear_1').replace('mlp.3', 'mlp.linear_2')],
])("matches torchvision's ViT, under the names of %s", async (_, rename) => {
  const network = vit({ size: 48, width: 16, depth: 4, heads: 2 });
  loadTorchWeights(network, stateDict(references.vit.shapes, rename), { rename: vitPath });
  await expectFeatures(network, references.vit.features);
});

it("has a ViT's gradients", async () => {
  const network = vit({ size: 4, patch: 2, width: 8, depth: 1, heads: 2 }).initialize(0);
  network.classToken.assign(noise([8], 1, 2, 0));
  await expectParameterGradients(network, (context) =>
    network.forward(tf.slice(images(), 0, [2, 4, 4, 3]), context),
  );
});

it("has ViT-B/16's size", () => {
  // torchvision lists 86,567,656 parameters, of which its classifier has 769,000.
  expect(countParameters(vit())).toBe(86_567_656 - 769_000);
});

it("takes the hub's weights unless the data folder has a file, names them in the tables, and refuses a wrong file", async () => {
  const notes = () =>
    selectTables([erelifmSuite], { profile: 'paper', dataDir })[0]
      .declarations.flatMap((table) => table.notes)
      .filter((note) => note.includes('a pretrained ViT-B/16'));
  vi.stubEnv('HF_HUB_CACHE', dataDir).stubEnv('HF_HUB_OFFLINE', '1');
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(pretrainedBackbone('vit-b-16', dataDir)).rejects.toThrow(
    uqError('DATA_MISSING', /google\/vit-base-patch16-224 could not be downloaded/),
  );
  expect(notes()[0]).toContain('The weights are google/vit-base-patch16-224');
  writeFileSync(join(dataDir, 'weights/vit-b-16.safetensors'), stateDict(references.vit.shapes));
  expect(notes()[0]).toContain('weights/vit-b-16.safetensors');
  await expect(pretrainedBackbone('vit-b-16', dataDir)).rejects.toThrow(
    uqError('CHECKPOINT_MISMATCH', /do not fit/),
  );
});
