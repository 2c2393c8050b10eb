import { splitValidation } from '../../data/images/stratified.ts';
import { defineExperiment, type Experiment, type RunContext } from '../../runs/experiment.ts';
import type { Run } from '../../runs/run.ts';
import { detectionFiles, loadDetectionData } from '../shared/detection-data.ts';
import type { Model } from '../shared/model.ts';
import { networkLoad } from '../shared/network-loads.ts';
import { outliersFor } from '../shared/training-outliers.ts';
import { trialMetrics } from '../shared/trial-metrics.ts';
import type { ClassifierDetails, SplitData } from './evaluate.ts';
import type { ClassifierSettings, NetworkSettings } from './settings.ts';
import { shiftFiles } from './shift.ts';

/** Training images a second on two cores, and the rows of an epoch where the settings do not limit them. */
const PACE: Record<NetworkSettings['form'], { speed: number; rows: number }> = {
  'small-cnn': { speed: 3500, rows: 60_000 },
  perceptron: { speed: 15_000, rows: 15_000 },
  'three-block-cnn': { speed: 1000, rows: 60_000 },
  'resnet-18': { speed: 60, rows: 50_000 },
};

/** Trains a run's classifier for a fixed number of epochs, and hands it to `measure`. */
async function withTrained<Result>(
  { dataset, settings, seed }: Run<ClassifierSettings>,
  context: RunContext,
  measure: (model: Model, data: SplitData) => Promise<Result>,
): Promise<Result> {
  const { sequential, standardize } = await import('@uq/tensor-utils/nn');
  const { buildBackbone, buildModel } = await import('./build-model.ts');
  const loaded = await loadDetectionData(dataset, settings.data, context.dataDir);
  const data = { ...loaded, ...splitValidation(loaded.train, settings.validation, seed) };
  const { inputs, labels, classNames } = data.train;
  const backbone = sequential(
    standardize(data.mean, data.deviation),
    buildBackbone(settings.network, inputs.shape[1], data.mean.length),
  );
  const model = buildModel(settings.model, { classes: classNames.length, backbone, seed });
  const outliers = () =>
    outliersFor(settings.data.frozen ? loaded.train.inputs : inputs, settings.data, seed);
  try {
    const options = await context.training({
      ...settings.training,
      optimizer: { name: 'adamw', weightDecay: 1e-4 },
      clipNorm: 1,
      ...(settings.model.kind === 'prior-network' && { outliers: await data.inputsOf(outliers()) }),
    });
    await model.fit({ inputs: await data.inputsOf(inputs), labels }, options);
    return await measure(model, data);
  } finally {
    model.dispose();
  }
}

const TRAINING: Omit<Experiment<ClassifierSettings, null>, 'name' | 'execute'> = {
  revision: 1,
  trains: true,
  files: ({ dataset, settings }, dataDir) => [
    ...detectionFiles(dataset, settings.data, dataDir),
    ...shiftFiles(settings.shift, dataDir),
  ],
  weights: ({ settings }) => settings.data.frozen?.network,
  seconds({ settings: { data, network, training } }) {
    const { speed, rows } = PACE[network.form];
    const perEpoch = data.trainPerClass ? data.trainPerClass * (data.classes?.length ?? 10) : rows;
    return ((training.epochs + 0.5) * perEpoch) / speed;
  },
  loads({ settings: { network, model, training, validation } }) {
    const rows = training.epochs * PACE[network.form].rows * (1 - validation);
    const passes = model.kind === 'prior-network' ? 2 : 1;
    const side = network.form === 'resnet-18' ? 32 : 28;
    return networkLoad(network.form, side, { batchSize: training.batchSize, rows }, { passes });
  },
};

/** Trains one classifier, and measures all that any table reads of it. */
export const classifierJob = defineExperiment<ClassifierSettings, ClassifierDetails>({
  ...TRAINING,
  name: 'gem-classifier',
  async execute(run, context) {
    const { evaluate } = await import('./evaluate.ts');
    return withTrained(run, context, (model, data) => evaluate(model, data, run.settings, context.dataDir));
  },
});

/** Trains one classifier, and measures only its accuracy on the validation rows. */
export const trialJob = defineExperiment<ClassifierSettings>({
  ...TRAINING,
  name: 'gem-trial',
  execute: (run, context) =>
    withTrained(run, context, async (model, { validation, inputsOf }) => ({
      metrics: await trialMetrics(model, await inputsOf(validation.inputs), validation.labels),
      details: null,
    })),
});
