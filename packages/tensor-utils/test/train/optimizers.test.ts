import * as tf from '@tensorflow/tfjs-core';
import { useBackend } from '@uq/tensor-utils/backend';
import { getWeights, group, Parameter } from '@uq/tensor-utils/nn';
import {
  clipGradients,
  cosineSchedule,
  cyclicSchedule,
  Optimizer,
  oneCycleSchedule,
  stepSchedule,
} from '@uq/tensor-utils/train';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { hasBackend } from '#test-support/backends';
import { optimizers, schedules } from '../fixtures/training/references.json';

const pair = () => group({ a: new Parameter([3], 1), b: new Parameter([2], 1) });
const tensors = (lists: object) =>
  Object.fromEntries(Object.entries(lists).map(([path, values]) => [path, tf.tensor(values)]));

describe.each(['cpu', 'wasm', 'native'] as const)('optimisers on %s', (backend) => {
  it.for(optimizers.cases)(
    'match PyTorch with $options and clipping at $clip',
    async ({ options, clip, end }, { skip }) => {
      skip(!(await hasBackend(backend)));
      const module = pair();
      module.a.assign(optimizers.start.a);
      module.b.assign(optimizers.start.b);
      const optimizer = new Optimizer(module, options as never);
      for (const gradients of optimizers.gradients.map(tensors)) {
        optimizer.step(clip ? clipGradients(gradients, clip) : gradients, 0.1);
      }
      const { a, b } = await getWeights(module);
      // TensorFlow's kernel takes 1 − beta2 in float32, which alone changes each Adam step by 6 parts in a million.
      expectClose([a.data, b.data], [end.a, end.b], 5e-6);
    },
  );
});

it('sets the rate and the decay by path', async () => {
  await useBackend('wasm');
  const module = pair().initialize(0);
  const options = {
    weightDecay: 1,
    rateFactor: (path) => (path === 'a' ? 0.5 : 1),
    decays: (path) => path === 'a',
  };
  new Optimizer(module, { name: 'sgd', ...options }).step(tensors({ a: [2, 2, 2], b: [2, 2] }), 0.1);
  const { a, b } = await getWeights(module);
  // 1 − 0.05 · (2 + 1), and 1 − 0.1 · 2.
  expectClose([a.data[0], b.data[0]], [0.85, 0.8], 1e-6);
});

it('refuses a setting that the rule would ignore', () => {
  expect(() => new Optimizer(pair(), { name: 'adam', momentum: 0.9 })).toThrow(
    uqError('INVALID_OPTION', /momentum/),
  );
});

describe('schedules', () => {
  const cases = Object.entries({
    cosine: cosineSchedule({ floor: 0.01 }),
    restarts: cosineSchedule({ period: 2 }),
    growing: cosineSchedule({ period: 3, growth: 2, unit: 'step' }),
    warmup: cosineSchedule({ warmup: 1 }),
    oneCycle: oneCycleSchedule(),
    threePhase: oneCycleSchedule({ rise: 0.35, start: 0.1, end: 0.001, shape: 'linear', threePhase: true }),
    cyclic: cyclicSchedule({ period: 2 }),
    every: stepSchedule({ every: 1, factor: 0.95 }),
    at: stepSchedule({ at: [5, 12], unit: 'step' }),
  });

  it.each(cases)('%s matches PyTorch', (name, schedule) => {
    const rates = Array.from({ length: 20 }, (_, step) => schedule({ step, steps: 20, stepsPerEpoch: 4 }));
    expectClose(rates, schedules[name]);
  });

  it('stay above 0 and at most 1 in runs of any length', () => {
    const bounded = fc.property(
      fc.integer({ min: 1, max: 40 }),
      fc.nat(),
      fc.integer({ min: 1, max: 9 }),
      (steps, at, stepsPerEpoch) =>
        cases
          .map(([, schedule]) => schedule({ step: at % steps, steps, stepsPerEpoch }))
          .every((rate) => rate > 0 && rate <= 1 + 1e-15),
    );
    fc.assert(bounded, { seed: 0, numRuns: 500 });
  });
});
