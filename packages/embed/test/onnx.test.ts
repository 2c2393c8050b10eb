// The model comes from fixtures/onnx-models.py.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { computeOutputs, openOnnxClassifier } from '@uq/embed';
import { afterEach, expect, it, vi } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { fixturesOf, folderWith } from '#test-support/scratch';
import { chooseOutput } from '../src/onnx/class-scores.ts';

const fixture = fixturesOf(import.meta.url);
const red = {
  name: 'red',
  content: () => ['red'],
  decode: () => ({ data: Uint8Array.of(255, 0, 0), width: 1, height: 1 }),
};
const sigmoid = (logit: number) => 1 / (1 + Math.exp(-logit));

async function run(path: string, output?: string, cacheDir?: string) {
  const classifier = await openOnnxClassifier(path, { output, mean: [0], std: [1] });
  return computeOutputs(classifier, { length: 1, at: () => red }, { cacheDir }).finally(classifier.release);
}

afterEach(() => void vi.unstubAllEnvs());

it.each([
  [undefined, 'logits', [-1, 0, 0]],
  ['sigmoids', 'logits', [-1, 0, 0]],
  ['one_logit', 'logits', [0, 2]],
  ['one', 'probabilities', [sigmoid(-2), sigmoid(2)]],
])('takes the output %s as %s', async (output, expectedKind, expected) => {
  const { kind, outputs } = await run(fixture('heads.onnx'), output);
  expect([kind, outputs.shape]).toEqual([expectedKind, [1, expected.length]]);
  expectClose(outputs.data, expected, 1e-6);
});

it('chooses an output by its name, and asks where the names do not tell', () => {
  const choices = [
    ['aux_logits', 'output'],
    ['label', 'probabilities'],
    ['pooler_output', '495'],
    ['features'],
  ];
  expect(choices.map((names) => chooseOutput(names, 'm'))).toEqual([
    'output',
    'probabilities',
    '495',
    'features',
  ]);
  for (const chosen of [undefined, 'c'])
    expect(() => chooseOutput(['a', 'b'], 'm', chosen)).toThrow(uqError('INVALID_OPTION', /a, b.*--output/));
});

it.each(['native', 'wasm'])('on %s, computes again when the external data change', async (build) => {
  vi.stubEnv('UQ_ONNX', build);
  const folder = folderWith({ 'm.onnx': readFileSync(fixture('heads.onnx')) });
  for (const weight of [2, 5]) {
    writeFileSync(join(folder, 'heads.bin'), Float32Array.of(weight, 0, 0));
    expect((await run(join(folder, 'm.onnx'), 'one_logit', folder)).outputs.data[1]).toBe(weight);
  }
  rmSync(join(folder, 'heads.bin'));
  await expect(run(join(folder, 'm.onnx'))).rejects.toThrow(uqError('DATA_MISSING', /heads.bin/));
});
