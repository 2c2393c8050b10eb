import { createRandom } from '@uq/tensor-utils';
import type { SuiteOptions } from '../../runs/profile.ts';
import type { OodSource } from '../shared/detection-data.ts';
import { FROZEN_RESNET, frozenNote } from '../shared/frozen.ts';
import { type RateGrid, ratesNote } from '../shared/rates.ts';
import type { Method, Settings, Setup } from './settings.ts';

/** The OOD sets that are not data sets of the paper's, by their names in metrics. */
export const NOISE = 'Uniform noise';
export const HELD_OUT = 'Held-out classes';

/** The paper's data sets: the classes, the training rows, and the epochs and cycle of the paper's schedule. */
export const DATA = {
  'CIFAR-10': { dataset: 'cifar-10', classes: 10, rows: 50_000, epochs: 100, cycle: 70, size: 32 },
  'CIFAR-100': { dataset: 'cifar-100', classes: 100, rows: 50_000, epochs: 100, cycle: 70, size: 32 },
  SVHN: { dataset: 'svhn', classes: 10, rows: 73_257, epochs: 40, cycle: 30, size: 32 },
  TIM: { dataset: 'tiny-imagenet', classes: 200, rows: 100_000, epochs: 120, cycle: 80, size: 64 },
} as const;

type DataName = keyof typeof DATA;
const DATA_NAMES = Object.keys(DATA) as DataName[];

/** The paper's two networks. */
export const NETWORKS = { VGG16: 'vgg16', ResNet18: 'resnet18' } as const;

/** The known classes of Table 3's two splits. */
export const KNOWN_CLASSES = { 'CIFAR-10': 6, TIM: 20 } as const;

/** What a profile runs. */
export interface Protocol {
  /** The scale and each stand-in, for every table's notes. */
  note: string;
  /** Table 2 and Figure 3. */
  closed: Setup[];
  /** Table 1. */
  ablation: Setup;
  /** Table 3. */
  splits: Setup[];
  /** Table 4. */
  noise: Setup;
  /** Figures 4, 6 and 7. */
  featured: Setup;
  /** The paper does not use MNIST. Its rows show DS-UI on a network that two cores can train to the end. */
  mnist?: Setup;
  /** What a profile leaves out. */
  leavesOut?: { methods: Method[]; ablations?: RegExp; reason: string };
}

/** One fixed draw of the known classes, with the others as the only OOD set. */
function splitSetup(setup: Setup, classes: number, known: number): Setup {
  const order = Array.from(createRandom(0).permutation(classes));
  const { data, rows } = setup.settings;
  const ood = {
    [HELD_OUT]: { dataset: setup.dataset, classes: order.slice(known), perClass: data.testPerClass },
  };
  return {
    ...setup,
    data: `${setup.data} (${known} + ${classes - known} classes)`,
    settings: {
      ...setup.settings,
      data: { ...data, classes: order.slice(0, known), ood },
      rows: (rows * known) / classes,
      figures: undefined,
    },
  };
}

/** Figure 5's ten pairs: each set against the others, less the two CIFAR sets against each other. */
function oodSets(name: DataName, perSet: number | undefined): Record<string, OodSource> {
  const others = DATA_NAMES.filter(
    (other) => other !== name && !(other.startsWith('CIFAR') && name.startsWith('CIFAR')),
  );
  const sets = others.map((other) => [
    other,
    { dataset: DATA[other].dataset, perClass: perSet && perSet / DATA[other].classes },
  ]);
  return {
    ...Object.fromEntries(sets),
    ...(name === 'CIFAR-100' && { [NOISE]: { uniformNoise: perSet ?? 10_000 } }),
  };
}

/** The paper's grid of data sets and networks, at the size that `scale` gives. */
function gridProtocol(
  note: string,
  seeds: readonly number[],
  scale: { settings(name: DataName): Settings; oodRows?: number; attackRows: number; plotRows: number },
): Protocol {
  const { oodRows, attackRows, plotRows } = scale;
  const setup = (data: DataName, network: keyof typeof NETWORKS): Setup => {
    const settings = scale.settings(data);
    if (network === 'ResNet18') settings.data.ood = oodSets(data, oodRows);
    if (network === 'ResNet18' && data === 'CIFAR-10')
      settings.figures = { ood: 'SVHN', attackRows, plotRows };
    return { data, network, dataset: DATA[data].dataset, backbone: NETWORKS[network], settings, seeds };
  };
  return {
    note,
    closed: DATA_NAMES.flatMap((data) => [setup(data, 'VGG16'), setup(data, 'ResNet18')]),
    ablation: setup('CIFAR-10', 'VGG16'),
    splits: (['CIFAR-10', 'TIM'] as const).map((data) =>
      splitSetup(setup(data, 'ResNet18'), DATA[data].classes, KNOWN_CLASSES[data]),
    ),
    noise: setup('CIFAR-100', 'ResNet18'),
    featured: setup('CIFAR-10', 'ResNet18'),
  };
}

function paperProtocol(seeds: readonly number[] = [0, 1, 2, 3, 4]): Protocol {
  const note =
    "The paper's protocol: full data sets, VGG16 and ResNet18 with two hidden layers of 2,048 units, and Adam on the one-cycle " +
    "schedule for 100 epochs (SVHN 40, TIM 120). The batch of 256, the dropout of 0.7 and the crops and flips are from the authors' code.";
  const settings = (name: DataName): Settings => {
    const { size, epochs, cycle, rows } = DATA[name];
    const augment = { crop: 4, flip: name !== 'SVHN' };
    const training = { epochs, cycle, batchSize: 256, learningRate: 7.5e-4, weightDecay: 5e-4, augment };
    return {
      data: { size, channels: 3 },
      network: { width: 64, hidden: 2048, dropout: 0.7 },
      training,
      passes: 10,
      rows,
    };
  };
  return gridProtocol(note, seeds, { settings, attackRows: 10_000, plotRows: 1000 });
}

function cpuProtocol(seeds: readonly number[] = [0, 1, 2, 3, 4]): Protocol {
  const rates: RateGrid = [0.003, 0.001, 0.01];
  const note =
    'Two hidden layers of 256 units, or SDE-Net at its published width of 64, train for 10 epochs on the features of at most 15,000 images (CIFAR-100: 20 epochs on ' +
    `5,000), and are tested on at most 4,000, against at most 2,000 OOD images. ${frozenNote(FROZEN_RESNET)} ${ratesNote(rates)}`;
  const settings = (name: DataName): Settings => {
    const { classes, size } = DATA[name];
    const [rows, epochs] = name === 'CIFAR-100' ? [5000, 20] : [15_000, 10];
    return {
      data: {
        size,
        channels: 3,
        trainPerClass: rows / classes,
        testPerClass: 4000 / classes,
        frozen: FROZEN_RESNET,
      },
      network: { width: 64, hidden: 256, dropout: 0.3 },
      training: { epochs, cycle: 0.7 * epochs, batchSize: 256, learningRate: rates[0], weightDecay: 5e-4 },
      passes: 10,
      rows,
    };
  };
  const grid = gridProtocol(note, seeds, { settings, oodRows: 2000, attackRows: 100, plotRows: 400 });
  const frozen = (setup: Setup): Setup => ({ ...setup, backbone: 'frozen', rates });
  const mnist: Setup = {
    data: 'MNIST',
    network: 'small CNN',
    dataset: 'mnist',
    backbone: 'small-cnn',
    settings: {
      data: { ood: { KMNIST: { dataset: 'kmnist' }, 'Fashion-MNIST': { dataset: 'fashion-mnist' } } },
      network: { width: 16, hidden: 128, dropout: 0 },
      training: {
        epochs: 3,
        cycle: 2.1,
        batchSize: 128,
        learningRate: rates[0],
        weightDecay: 5e-4,
        augment: { crop: 1 },
      },
      rows: 60_000,
    },
    rates,
    seeds,
  };
  return {
    note,
    closed: grid.closed.filter(({ network }) => network === 'ResNet18').map(frozen),
    ablation: frozen(grid.featured),
    splits: grid.splits.map(frozen),
    noise: frozen(grid.noise),
    featured: frozen(grid.featured),
    leavesOut: { methods: [], reason: 'There is no pretrained VGG16, so it needs the paper profile.' },
    mnist,
  };
}

function quickProtocol(seeds: readonly number[] = [0, 1]): Protocol {
  const dataset = 'fashion-sample';
  const corrupted = (name: 'rotate' | 'invert'): OodSource => ({
    dataset,
    perClass: 50,
    corruption: { name, severity: 5 },
  });
  const ood = { Rotated: corrupted('rotate'), Inverted: corrupted('invert'), [NOISE]: { uniformNoise: 500 } };
  const setup: Setup = {
    data: 'Fashion-MNIST sample',
    network: 'small CNN',
    dataset,
    backbone: 'small-cnn',
    settings: {
      data: { size: 16, testPerClass: 100, ood },
      network: { width: 8, hidden: 64, dropout: 0.1 },
      training: { epochs: 2, cycle: 1.8, batchSize: 64, learningRate: 0.01, weightDecay: 0 },
      passes: 5,
      figures: { ood: 'Rotated', attackRows: 128, plotRows: 200 },
      rows: 8000,
    },
    seeds,
  };
  return {
    note:
      "Stand-in for all of the paper's data sets and networks: a two-convolution CNN, trained for 2 epochs on 8,000 Fashion-MNIST " +
      'images shrunk to 16 × 16 and tested on 1,000. Rotated and inverted test images stand in for other data sets.',
    closed: [setup],
    ablation: setup,
    splits: [splitSetup(setup, 10, 6)],
    noise: setup,
    featured: setup,
    leavesOut: {
      methods: ['dpn', 'sde-net'],
      ablations: /K = [24]|Reg|no negative|printed|authors/,
      reason: 'The quick profile leaves this out.',
    },
  };
}

/** What the profile runs. */
export function protocolFor({ profile, seeds }: SuiteOptions): Protocol {
  return { quick: quickProtocol, cpu: cpuProtocol, paper: paperProtocol }[profile](seeds);
}

/** Figure 5's pairs of an in-domain and an OOD set. `task` is the OOD set's name in metrics. */
export function oodPairs({ closed }: Protocol): { name: string; setup: Setup; task: string }[] {
  return closed.flatMap((setup) =>
    Object.keys(setup.settings.data.ood ?? {})
      .filter((task) => task !== NOISE)
      .map((task) => ({ name: `${setup.data} → ${task}`, setup, task })),
  );
}
