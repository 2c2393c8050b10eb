import type { Images } from '@uq/files/images';
import { uniformNoise } from '../../data/corruptions/corrupt.ts';
import { pickImages } from '../../data/images/batches.ts';
import { defineExperiment } from '../../runs/experiment.ts';
import { countParameters } from '../shared/count-parameters.ts';
import type { Model } from '../shared/model.ts';
import type { ModelSettings, NetworkSettings } from './settings.ts';

type TimingSettings = {
  /** By row. Ratios are to the first. */
  models: readonly { name: string; model: ModelSettings; network: NetworkSettings }[];
  /** Of one batch: `[images, side, side, channels]`. */
  shape: Images['shape'];
  rounds: number;
};

const CLASSES = 10;

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

/** Milliseconds by model and round. Each round starts with the next model, and one round before them warms up. */
async function timeInTurns(models: readonly Model[], batch: Images, rounds: number): Promise<number[][]> {
  const times = models.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (let turn = 0; turn < models.length; turn++) {
      const i = (round + turn) % models.length;
      const start = performance.now();
      await models[i].predict(batch, { batchSize: batch.shape[0] });
      if (round > 0) times[i].push(performance.now() - start);
    }
  }
  return times;
}

/** Times `predict`, from bytes to every score, for several models in turns. Their weights are one step from random. */
export const timingJob = defineExperiment<TimingSettings>({
  name: 'gem-timing',
  revision: 1,
  trains: true,
  files: () => [],
  seconds: ({ settings: { models, rounds } }) =>
    models.length * (rounds + 3) * (models[0].network.form === 'resnet-18' ? 0.7 : 0.03),
  async execute({ settings, seed }, context) {
    const { buildBackbone, buildModel } = await import('./build-model.ts');
    const batch = uniformNoise(settings.shape, seed);
    const labels = Array.from({ length: CLASSES }, (_, label) => label);
    const [, side, , channels] = batch.shape;
    const data = { inputs: pickImages(batch, labels), labels };
    const models = settings.models.map(({ model, network }) => {
      const backbone = buildBackbone(network, side, channels);
      return context.own(buildModel(model, { classes: CLASSES, backbone, seed }));
    });
    for (const [i, model] of models.entries()) {
      const phase = { from: i / (4 * models.length), to: (i + 1) / (4 * models.length) };
      await model.fit(data, await context.training({ steps: 1 }, phase));
    }
    const times = await timeInTurns(models, batch, settings.rounds);
    const millions = (i: number, prefix: string): number => countParameters(models[i].network, prefix) / 1e6;
    const metrics = settings.models.flatMap(({ name }, i) => [
      [`${name}/backbone`, millions(i, 'backbone.')],
      [`${name}/additional`, millions(i, 'head.') - millions(0, 'head.')],
      [`${name}/milliseconds`, median(times[i])],
      [`${name}/ratio`, median(times[i].map((time, round) => time / times[0][round]))],
    ]);
    return { metrics: Object.fromEntries(metrics), details: null };
  },
});
