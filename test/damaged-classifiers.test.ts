import * as tf from '@tensorflow/tfjs-core';
import { DaedlClassifier, PostNetClassifier } from '@uq/edl';
import { GemClassifier } from '@uq/gem';
import { MogmmClassifier } from '@uq/mogmm';
import { createRandom, UqError } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { dense, Parameter, readRecord, readSafetensors } from '@uq/tensor-utils/nn';
import { SoftmaxClassifier } from '@uq/tensor-utils/train';
import { beforeAll, expect, it, vi } from 'vitest';
import { uqError } from '#test-support/assertions';
import { blobs } from '#test-support/classifier-contract';

beforeAll(() => useBackend('wasm'));

async function saved(Method, options = {}) {
  const model = new Method({ classes: 3, ...options });
  await model.fit(blobs(12), { steps: 1 });
  const bytes = await model.save();
  model.dispose();
  return Buffer.from(bytes);
}

/** The file with its header changed. `content`, the record's JSON, is a member of the header meanwhile. */
function edited(bytes: Buffer, change: (header) => unknown): Buffer {
  const end = 8 + Number(bytes.readBigUInt64LE());
  const header = JSON.parse(bytes.subarray(8, end).toString());
  header.content = JSON.parse(header.__metadata__['uq.content']);
  change(header);
  const { content, ...rest } = header;
  if (rest.__metadata__?.['uq.content']?.startsWith?.('{"'))
    rest.__metadata__['uq.content'] = JSON.stringify(content);
  const text = Buffer.from(JSON.stringify(rest));
  const length = Buffer.alloc(8);
  length.writeBigUInt64LE(BigInt(text.length));
  return Buffer.concat([length, text, bytes.subarray(end)]);
}

/** Every [holder, key] in a tree of JSON. */
function places(value): [object, string][] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key): [object, string][] => [[value, key], ...places(value[key])]);
}

const ODD_VALUES = [
  null,
  undefined,
  -1,
  0,
  0.5,
  2,
  1e9,
  2 ** 53,
  '',
  'I32',
  true,
  [],
  [1e9, 1e9],
  {},
  { $array: 9 },
];

function onlyUqErrors(error: unknown): void {
  if (!(error instanceof UqError)) throw error;
}

it.each([
  ['classes', ({ content }) => Object.assign(content.options, { classes: 5e7 })],
  ['width', ({ content }) => Object.assign(content.form, { rowShape: [1e9] })],
])('refuses an edited number of %s before any weight is drawn', async (_, change) => {
  const bytes = edited(await saved(SoftmaxClassifier), change);
  const reset = vi.spyOn(Parameter.prototype, 'reset');
  await expect(SoftmaxClassifier.load(bytes)).rejects.toThrow(uqError('CHECKPOINT_MISMATCH', /head.weight/));
  expect(reset).not.toHaveBeenCalled();
  reset.mockRestore();
});

it('refuses a huge row for a backbone, a weight of another type, and entries that overlap', async () => {
  const plain = await saved(SoftmaxClassifier);
  const retyped = edited(plain, (header) => Object.assign(header['head.weight'], { dtype: 'I32' }));
  await expect(SoftmaxClassifier.load(retyped)).rejects.toThrow(
    uqError('INVALID_FILE', /head.weight.*float32/),
  );
  const doubled = edited(plain, (header) => Object.assign(header, { copy: header['head.weight'] }));
  expect(() => readSafetensors(doubled)).toThrow(uqError('INVALID_FILE', /overlap/));
  const wide = edited(await saved(SoftmaxClassifier, { backbone: dense(4, 4) }), ({ content }) =>
    Object.assign(content.form, { rowShape: [1e5, 1e5] }),
  );
  await expect(SoftmaxClassifier.load(wide, { backbone: dense(4, 4) })).rejects.toThrow(
    uqError('INVALID_FILE', /form/),
  );
});

it('gives a record or a UqError for any changed or missing bytes', async () => {
  const bytes = await saved(SoftmaxClassifier);
  const random = createRandom(0);
  let refused = 0;
  for (let trial = 0; trial < 2000; trial++) {
    const mutant = Buffer.from(trial % 10 === 0 ? bytes.subarray(0, random.integer(bytes.length)) : bytes);
    for (let i = 0; i <= trial % 3; i++)
      mutant[random.integer(mutant.length + 1)] = trial % 2 ? random.integer(256) : 48 + random.integer(10);
    try {
      readRecord({ name: 'classifier', version: 2 }, mutant);
    } catch (error) {
      onlyUqErrors(error);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(1000);
  expect(refused).toBeLessThan(2000);
});

it.each([
  ['softmax', SoftmaxClassifier, {}],
  ['DAEDL', DaedlClassifier, {}],
  ['PostNet', PostNetClassifier, { flowDepth: 1, latentSize: 2 }],
  ['DS-UI', MogmmClassifier, { components: 2 }],
  ['GEM', GemClassifier, { heads: 2, hidden: { energy: [2], gate: [], router: [] } }],
])(
  'gives a working %s or a UqError for any value in its header, and leaks nothing',
  async (_, Method, options) => {
    const bytes = await saved(Method, options);
    const random = createRandom(1);
    const before = tf.memory().numTensors;
    const use = async (mutant: Buffer): Promise<void> => {
      const model = await Method.load(mutant);
      await model.predict(blobs(1).inputs).finally(() => model.dispose());
    };
    for (let trial = 0; trial < 200; trial++) {
      const mutant = edited(bytes, (header) => {
        const all = places(trial % 3 === 0 ? header : header.content);
        const [holder, key] = all[random.integer(all.length)];
        holder[key] = ODD_VALUES[random.integer(ODD_VALUES.length)];
      });
      await use(mutant).catch(onlyUqErrors);
    }
    expect(tf.memory().numTensors).toBe(before);
  },
);
