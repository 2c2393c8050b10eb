import { splitValidation } from '../../data/images/stratified.ts';
import { defineExperiment, type ExperimentContext } from '../../runs/experiment.ts';
import type { Run } from '../../runs/run.ts';
import { costsOf, networkLoad } from '../shared/costs.ts';
import { detectionFiles, loadDetectionData } from '../shared/detection-data.ts';
import { outliersFor } from '../shared/training-outliers.ts';
import type { ClassifierDetails } from './evaluate.ts';
import type { ClassifierSettings } from './settings.ts';
import { shiftFiles } from './shift.ts';

/** Trains a run's classifier for a fixed number of epochs. */
export async function trainClassifier(
  { dataset, settings, seed }: Run<ClassifierSettings>,
  context: ExperimentContext,
) {
  const { sequential, standardize } = await import('@uq/tensor-utils/nn');
  const { buildBackbone, buildModel } = await import('./build-model.ts');
  const loaded = await loadDetectionData(dataset, settings.data, context.dataDir);
  const data = { ...loaded, ...splitValidation(loaded.train, settings.validation, seed) };
  const { inputs, labels, classNames } = data.train;
  const backbone = sequential(
    standardize(data.mean, data.deviation),
    buildBackbone(settings.network, inputs.shape[1], data.mean.length),
  );
  const model = context.own(buildModel(settings.model, { classes: classNames.length, backbone, seed }));
  const outliers = () =>
    outliersFor(settings.data.frozen ? loaded.train.inputs : inputs, settings.data, seed);
  const options = await context.training({
    ...settings.training,
    optimizer: { name: 'adamw', weightDecay: 1e-4 },
    clipNorm: 1,
    ...(settings.model.kind === 'prior-network' && { outliers: await data.inputsOf(outliers()) }),
  });
  await model.fit({ inputs: await data.inputsOf(inputs), labels }, options);
  return { model, data };
}

/** Trains one classifier, and measures all that any table reads of it. */
export const classifierJob = defineExperiment<ClassifierSettings, ClassifierDetails>({
  name: 'gem-classifier',
  revision: 1,
  trains: true,
  files: ({ dataset, settings }, dataDir) => [
    ...detectionFiles(dataset, settings.data, dataDir),
    ...shiftFiles(settings.shift, dataDir),
  ],
  weights: ({ settings }) => settings.data.frozen?.network,
  ...costsOf(({ dataset, settings: { data, network, model, training, validation } }) => {
    const [side, full] = dataset === 'cifar-10' ? [32, 50_000] : [28, 60_000];
    const images = data.trainPerClass ? data.trainPerClass * (data.classes?.length ?? 10) : full;
    const rows = training.epochs * images * (1 - validation);
    const passes = model.kind === 'prior-network' ? 2 : 1;
    return [networkLoad(network.form, side, { ...training, ...network, rows, passes })];
  }),
  async execute(run, context) {
    const { evaluate } = await import('./evaluate.ts');
    const { model, data } = await trainClassifier(run, context);
    return evaluate(model, data, run.settings, context.dataDir);
  },
});
