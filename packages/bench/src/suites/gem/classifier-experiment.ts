import { splitValidation } from '@uq/files/internal';
import { defineExperiment } from '../../runs/experiment.ts';
import { detectionFiles, loadDetectionData } from '../shared/detection-data.ts';
import { networkLoad } from '../shared/network-loads.ts';
import { trainingOutliers } from '../shared/training-outliers.ts';
import type { ClassifierDetails } from './evaluate.ts';
import type { ClassifierSettings, NetworkSettings } from './settings.ts';
import { shiftFiles } from './shift.ts';

/** Training images a second on two cores, and the rows of an epoch where the settings do not limit them. */
const PACE: Record<NetworkSettings['form'], { speed: number; rows: number }> = {
  'small-cnn': { speed: 3500, rows: 60_000 },
  'three-block-cnn': { speed: 1000, rows: 60_000 },
  'resnet-18': { speed: 60, rows: 50_000 },
};

/** Trains one classifier for a fixed number of epochs, and measures all that any table reads of it. */
export const classifierJob = defineExperiment<ClassifierSettings, ClassifierDetails>({
  name: 'gem-classifier',
  revision: 1,
  trains: true,
  files: ({ dataset, settings }, dataDir) => [
    ...detectionFiles(dataset, settings.data, dataDir),
    ...shiftFiles(settings.shift, dataDir),
  ],
  seconds({ settings: { data, network, training } }) {
    const { speed, rows } = PACE[network.form];
    const perEpoch = data.trainPerClass ? data.trainPerClass * (data.classes?.length ?? 10) : rows;
    return ((training.epochs + 0.5) * perEpoch) / speed;
  },
  loads({ settings: { network, model, training, validation } }) {
    const rows = training.epochs * PACE[network.form].rows * (1 - validation);
    const passes = model.kind === 'prior-network' ? 2 : 1;
    return networkLoad(
      network.form,
      network.form === 'resnet-18' ? 32 : 28,
      { batchSize: training.batchSize, rows },
      { passes },
    );
  },
  async execute({ dataset, settings, seed }, context) {
    const { sequential, standardize } = await import('@uq/tensor-utils/nn');
    const { buildBackbone, buildModel } = await import('./build-model.ts');
    const { evaluate } = await import('./evaluate.ts');
    const loaded = await loadDetectionData(dataset, settings.data, context.dataDir);
    const data = { ...loaded, ...splitValidation(loaded.train, settings.validation, seed) };
    const { inputs, labels, classNames } = data.train;
    const backbone = sequential(
      standardize(data.mean, data.deviation),
      buildBackbone(settings.network, inputs.shape),
    );
    const model = buildModel(settings.model, { classes: classNames.length, backbone, seed });
    try {
      const options = await context.training({
        ...settings.training,
        optimizer: { name: 'adamw', weightDecay: 1e-4 },
        clipNorm: 1,
        ...(settings.model.kind === 'prior-network' && { outliers: trainingOutliers(inputs, seed) }),
      });
      await model.fit({ inputs, labels }, options);
      return await evaluate(model, data, settings, context.dataDir);
    } finally {
      model.dispose();
    }
  },
});
