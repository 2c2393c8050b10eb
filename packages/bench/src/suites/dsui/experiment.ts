import type { LabelledImages } from '../../data/images/batches.ts';
import { splitValidation } from '../../data/images/stratified.ts';
import { defineExperiment, type Experiment, type Job, type RunContext } from '../../runs/experiment.ts';
import type { Run } from '../../runs/run.ts';
import { type DetectionData, detectionFiles, loadDetectionData } from '../shared/detection-data.ts';
import type { Model } from '../shared/model.ts';
import { networkLoad } from '../shared/network-loads.ts';
import { chosenRate, type RateGrid, TRIAL_SEED, TRIAL_SHARE, trialsOf } from '../shared/rates.ts';
import { trialMetrics } from '../shared/trial-metrics.ts';
import type { Details, Method, Settings, Setup, Variant } from './settings.ts';

function estimateSeconds({ method, backbone, settings }: Run<Settings>): number {
  const { data, network, training, rows } = settings;
  const work =
    (network.width * (data.size ?? 28)) ** 2 * ({ 'small-cnn': 2e-10, frozen: 0 }[String(backbone)] ?? 4e-9);
  return 1 + rows * training.epochs * (1e-4 + work) * (['softmax', 'ds-ui'].includes(method) ? 1 : 2);
}

/** Trains a run's classifier on these rows, and hands it to `measure`. */
async function withTrained<Result>(
  run: Run<Settings>,
  context: RunContext,
  data: DetectionData,
  { inputs, labels }: LabelledImages,
  measure: (model: Model) => Promise<Result>,
): Promise<Result> {
  const { buildModel, fitOptions } = await import('./build-model.ts');
  const model = buildModel(run, data);
  try {
    const options = await context.training(await fitOptions(run, data));
    await model.fit({ inputs: await data.inputsOf(inputs), labels }, options);
    return await measure(model);
  } finally {
    model.dispose();
  }
}

const TRAINING: Omit<Experiment<Settings, null>, 'name' | 'execute'> = {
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
};

const declare = defineExperiment<Settings, Details>({
  ...TRAINING,
  name: 'dsui',
  async execute(run, context) {
    const { evaluate } = await import('./evaluate.ts');
    const data = await loadDetectionData(run.dataset, run.settings.data, context.dataDir);
    return withTrained(run, context, data, data.train, (model) => evaluate(model, run, data));
  },
});

const declareTrial = defineExperiment<Settings>({
  ...TRAINING,
  name: 'dsui-trial',
  async execute(run, context) {
    const data = await loadDetectionData(run.dataset, run.settings.data, context.dataDir);
    const { train, validation } = splitValidation(data.train, TRIAL_SHARE, run.seed);
    return withTrained(run, context, data, train, async (model) => ({
      metrics: await trialMetrics(model, await data.inputsOf(validation.inputs), validation.labels),
      details: null,
    }));
  },
});

const rateEntry = ({ dataset }: Setup, method: Method): string => `dsui, ${dataset}, ${method}`;

function withRate({ settings }: Setup, learningRate = settings.training.learningRate): Settings {
  return { ...settings, training: { ...settings.training, learningRate } };
}

/** One training for each seed. Each reports every figure that any table or chart reads. */
export function trainingJobs(setup: Setup, method: Method, variant?: Variant): Job<Details>[] {
  const { dataset, backbone, rates, seeds } = setup;
  const settings = { ...withRate(setup, rates && chosenRate(rateEntry(setup, method), rates)), variant };
  // The ablations are read for their mistakes alone, and an attack through a frozen network is costly.
  if (variant && settings.data.frozen) settings.figures = undefined;
  return seeds.map((seed) => declare({ method, dataset, backbone, settings, seed }));
}

/** The trials of these methods' learning rates on a setup, as entries. They read no OOD set. */
export function setupTrials(setup: Setup, methods: readonly Method[]): [string, Record<string, Job>][] {
  const { dataset, backbone, rates } = setup;
  const data = { ...setup.settings.data, ood: {} };
  return (rates ? methods : []).map((method) => [
    rateEntry(setup, method),
    trialsOf(rates as RateGrid, (rate) => {
      const settings = { ...withRate(setup, rate), data };
      return declareTrial({ method, dataset, backbone, settings, seed: TRIAL_SEED });
    }),
  ]);
}
