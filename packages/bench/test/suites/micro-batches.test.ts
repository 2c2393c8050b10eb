// The methods whose batches are more than one tensor of rows.
import { PriorNetworkClassifier } from '@uq/edl';
import { ResidualFlow } from '@uq/flow-matching';
import { ErelifmClassifier } from '@uq/osdg-nl';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { dense, readSafetensors } from '@uq/tensor-utils/nn';
import { beforeAll, expect, it, vi } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { Mldg } from '../../src/suites/erelifm/baselines/mldg.ts';

beforeAll(() => useBackend('wasm'));

const random = createRandom(0);
const draw = (length) => Array.from({ length }, () => random.normal());
const inputs = Array.from({ length: 10 }, () => draw(16));
const [labels, domain] = [inputs.map((_, row) => row % 2), inputs.map((_, row) => Number(row > 4))];
const data = { inputs, labels, columns: { domain } };
const training = { steps: 3, batchSize: 10, optimizer: 'sgd', learningRate: 0.1 } as const;

const weightsOf = async (model) =>
  Object.values(readSafetensors(await model.save()).tensors).flatMap(({ data }) => [...data]);

/** The weights, and the most rows that went through the backbone at once. */
async function fitted(Method, own, options) {
  const backbone = dense(16, 4);
  const model = new Method({ classes: 2, backbone, ...own });
  const forward = vi.spyOn(backbone, 'forward');
  await model.fit(data, { ...training, ...options });
  const steps = forward.mock.calls.filter(([, context]) => context?.training);
  return { weights: await weightsOf(model), rows: Math.max(...steps.map(([x]) => x.shape[0])) };
}

it.each([
  ['a prior network', PriorNetworkClassifier, {}, { outliers: [draw(16), draw(16), draw(16)] }, [20, 8]],
  [
    'EReLiFM with no inner step',
    ErelifmClassifier,
    { innerRate: 0 },
    { suspect: labels.map((_, row) => row < 2), residuals: (_, __, rows) => rows.map(Math.sin) },
    [16, 8],
  ],
  // Its inner step, which each part takes alone, is as long as the outer one.
  ['MLDG', Mldg, {}, { learningRate: 1e-4 }, [5, 2]],
])('gives %s the whole batch’s step from fewer rows at once', async (_, Method, own, options, rows) => {
  const whole = await fitted(Method, own, options);
  const parts = await fitted(Method, own, { ...options, microBatchSize: 4 });
  expectClose(parts.weights, whole.weights, 1e-6);
  expect([whole.rows, parts.rows]).toEqual(rows);
});

it('gives a DiT the whole batch’s step', async () => {
  const [whole, parts] = await Promise.all(
    [undefined, 3].map(async (microBatchSize) => {
      const flow = new ResidualFlow({ classes: 2, domains: 2, field: { type: 'dit', width: 8, depth: 1 } });
      const images = { data: Float32Array.from(inputs.flat()), shape: [10, 4, 4, 1] };
      await flow.fit({ inputs: images, labels, domains: domain }, { ...training, microBatchSize });
      return weightsOf(flow);
    }),
  );
  expectClose(parts, whole, 1e-6);
});
