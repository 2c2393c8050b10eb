import { rounded } from '@uq/report';
import { createRandom } from '@uq/tensor-utils';
import { accuracy } from '@uq/tensor-utils/metrics';
import { defineExperiment } from '../../runs/experiment.ts';
import type { ModelSettings } from './settings.ts';

type MoonsSettings = { model: ModelSettings; spectralNorm: number; epochs: number };

/** The square cells of the entropy map. */
export const GRID = { left: -2.5, bottom: -2, step: 0.15, columns: 40, rows: 30 };

/** The lower left corner of each cell, row by row. */
export function gridCorners(): [x: number, y: number][] {
  const { left, bottom, step, columns, rows } = GRID;
  return Array.from({ length: rows * columns }, (_, i) => [
    left + (i % columns) * step,
    bottom + Math.floor(i / columns) * step,
  ]);
}

/** Two interleaved half circles with Gaussian noise. */
export function twoMoons(rows: number, seed: number): { inputs: number[][]; labels: number[] } {
  const random = createRandom(seed);
  const labels = Array.from({ length: rows }, (_, row) => row % 2);
  const inputs = labels.map((label) => {
    const angle = Math.PI * random.uniform();
    const [x, y] = [Math.cos(angle), Math.sin(angle)];
    return (label === 0 ? [x, y] : [1 - x, 0.5 - y]).map((value) => value + 0.1 * random.normal());
  });
  return { inputs, labels };
}

/** Trains a small perceptron on two moons, and keeps its predictive entropy over {@link GRID}. */
export const moonsJob = defineExperiment<MoonsSettings, number[]>({
  name: 'gem-moons',
  revision: 1,
  trains: true,
  files: () => [],
  seconds: ({ settings }) => 0.07 * settings.epochs,
  async execute({ settings, seed }, context) {
    const { dense, relu, sequential } = await import('@uq/tensor-utils/nn');
    const { buildModel } = await import('./build-model.ts');
    const { spectralNorm, epochs } = settings;
    const hidden = (inputs: number, units: number) => [dense(inputs, units, { spectralNorm }), relu()];
    const backbone = sequential(...hidden(2, 32), ...hidden(32, 16));
    const model = context.own(buildModel(settings.model, { classes: 2, backbone, seed }));
    const options = { epochs, batchSize: 128, learningRate: 0.03, schedule: 'cosine' } as const;
    await model.fit(twoMoons(1024, seed), await context.training(options));
    const test = twoMoons(512, seed + 1);
    const { probabilities } = await model.predict(test.inputs);
    const centres = gridCorners().map((at) => at.map((x) => x + GRID.step / 2));
    const { uncertainty } = await model.predict(centres);
    return {
      metrics: { accuracy: 100 * accuracy(probabilities, test.labels) },
      details: uncertainty.entropy.map(rounded),
    };
  },
});
