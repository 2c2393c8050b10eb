import { defineExperiment, type ExperimentContext, type Job } from '../../runs/experiment.ts';
import type { Run } from '../../runs/run.ts';
import { type DetectionData, detectionFiles, loadDetectionData } from '../shared/detection-data.ts';
import type { Model } from '../shared/model.ts';
import { networkLoad } from '../shared/network-loads.ts';
import { chosenRate } from '../shared/rates.ts';
import type { Details, Method, Settings, Setup, Variant } from './settings.ts';

function estimateSeconds({ method, backbone, settings }: Run<Settings>): number {
  const { data, network, training, rows } = settings;
  const work =
    (network.width * (data.size ?? 28)) ** 2 * ({ 'small-cnn': 2e-10, frozen: 0 }[String(backbone)] ?? 4e-9);
  return 1 + rows * training.epochs * (1e-4 + work) * (['softmax', 'ds-ui'].includes(method) ? 1 : 2);
}

/** Trains a run's classifier on these rows. */
export async function trainModel(
  run: Run<Settings>,
  context: ExperimentContext,
  data: DetectionData,
  { inputs, labels } = data.train,
): Promise<Model> {
  const { buildModel, fitOptions } = await import('./build-model.ts');
  const model = context.own(buildModel(run, data));
  const options = await context.training(await fitOptions(run, data));
  await model.fit({ inputs: await data.inputsOf(inputs), labels }, options);
  return model;
}

const declare = defineExperiment<Settings, Details>({
  name: 'dsui',
  revision: 2,
  trains: true,
  files: ({ dataset, settings }, dataDir) => detectionFiles(dataset, settings.data, dataDir),
  weights: ({ settings }) => settings.data.frozen?.network,
  seconds: estimateSeconds,
  loads: ({ method, backbone, settings: { data, training, rows } }) =>
    networkLoad(
      method === 'sde-net' ? method : String(backbone),
      data.size ?? 28,
      { batchSize: training.batchSize, rows: rows * training.epochs },
      { passes: method === 'dpn' || method === 'rkl' ? 2 : 1 },
    ),
  async execute(run, context) {
    const { evaluate } = await import('./evaluate.ts');
    const data = await loadDetectionData(run.dataset, run.settings.data, context.dataDir);
    return evaluate(await trainModel(run, context, data), run, data);
  },
});

/** A method's entry in `rates.json`. */
export const rateEntry = ({ dataset }: Setup, method: Method): string => `dsui, ${dataset}, ${method}`;

/** One training for each seed. Each reports every figure that any table or chart reads. */
export function trainingJobs(setup: Setup, method: Method, variant?: Variant): Job<Details>[] {
  const { dataset, backbone, rates, seeds } = setup;
  const { training } = setup.settings;
  const learningRate = rates ? chosenRate(rateEntry(setup, method), rates) : training.learningRate;
  const settings = { ...setup.settings, training: { ...training, learningRate }, variant };
  // The ablations are read for their mistakes alone, and an attack through a frozen network is costly.
  if (variant && settings.data.frozen) settings.figures = undefined;
  return seeds.map((seed) => declare({ method, dataset, backbone, settings, seed }));
}
