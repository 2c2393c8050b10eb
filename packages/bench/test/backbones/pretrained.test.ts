import * as tf from '@tensorflow/tfjs-core';
import { resnet18, vit } from '@uq/backbones';
import { useBackend } from '@uq/tensor-utils/backend';
import { loadTorchWeights, standardize, writeSafetensors } from '@uq/tensor-utils/nn';
import { beforeAll, expect, it } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { expectParameterGradients } from '#test-support/gradients';
import { erelifmSuite } from '../../src/suites/erelifm/index.ts';
import { countParameters } from '../../src/suites/shared/count-parameters.ts';
import references from './fixtures/pretrained.json';

beforeAll(() => useBackend('wasm'));

// The formulas of fixtures/pretrained.py.
function noise(shape, key, gain, offset) {
  const values = new Float32Array(tf.util.sizeFromShape(shape));
  for (let i = 0; i < Math.min(values.length, 65521); i++) {
    values[i] = (((i * i * 7919 + i * 104729 + key * 1299709) % 65521) / 65521 - 0.5) * gain + offset;
  }
  for (let start = 65521; start < values.length; start += 65521) values.copyWithin(start, 0, 65521);
  return values;
}

function stateDict(shapes: Record<string, number[]>) {
  const entries = Object.entries(shapes).map(([name, shape], key) => {
    const [gain, offset] =
      shape.length > 1
        ? [4 / Math.sqrt(tf.util.sizeFromShape(shape.slice(1))), 0]
        : [0.5, Number(/(weight|running_var)$/.test(name))];
    return [name, { data: noise(shape, key, gain, offset), shape }];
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

it("matches torchvision's ResNet-18", async () => {
  const body = resnet18({ stem: 'imagenet' });
  loadTorchWeights(body, stateDict(references.resnet.shapes), {
    rename: (name) => (name.startsWith('fc.') ? undefined : name),
  });
  const input = standardize([0.485, 0.456, 0.406], [0.229, 0.224, 0.225]);
  const forward = (x, context, afterStage) => body.forward(input.forward(x, context), context, afterStage);
  await expectFeatures({ forward }, references.resnet.features);
});

const TORCHVISION_NAMES: [string | RegExp, string][] = [
  ['conv_proj', 'patches'],
  ['class_token', 'classToken'],
  ['encoder.pos_embedding', 'positions'],
  ['encoder.layers.encoder_layer_', 'blocks.'],
  ['encoder.ln', 'norm'],
  ['mlp.0', 'mlp.1'],
  ['ln_1', 'attention.0'],
  ['self_attention', 'attention.1'],
  ['ln_2', 'mlp.0'],
];

it("matches torchvision's ViT", async () => {
  const network = vit({ size: 48, width: 16, depth: 4, heads: 2 });
  const rename = (name) =>
    name.startsWith('heads.')
      ? undefined
      : TORCHVISION_NAMES.reduce((path, [theirs, ours]) => path.replace(theirs, ours), name);
  loadTorchWeights(network, stateDict(references.vit.shapes), { rename });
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

it("names the hub's weights in the tables", () => {
  const notes = erelifmSuite.tables({ profile: 'paper' }).flatMap((table) => table.notes);
  expect(notes.find((note) => note.includes('a pretrained ViT-B/16'))).toContain(
    'The weights are google/vit-base-patch16-224',
  );
});
