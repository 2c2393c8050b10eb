// What each option does to coverage and size on stored logits: the tables of the manual's conformal pages.
// Usage: tsx benchmarks/conformal/variants.ts DATA_FOLDER
import { type CalibrateOptions, calibrate } from '@uq/conformal';
import { printTable } from '../support/report.ts';
import { evenAndOdd, type Halves } from './even-and-odd.ts';

const [dataDir] = process.argv.slice(2);
const MODELS = ['cifar10-resnet20', 'cifar100-resnet20', 'cifar100-repvgg-a2', 'imagenet-nips17-mobilenetv2'];
const CAT_AND_DOG = [3, 5];

function cell({ calibration, outputs, labels }: Halves, options: CalibrateOptions): string {
  const { coverage, meanSize } = calibrate(calibration, options).evaluate(outputs, labels);
  return `${coverage.toFixed(3)} / ${meanSize.toFixed(2)}`;
}

function printVariants(names: string[], models: Halves[], variants: CalibrateOptions[]): void {
  const rows = variants.map((options) => [
    JSON.stringify(options),
    ...models.map((model) => cell(model, options)),
  ]);
  printTable([['coverage / mean size', ...names], ...rows]);
}

const models = await Promise.all(MODELS.map((name) => evenAndOdd(name, dataDir)));
const methods = ['ecp', 'lac', 'aps', 'raps', 'saps', 'margin', 'topk', 'base', 'auto'] as const;
printVariants(
  MODELS,
  models,
  methods.map((method) => ({ method })),
);
printVariants(MODELS, models, [
  { epsilon: 0 },
  { temperature: 'fit' },
  { evidence: 'softplus' },
  { evidence: 'exp' },
  { utility: 'uniform' },
]);
printVariants(MODELS, models, [{ conditionOn: 'class' }, { conditionOn: 'cluster' }, { delta: 0.1 }]);
printVariants(
  [`${MODELS[0]}, cats and dogs`],
  [await evenAndOdd(MODELS[0], dataDir, CAT_AND_DOG)],
  [{ alpha: 0.05 }, { alpha: 0.05, epsilon: 0 }, { alpha: 0.05, method: 'lac' }],
);
