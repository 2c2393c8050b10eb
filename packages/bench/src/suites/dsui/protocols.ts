import { createRandom } from '@uq/tensor-utils';
import type { Corruption } from '../../data/corruptions/corrupt.ts';
import type { SuiteOptions } from '../../runs/profile.ts';
import type { ProtocolKind } from '../../tables/table.ts';
import type { OodSource } from '../shared/detection-data.ts';
import { FROZEN_RESNET, frozenNote } from '../shared/frozen.ts';
import { type RateGrid, ratesNote } from '../shared/rates.ts';
import { SMALL_RESNET } from '../shared/small-resnet.ts';
import type { Settings, Setup } from './settings.ts';

/** The OOD sets that are not data sets of the paper's, by their names in metrics. */
export const NOISE = 'Uniform noise';
export const HELD_OUT = 'Held-out classes';

/** The paper's data sets: the classes, the training rows, and the epochs and cycle of the paper's schedule. */
const DATA = {
  'CIFAR-10': { dataset: 'cifar-10', classes: 10, rows: 50_000, epochs: 100, cycle: 70, size: 32 },
  'CIFAR-100': { dataset: 'cifar-100', classes: 100, rows: 50_000, epochs: 100, cycle: 70, size: 32 },
  SVHN: { dataset: 'svhn', classes: 10, rows: 73_257, epochs: 40, cycle: 30, size: 32 },
  TIM: { dataset: 'tiny-imagenet', classes: 200, rows: 100_000, epochs: 120, cycle: 80, size: 64 },
} as const;

type Seeds = readonly number[];
type DataName = keyof typeof DATA;
const DATA_NAMES = Object.keys(DATA) as DataName[];

/** What a profile runs. */
export interface Protocol {
  /** The scale and each stand-in, for every table's notes. */
  note: string;
  kind: ProtocolKind;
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
  /** A network that two cores can train whole, where the other tables have frozen features. */
  whole?: Setup;
  /** The rows that a profile leaves out, and why. */
  leavesOut?: { rows: RegExp; reason: string };
}

/** One fixed draw of the known classes, with the others as the only OOD set. */
function splitSetup(setup: Setup, classes: number, known: number): Setup {
  const order = Array.from(createRandom(0).permutation(classes));
  const { data, rows } = setup.settings;
  const others = { dataset: setup.dataset, classes: order.slice(known), perClass: data.testPerClass };
  const split = { ...data, classes: order.slice(0, known), ood: { [HELD_OUT]: others } };
  const settings = { ...setup.settings, data: split, rows: (rows * known) / classes, figures: undefined };
  return { ...setup, settings, data: `${setup.data} (${known} + ${classes - known} classes)` };
}

/** Figure 5's ten pairs: each set against the others, less the two CIFAR sets against each other. */
function oodSets(name: DataName, perSet?: number): Record<string, OodSource> {
  const sets: Record<string, OodSource> = {};
  for (const [other, { dataset, classes }] of Object.entries(DATA)) {
    if (other === name || (other.startsWith('CIFAR') && name.startsWith('CIFAR'))) continue;
    sets[other] = { dataset, perClass: perSet && perSet / classes };
  }
  return name === 'CIFAR-100' ? { ...sets, [NOISE]: { uniformNoise: perSet ?? 10_000 } } : sets;
}

const ADAM = { learningRate: 7.5e-4, weightDecay: 5e-4 };

/** One of the paper's data sets and networks, by its protocol. The figures of OOD detection have ResNet18. */
function paperSetup(data: DataName, network: 'VGG16' | 'ResNet18', seeds: Seeds = [0, 1, 2, 3, 4]): Setup {
  const { dataset, size, epochs, cycle, rows } = DATA[data];
  const augment = { crop: 4, flip: data !== 'SVHN' };
  const ood = network === 'ResNet18' ? oodSets(data) : undefined;
  const settings: Settings = {
    data: { size, channels: 3, ood },
    network: { width: 64, hidden: 2048, dropout: 0.7 },
    training: { ...ADAM, epochs, cycle, batchSize: 256, augment, precision: 'bfloat16' },
    passes: 10,
    figures: ood && data === 'CIFAR-10' ? { ood: 'SVHN', attackRows: 10_000, plotRows: 1000 } : undefined,
    rows,
  };
  return { data, network, dataset, backbone: network === 'VGG16' ? 'vgg16' : 'resnet18', settings, seeds };
}

/** Table 3's two splits, of the setups that `setupOf` gives. */
function splitsOf(setupOf: (data: DataName) => Setup): Setup[] {
  return [splitSetup(setupOf('CIFAR-10'), 10, 6), splitSetup(setupOf('TIM'), 200, 20)];
}

function paperProtocol(seeds?: Seeds): Protocol {
  const resnet = (data: DataName): Setup => paperSetup(data, 'ResNet18', seeds);
  return {
    note:
      "The paper's protocol: full data sets, VGG16 and ResNet18 with two hidden layers of 2,048 units, and Adam on the one-cycle " +
      "schedule for 100 epochs (SVHN 40, TIM 120), in bfloat16. The batch of 256, the dropout of 0.7 and the crops and flips are from the authors' code.",
    kind: 'paper',
    closed: DATA_NAMES.flatMap((data) => [paperSetup(data, 'VGG16', seeds), resnet(data)]),
    ablation: paperSetup('CIFAR-10', 'VGG16', seeds),
    splits: splitsOf(resnet),
    noise: resnet('CIFAR-100'),
    featured: resnet('CIFAR-10'),
    leavesOut: { rows: /^DS-UI, our/, reason: 'The paper profile runs our default in Table 1 alone.' },
  };
}

const RATES: RateGrid = [0.003, 0.001, 0.01];

/** A data set at the size of the cpu profile, with a rate for each method. */
function cpuSetup(data: DataName, backbone: 'frozen' | 'small-cnn', seeds?: Seeds): Setup {
  const { classes, size } = DATA[data];
  const [rows, epochs] = data === 'CIFAR-100' ? [5000, 20] : [15_000, 10];
  const frozen = backbone === 'frozen' ? FROZEN_RESNET : undefined;
  const part = { trainPerClass: rows / classes, testPerClass: 4000 / classes };
  const settings: Settings = {
    data: { size, channels: 3, ...part, ood: oodSets(data, 2000), frozen },
    network: frozen ? { width: 256, hidden: 256, dropout: 0.3 } : { width: 16, hidden: 128, dropout: 0.1 },
    training: { ...ADAM, epochs, cycle: 0.7 * epochs, batchSize: frozen ? 256 : 64 },
    passes: 10,
    figures: data === 'CIFAR-10' ? { ood: 'SVHN', attackRows: 100, plotRows: 400 } : undefined,
    rows,
  };
  return { ...paperSetup(data, 'ResNet18', seeds), backbone, settings, rates: RATES };
}

/** The paper's dense layers, optimiser and rate on the small residual network. Nothing is tuned. */
function wholeSetup(seeds: Seeds = SMALL_RESNET.seeds): Setup {
  const { width, data, training } = SMALL_RESNET;
  const ood = { ...oodSets('CIFAR-10', 2000), [NOISE]: { uniformNoise: 2000 } };
  const settings: Settings = {
    data: { size: 32, channels: 3, ...data, ood },
    network: { width, hidden: 256, dropout: 0.3 },
    training: { ...ADAM, ...training, cycle: 0.7 * training.epochs },
    passes: 10,
    figures: { ood: 'SVHN', attackRows: 1000, plotRows: 100 },
    rows: data.trainPerClass * DATA['CIFAR-10'].classes,
  };
  return { ...paperSetup('CIFAR-10', 'ResNet18', seeds), settings };
}

function cpuProtocol(seeds?: Seeds): Protocol {
  const frozen = (data: DataName): Setup => cpuSetup(data, 'frozen', seeds);
  return {
    note:
      'Two hidden layers of 256 units, or an SDE-Net as wide, train for 10 epochs on the features of at most 15,000 images (CIFAR-100: 20 epochs on ' +
      `5,000), and are tested on at most 4,000, against at most 2,000 OOD images. ${frozenNote(FROZEN_RESNET)} ` +
      `Table 3's splits have methods that need images, so there every method trains a small CNN whole. ${ratesNote(RATES)}`,
    kind: 'frozen features',
    closed: DATA_NAMES.map(frozen),
    ablation: frozen('CIFAR-10'),
    splits: splitsOf((data) => cpuSetup(data, 'small-cnn', seeds)),
    noise: frozen('CIFAR-100'),
    featured: frozen('CIFAR-10'),
    whole: wholeSetup(seeds),
  };
}

function quickProtocol(seeds: Seeds = [0, 1]): Protocol {
  const dataset = 'fashion-sample';
  const corrupted = (name: Corruption) => ({ dataset, perClass: 50, corruption: { name, severity: 5 } });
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
    kind: 'smaller network',
    closed: [setup],
    ablation: setup,
    splits: [splitSetup(setup, 10, 6)],
    noise: setup,
    featured: setup,
    leavesOut: {
      rows: /DPN|SDE-Net|K = [24]|Reg|no negative|printed/,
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
