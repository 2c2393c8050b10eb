import { defineExperiment, type Job } from '../../runs/experiment.ts';
import type { Run } from '../../runs/run.ts';
import { detectionFiles, loadDetectionData } from '../shared/detection-data.ts';
import { networkLoad } from '../shared/network-loads.ts';
import type { Arena, Details, Method, Settings, Variant } from './settings.ts';

function estimateSeconds({ method, backbone, settings }: Run<Settings>): number {
  const { data, network, training, rows } = settings;
  const work = (network.width * (data.size ?? 28)) ** 2 * (backbone === 'small-cnn' ? 2e-10 : 4e-9);
  return 1 + rows * training.epochs * (1e-4 + work) * (['softmax', 'ds-ui'].includes(method) ? 1 : 2);
}

const declare = defineExperiment<Settings, Details>({
  name: 'dsui',
  revision: 2,
  trains: true,
  files: ({ dataset, settings }, dataDir) => detectionFiles(dataset, settings.data, dataDir),
  seconds: estimateSeconds,
  loads: ({ method, backbone, settings: { data, training, rows } }) =>
    networkLoad(
      method === 'sde-net' ? method : String(backbone),
      data.size ?? 28,
      { batchSize: training.batchSize, rows: rows * training.epochs },
      { passes: method === 'dpn' || method === 'rkl' ? 2 : 1 },
    ),
  async execute(run, context) {
    const { buildModel, fitOptions } = await import('./build-model.ts');
    const { evaluate } = await import('./evaluate.ts');
    const data = await loadDetectionData(run.dataset, run.settings.data, context.dataDir);
    const model = buildModel(run, data);
    try {
      const { inputs, labels } = data.train;
      await model.fit({ inputs, labels }, await context.training(fitOptions(run, data)));
      return await evaluate(model, run, data);
    } finally {
      model.dispose();
    }
  },
});

/** One training for each seed. Each reports every figure that any table or chart reads. */
export function trainingJobs(arena: Arena, method: Method, variant?: Variant): Job<Details>[] {
  const { dataset, backbone, settings, seeds } = arena;
  const sigma = method === 'sde-net' ? settings.sigma : undefined;
  return seeds.map((seed) =>
    declare({ method, dataset, backbone, settings: { ...settings, variant, sigma }, seed }),
  );
}
