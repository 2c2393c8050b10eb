import { defineExperiment, type Job } from '../../runs/experiment.ts';
import { costsOf, networkLoad } from '../shared/costs.ts';
import { detectionFiles, loadDetectionData } from '../shared/detection-data.ts';
import { withChosenRate } from '../shared/rates.ts';
import type { Details } from './evaluate.ts';
import { type Method, type Settings, type Setup, TRAININGS, type Variant } from './settings.ts';

/** The methods that give one score, from several trainings. */
const OPEN_SET = {
  'g-openmax': async () => (await import('./g-openmax.ts')).trainGOpenMax,
  c2ae: async () => (await import('./c2ae.ts')).trainC2ae,
  gdosr: async () => (await import('./gdosr.ts')).trainGdosr,
};

const declare = defineExperiment<Settings, Details>({
  name: 'dsui',
  revision: 3,
  trains: true,
  files: ({ dataset, settings }, dataDir) => detectionFiles(dataset, settings.data, dataDir),
  weights: ({ settings }) => settings.data.frozen?.network,
  ...costsOf(({ method, backbone, settings: { data, network, training, rows } }) => {
    const name = method === 'sde-net' && !data.frozen ? method : String(backbone);
    const side = data.size ?? 28;
    const length = { ...training, ...network, rows: rows * training.epochs };
    return TRAININGS[method as Method].map((passes) => networkLoad(name, side, { ...length, passes }));
  }),
  async execute(run, context) {
    const { evaluate, measureTests } = await import('./evaluate.ts');
    const { Trainer } = await import('./trainer.ts');
    const data = await loadDetectionData(run.dataset, run.settings.data, context.dataDir);
    const trainer = new Trainer(run, context, data);
    const train = await OPEN_SET[run.method as keyof typeof OPEN_SET]?.();
    if (!train) return evaluate(await trainer.classifier(), run, data);
    return { metrics: (await measureTests(await train(trainer), data)).metrics, details: null };
  },
});

/** A method's entry in `rates.json`. The classifiers of the open-set methods have the rate of the plain one. */
export function rateEntry({ dataset, backbone }: Setup, method: Method): string {
  return `dsui, ${dataset}, ${backbone}, ${method in OPEN_SET ? 'softmax' : method}`;
}

/** One training for each seed. Each reports every figure that any table or chart reads. */
export function trainingJobs(setup: Setup, method: Method, variant?: Variant): Job<Details>[] {
  const { dataset, backbone, rates, seeds } = setup;
  const training = withChosenRate(setup.settings.training, rateEntry(setup, method), rates);
  const settings = { ...setup.settings, training, variant };
  // The ablations are in no figure, and an attack through a frozen network is costly.
  if (variant && settings.data.frozen) settings.figures = undefined;
  return seeds.map((seed) => declare({ method, dataset, backbone, settings, seed }));
}
