// What the suite's runs are made of. All of it is plain data, and goes into a run's key.
import type { Frozen } from '../../../data/features.ts';
import type { Run } from '../../../runs/run.ts';

/** `conv-net` is the authors', and `short-conv-net` is `convNet` with `shortRun`. A `frozen-` one is a hidden layer on that network's features. */
export type BackboneName =
  'conv-net' | 'short-conv-net' | 'resnet18' | 'vit-b-16' | `frozen-${Frozen['network']}`;

/** One leave-one-domain-out task with its label noise. */
export type Task = {
  /** The held-out domain: its name, or its place among the sorted names. */
  target: string | number;
  /** So many classes, the first in sorted order, are trained on. */
  known: number;
  /** A wrong label is any other class, or that of `map`, or is drawn with the weights of the true class's row of `distances`. */
  noise: { rate: number; map?: number[]; distances?: number[][] };
  /** The images' side. */
  size: number;
  validationShare: number;
  /** A ConvNet's channels, or the hidden layer's units. */
  width?: number;
};

/** The augmentation of the authors' code. */
export type Views = {
  /** A random resized crop keeps at least this share of the area, and is mirrored half the time. */
  leastArea?: number;
  /** The chance that an image loses its colour. */
  grey: number;
};

/** The options of one training. */
export type Training = {
  epochs?: number;
  steps?: number;
  batchSize: number;
  optimizer: 'adam' | { name: 'sgd'; momentum: number; weightDecay: number };
  learningRate: number;
  /** `step` divides the rate by 10 after 8,000 steps. `cyclic` climbs and falls in every 5 epochs. */
  schedule: 'one-cycle' | 'cosine' | 'cyclic' | 'step';
  augment?: { crop?: number; flip?: boolean } | Views;
  precision?: 'bfloat16';
};

/** UTS-ELC. */
export type Recording = {
  training: Training;
  loss: 'evidential' | 'cross-entropy';
  withholdAfter: number;
  rule: 'guarded' | 'mixture';
  distance: 'euclidean' | 'cosine';
};

/** DC-CRFM. */
export type Flow = {
  /** Without it, the field is a perceptron, for features. */
  dit?: { size: 'tiny' | 'S' | 'B' | 'L'; width?: number };
  /** The flow runs on images whose side is divided by this. */
  pooling: number;
  target: 'residual' | 'sample';
  /** Whether it trains on the noisy set too. */
  allRows?: boolean;
  training: Training;
  eulerSteps: number;
  /** So many residuals are drawn once for each transfer, and reused. */
  bank: number;
};

/** The weights of Algorithm 1's terms. */
export type Weights = Record<'domainResidual' | 'categoryResidual' | 'pseudoLabel' | 'givenLabel', number>;

/** How one classifier is trained. Parts that its method does not use are absent. */
export type Recipe = {
  training: Training;
  recording?: Recording;
  flow?: Flow;
  /** Present for EReLiFM and its variants. */
  weights?: Weights;
  /** In place of EReLiFM's own. At 0 it takes no inner step, and only trains on pseudo-labels. */
  innerRate?: number;
  /** Mixes rows in place of adding generated residuals. */
  mixup?: boolean;
  /** A baseline's own revision, where it has one. */
  revision?: number;
  /** A baseline's warm-up, as a share of the run. */
  warmup?: number;
};

/** The part of a run that says which rows and which network it has. */
export type TaskRun = Pick<Run<{ task: Task }>, 'dataset' | 'backbone' | 'settings' | 'seed'>;

/** The network whose features a run trains on, if it does. */
export function frozenOf({ backbone, settings }: TaskRun): Frozen | undefined {
  const network = /^frozen-(.+)$/.exec(backbone ?? '')?.[1] as Frozen['network'] | undefined;
  return network && { network, size: settings.task.size };
}
