import { calibrate } from '@uq/conformal';
import { createRandom, deriveSeed, type MatrixInput, readMatrix } from '@uq/tensor-utils';
import { accuracy } from '@uq/tensor-utils/metrics';
import { valuesAt } from '../../arrays/values-at.ts';
import { hubNetworkOf, loadLogits, logitFiles } from '../../data/logit-sets.ts';
import { defineExperiment, type RunContext } from '../../runs/experiment.ts';
import type { Metrics, Run } from '../../runs/run.ts';
import type { Planned } from '../shared/cells.ts';
import { rememberLast } from '../shared/remember-last.ts';
import { sampleCnnJob } from './sample-cnn-experiment.ts';
import type { Source, Study } from './sources.ts';

/** The share of the rows that calibrates (Section 4.1). The rest are predicted. */
const CALIBRATION_SHARE = 0.3;
/** The share of those that is set aside where λ is chosen. */
const TUNING_SHARE = 0.3;

/** A conformal method with its settings. */
export type Variant = {
  method: 'base' | 'aps' | 'raps' | 'lac' | 'ecp';
  /** Of several, the one with the lowest SSCV on rows set aside. */
  lambda?: number | readonly number[];
  kReg?: number;
};

/** RAPS with the paper's k_reg. */
export function raps(lambda: Variant['lambda']): Variant {
  return { method: 'raps', lambda, kReg: 5 };
}

/** The methods of the efficiency tables and of Figures 2 and 3, by the paper's names. */
export const METHODS = {
  Base: { method: 'base' },
  APS: { method: 'aps' },
  RAPS: raps(0.1),
  ECP: { method: 'ecp' },
} as const satisfies Record<string, Variant>;

type Settings = Omit<Variant, 'method'> & { alpha: number; trainingSeed?: number };

type Rows = { outputs: MatrixInput; labels: number[] };
type Fit = (rows: Rows, options: { lambda?: number; temperature?: number }) => ReturnType<typeof calibrate>;

const storedOutputs = rememberLast(loadLogits);

async function outputsFor({ dataset, settings }: Run<Settings>, context: RunContext) {
  if (settings.trainingSeed === undefined) return storedOutputs(dataset, context.dataDir);
  const { labels, logits } = context.outputOf(sampleCnnJob(settings.trainingSeed)).details;
  return { kind: 'logits' as const, outputs: logits[dataset], labels };
}

/** The temperature of these rows, and the λ with the lowest SSCV when calibrated and judged on them. */
function mostAdaptive(lambdas: readonly number[], rows: Rows, fit: Fit): Parameters<Fit>[1] {
  const { temperature } = fit(rows, { lambda: 0 });
  const violations = lambdas.map(
    (lambda) => fit(rows, { lambda, temperature }).evaluate(rows.outputs, rows.labels).sscv,
  );
  return { temperature, lambda: lambdas[violations.indexOf(Math.min(...violations))] };
}

const splitJob = defineExperiment<Settings>({
  name: 'conformal-split',
  revision: 1,
  trains: false,
  files: ({ dataset, settings }, dataDir) =>
    settings.trainingSeed === undefined ? logitFiles(dataset, dataDir) : [],
  weights: ({ dataset }) => hubNetworkOf(dataset),
  needs: ({ settings }) => (settings.trainingSeed === undefined ? [] : [sampleCnnJob(settings.trainingSeed)]),
  seconds: ({ dataset }) => (/^imagenet-(val|v2)/.test(dataset) ? 1 : 0.015),
  async execute(run, context) {
    const { kind, outputs, labels } = await outputsFor(run, context);
    const matrix = readMatrix(outputs, kind);
    // The split depends on the seed alone, so every method sees the same rows.
    const order = Array.from(createRandom(deriveSeed(run.seed, 'split')).permutation(matrix.rows));
    const cut = Math.round(CALIBRATION_SHARE * matrix.rows);
    const { alpha, lambda, kReg } = run.settings;
    const aside = typeof lambda === 'object' ? Math.round(TUNING_SHARE * cut) : 0;
    const pick = (rows: number[]): Rows => ({
      outputs: rows.map((i) => matrix.row(i)),
      labels: valuesAt(labels, rows),
    });
    const [tuning, held, test] = [order.slice(0, aside), order.slice(aside, cut), order.slice(cut)].map(pick);

    const method = run.method as Variant['method'];
    const common = { method, alpha, kReg, temperature: 'fit', seed: run.seed } as const;
    const fit: Fit = ({ outputs, labels }, options) => {
      const rows = kind === 'logits' ? { logits: outputs, labels } : { probabilities: outputs, labels };
      return calibrate(rows, { ...common, ...options });
    };
    const predictor = fit(held, typeof lambda === 'object' ? mostAdaptive(lambda, tuning, fit) : { lambda });
    const found = predictor.evaluate(test.outputs, test.labels);
    const { coverage, meanSize, sscv, sat, bySize, byDifficulty } = found;
    const metrics: Metrics = { accuracy: 100 * accuracy(outputs, labels), coverage, meanSize, sscv, sat };
    for (const [i, stratum] of bySize.entries())
      for (const name of ['count', 'coverage'] as const) metrics[`size${i}.${name}`] = stratum[name];
    for (const [i, stratum] of byDifficulty.entries())
      for (const name of ['count', 'coverage', 'meanSize'] as const)
        metrics[`difficulty${i}.${name}`] = stratum[name];
    return { metrics, details: null };
  },
});

/** One job for each seed: split a source's rows at random, calibrate on one part and evaluate on the other. */
export function splitJobs(source: Source, { method, ...tuning }: Variant, study: Study): Planned {
  if (source.probabilitiesOnly && method === 'ecp')
    return "ECP needs logits, and only this model's probabilities are published.";
  const [{ dataset }, { alpha, seeds, trainingSeed }] = [source, study];
  const backbone = trainingSeed === undefined ? null : 'small-cnn';
  return seeds.map((seed) =>
    splitJob({ method, dataset, backbone, settings: { ...tuning, alpha, trainingSeed }, seed }),
  );
}
