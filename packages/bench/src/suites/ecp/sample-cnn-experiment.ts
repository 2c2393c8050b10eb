import { accuracy } from '@uq/tensor-utils/metrics';
import { corrupt } from '../../data/corruptions/corrupt.ts';
import { datasetFiles, loadImages } from '../../data/sets/catalog.ts';
import { defineExperiment, type Job } from '../../runs/experiment.ts';

/** The test labels, and the trained network's logits on each test set, by its name. */
type SampleLogits = { labels: number[]; logits: Record<string, number[][]> };

const trainJob = defineExperiment<
  { epochs: number; learningRate: number; width: number; rotation: number },
  SampleLogits
>({
  name: 'sample-logits',
  revision: 1,
  trains: true,
  files: ({ dataset }, dataDir) => datasetFiles(dataset, dataDir),
  seconds: ({ settings }) => 3 * settings.epochs,
  async execute({ dataset, settings, seed }, context) {
    const { SoftmaxClassifier } = await import('@uq/tensor-utils/train');
    const { smallCnn } = await import('@uq/backbones');
    const { epochs, learningRate, width, rotation } = settings;
    const { inputs, labels, classNames } = await loadImages(dataset, 'train', context.dataDir);
    const test = await loadImages(dataset, 'test', context.dataDir);
    const backbone = smallCnn({ width });
    const model = context.own(new SoftmaxClassifier({ classes: classNames.length, backbone, seed }));
    const options = await context.training({ epochs, learningRate, schedule: 'one-cycle' });
    await model.fit({ inputs, labels }, options);
    const upright = await model.predict(test.inputs);
    const rotated = await model.predict(corrupt(test.inputs, 'rotate', rotation, seed));
    const logits = { [dataset]: upright.logits, [`${dataset}-rotated`]: rotated.logits };
    return {
      metrics: { accuracy: 100 * accuracy(upright.logits, test.labels) },
      details: { labels: Array.from(test.labels), logits },
    };
  },
});

/** Trains a softmax CNN on the bundled sample for a fixed number of epochs, and keeps its test logits. */
export function sampleCnnJob(seed: number): Job<SampleLogits> {
  const settings = { epochs: 5, learningRate: 0.005, width: 16, rotation: 2 };
  return trainJob({ method: 'softmax', dataset: 'fashion-sample', backbone: 'small-cnn', settings, seed });
}
