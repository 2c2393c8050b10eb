import type { Profile } from '../../runs/profile.ts';
import type { JsonObject } from '../../runs/run.ts';
import type { ProtocolKind } from '../../tables/table.ts';
import type { DataSettings } from '../shared/detection-data.ts';
import { FROZEN_RESNET, frozenNote } from '../shared/frozen.ts';
import type { RateGrid } from '../shared/rates.ts';
import { SMALL_RESNET } from '../shared/small-resnet.ts';
import type { ClassifierSettings, NetworkSettings } from './settings.ts';

/** The paper's two in-distribution sets. */
export type IdSet = 'mnist' | 'cifar';

/** The paper's five OOD sets, each with the one that it is tested against and the paper's name for that pair. */
export const PAIRS = {
  kmnist: { idSet: 'mnist', title: 'MNIST → KMNIST' },
  fashion: { idSet: 'mnist', title: 'MNIST → FMNIST' },
  svhn: { idSet: 'cifar', title: 'CIFAR-10 → SVHN' },
  cifar100: { idSet: 'cifar', title: 'CIFAR-10 → CIFAR-100' },
  tiny: { idSet: 'cifar', title: 'CIFAR-10 → Tiny ImageNet' },
} as const;

/** One of the paper's OOD sets, or what stands in for it. */
export type Pair = keyof typeof PAIRS;

/** How every method is trained and tested on one in-distribution set. */
export interface Protocol extends Omit<ClassifierSettings, 'network' | 'model'> {
  kind: ProtocolKind;
  seeds: readonly number[];
  /** The methods that are run. Default: all. */
  methods?: readonly string[];
  dataset: string;
  network: Omit<NetworkSettings, 'spectralNorm'>;
  /** Each method has the best of these learning rates, in place of that of `training`. */
  rates?: RateGrid;
  /** The final weight of the annealed KL term of EDL, I-EDL and R-EDL, in place of their authors' 1. */
  klWeight?: number;
  /** The options that all GEM variants share. */
  gem: JsonObject;
  /** The data and the network, for a table's notes. */
  note: string;
  /** The names of the pairs that stand in for the paper's. */
  standIns?: Partial<Record<Pair, string>>;
}

/** The hidden layers of the authors' code, and the first value of its temperature. */
export const AUTHORS_HEAD = {
  hidden: { energy: [1024, 512, 256, 512], gate: [512, 512, 256], router: [256, 128], heads: [512, 256] },
  hiddenDropout: 0.03,
  temperature: 1,
};

const SEVERITIES = [1, 2, 3, 4, 5];
const MNIST_OOD = { kmnist: { dataset: 'kmnist' }, fashion: { dataset: 'fashion-mnist' } };
const CIFAR_OOD = {
  svhn: { dataset: 'svhn' },
  cifar100: { dataset: 'cifar-100' },
  tiny: { dataset: 'tiny-imagenet' },
};
/** At their authors' weight, a run of a few epochs ends with no evidence for any class. */
const SHORT_RUN_KL = 0.1;
/** Table 6. */
const LOSS_WEIGHTS = { mnist: { kl: 1e-3, fisher: 0.3 }, cifar: { kl: 1e-4, fisher: 0.1 } };

/** GEM as printed. The virtual outliers start after the share of the run that the paper's 10 epochs are. */
function printedGem(idSet: IdSet): JsonObject {
  const warmup = idSet === 'mnist' ? 0.2 : 0.1;
  return {
    lossWeights: LOSS_WEIGHTS[idSet],
    density: { standardize: false, inTraining: true },
    virtualOutliers: { warmup, rows: 5000, candidates: 20, spread: 1 },
  };
}

const AS_PUBLISHED = { kind: 'paper', seeds: [0, 1, 2, 3, 42], balanced: false, dropoutPasses: 10 } as const;

const PAPER = {
  mnist: {
    ...AS_PUBLISHED,
    dataset: 'mnist',
    data: { ood: MNIST_OOD },
    network: { form: 'three-block-cnn', width: 64, dropout: 0.05 },
    training: { epochs: 50, batchSize: 64, learningRate: 5e-4, schedule: 'cosine', precision: 'bfloat16' },
    validation: 0,
    shift: { official: 'mnist-c', severities: [3], rows: 10_000 },
    gem: { ...printedGem('mnist'), ...AUTHORS_HEAD },
    note: 'MNIST: a CNN of three 5 × 5 convolutions, for 50 epochs.',
  },
  cifar: {
    ...AS_PUBLISHED,
    dataset: 'cifar-10',
    data: { ood: CIFAR_OOD },
    network: { form: 'resnet-18', width: 64, dropout: 0.1 },
    training: {
      epochs: 100,
      batchSize: 128,
      learningRate: 1e-3,
      schedule: 'cosine',
      augment: { crop: 4, flip: true },
      precision: 'bfloat16',
    },
    validation: 0.05,
    shift: { official: 'cifar-10-c', severities: SEVERITIES, rows: 10_000 },
    supportRows: 10_000,
    gem: { ...printedGem('cifar'), ...AUTHORS_HEAD },
    note: 'CIFAR-10: ResNet-18, for 100 epochs on 95% of the training images.',
  },
} satisfies Record<IdSet, Protocol>;

const RATES: RateGrid = [0.003, 0.001, 0.01];

const SHORT_RUN = { seeds: [0, 1, 2, 3, 4], rates: RATES, balanced: true, klWeight: SHORT_RUN_KL };

const CPU: Record<IdSet, Protocol> = {
  mnist: {
    ...PAPER.mnist,
    ...SHORT_RUN,
    kind: 'smaller network',
    network: { form: 'small-cnn', width: 16, dropout: 0.05 },
    training: { epochs: 2, batchSize: 256, learningRate: RATES[0], schedule: 'one-cycle' },
    shift: { ...PAPER.mnist.shift, rows: 200 },
    dropoutPasses: 3,
    gem: printedGem('mnist'),
    note: "MNIST: a CNN of two convolutions (16 and 32 channels, 128 features) from nothing, for 2 epochs in place of the paper's 50.",
  },
  cifar: {
    ...PAPER.cifar,
    ...SHORT_RUN,
    kind: 'frozen features',
    data: { trainPerClass: 1500, testPerClass: 400, ood: CIFAR_OOD, frozen: FROZEN_RESNET },
    network: { form: 'perceptron', width: 256, dropout: 0.1 },
    training: { epochs: 10, batchSize: 256, learningRate: RATES[0], schedule: 'one-cycle' },
    shift: { ...PAPER.cifar.shift, rows: 100 },
    supportRows: 400,
    gem: printedGem('cifar'),
    note:
      'CIFAR-10: a hidden layer of 256 units and the head train for 10 epochs on the features of at most 14,250 images. ' +
      `They are tested on at most 4,000, and on whatever part of each OOD set is at hand. ${frozenNote(FROZEN_RESNET)}`,
  },
};

/** The cpu profile's networks that train whole and at length. */
export const WHOLE: Record<IdSet, Protocol> = {
  mnist: {
    ...PAPER.mnist,
    seeds: SMALL_RESNET.seeds,
    methods: ['DAEDL', 'GEM-MIX', 'GEM-FI', 'GEM-FI, our defaults'],
    training: { ...PAPER.mnist.training, precision: undefined },
    shift: undefined,
  },
  cifar: {
    kind: 'smaller network',
    seeds: SMALL_RESNET.seeds,
    dataset: 'cifar-10',
    data: { ...SMALL_RESNET.data, ood: { svhn: CIFAR_OOD.svhn, cifar100: CIFAR_OOD.cifar100 } },
    network: { ...PAPER.cifar.network, width: SMALL_RESNET.width },
    training: { ...SMALL_RESNET.training, learningRate: 1e-3, schedule: 'cosine' },
    validation: 0,
    balanced: true,
    gem: printedGem('cifar'),
    note: SMALL_RESNET.note,
  },
};

const KNOWN = [0, 1, 2, 5, 7, 8];
const SAMPLE = 'fashion-sample';
const SAMPLE_DATA: DataSettings = {
  classes: KNOWN,
  trainPerClass: 800,
  testPerClass: 200,
  ood: {
    svhn: { dataset: SAMPLE, classes: KNOWN, perClass: 200, corruption: { name: 'rotate', severity: 5 } },
    cifar100: { dataset: SAMPLE, classes: [3, 4, 6, 9] },
    tiny: { dataset: SAMPLE, classes: KNOWN, perClass: 200, corruption: { name: 'invert', severity: 5 } },
  },
};

const QUICK: Protocol = {
  kind: 'smaller network',
  seeds: [0, 1],
  methods: ['Softmax', 'EDL', 'CEDL', 'DAEDL', 'GEM-CORE', 'GEM-MIX', 'GEM-FI', 'GEM-FI, our defaults'],
  dataset: SAMPLE,
  data: SAMPLE_DATA,
  network: { form: 'small-cnn', width: 8, dropout: 0.05 },
  training: { epochs: 2, batchSize: 64, learningRate: 0.01, schedule: 'one-cycle' },
  validation: 0.1,
  balanced: true,
  shift: { severities: SEVERITIES, rows: 25 },
  dropoutPasses: 3,
  supportRows: 300,
  klWeight: SHORT_RUN_KL,
  gem: printedGem('cifar'),
  note:
    'Six classes of the Fashion-MNIST sample stand in for CIFAR-10, and a CNN of two convolutions, trained for 2 epochs, for ResNet-18. ' +
    "The quoted values are the paper's, on its own data.",
  standIns: { svhn: 'Fashion → rotated', cifar100: 'Fashion → other classes', tiny: 'Fashion → inverted' },
};

/** Each profile's protocols. `quick` has nothing that stands in for MNIST. */
export const PROTOCOLS: Record<Profile, { mnist?: Protocol; cifar: Protocol }> = {
  quick: { cifar: QUICK },
  cpu: CPU,
  paper: PAPER,
};
