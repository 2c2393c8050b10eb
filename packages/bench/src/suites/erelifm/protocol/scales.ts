// The networks and the lengths of training in each profile.
import type { Frozen } from '../../../data/features.ts';
import type { ProtocolKind } from '../../../tables/table.ts';
import { frozenNote } from '../../shared/frozen.ts';
import { type RateGrid, ratesNote } from '../../shared/rates.ts';
import type { BackboneName, Flow, Recording, Task, Training } from '../runs/settings.ts';

/** How large a data set's runs are. */
export interface Scale {
  kind: ProtocolKind;
  backbone: BackboneName;
  task: Pick<Task, 'size' | 'validationShare' | 'width'>;
  training: Training;
  /** With each domain held out, each method has the best of these learning rates, in place of that of `training`. */
  rates?: RateGrid;
  /** The share of a run for which the `SELF_TRAINING` baselines warm up, where it is not their default. */
  warmup?: number;
  recording: Recording['training'];
  flow: Flow;
  /** Says all of this in a table's notes. */
  note: string;
}

const PRETRAINED: Partial<Record<BackboneName, { name: string; repo: string }>> = {
  resnet18: { name: 'ResNet-18', repo: 'timm/resnet18.a1_in1k' },
  'vit-b-16': { name: 'ViT-B/16', repo: 'google/vit-base-patch16-224' },
};

/** How the authors' code trains the flow. */
const FLOW_TRAINING = { optimizer: 'adam', schedule: 'cosine' } as const;

/** Section 4.3. Momentum, weight decay, augmentation and the flow's training, which the paper leaves out, are its code's. */
export function paperScale(backbone: BackboneName, precision?: 'bfloat16'): Scale {
  const small = backbone === 'conv-net';
  const sgd = {
    batchSize: 16,
    optimizer: { name: 'sgd', momentum: 0.9, weightDecay: 5e-4 },
    learningRate: 0.001,
    augment: small ? { grey: 0.5 } : { leastArea: 0.8, grey: 0.1 },
    precision,
  } as const;
  const published = PRETRAINED[backbone];
  return {
    kind: 'paper',
    backbone,
    task: { size: small ? 32 : 224, validationShare: small ? 0.2 : 0.1 },
    training: { ...sgd, steps: 10_000, schedule: 'step' },
    recording: { ...sgd, epochs: 10, schedule: 'cyclic' },
    flow: {
      dit: { size: 'B' },
      pooling: small ? 1 : 7,
      target: 'residual',
      training: { ...FLOW_TRAINING, epochs: 1200, batchSize: 128, learningRate: 5e-4, precision },
      eulerSteps: 20,
      bank: 16,
    },
    note:
      `Every method trains ${published ? `a pretrained ${published.name}` : 'the ConvNet'} for 10,000 steps of 16 rows, by SGD, with random ${small ? '' : 'resized crops, flips and '}greyscale. ` +
      `EReLiFM's flow is a DiT-B/2 on 32 × 32 pixels${small ? '' : ', which are averages of the 224 × 224'}, and gives a bank of 16 residuals for each change of class or domain.` +
      (published ? ` The weights are ${published.repo}, from the Hugging Face hub.` : ''),
  };
}

/** The paper's ConvNet, optimiser and number of steps for the digits, with a flow that two cores can train. */
export function fullLengthScale(): Scale {
  const paper = paperScale('conv-net');
  const training = { ...FLOW_TRAINING, steps: 2000, batchSize: 64, learningRate: 0.002 };
  return {
    ...paper,
    kind: 'smaller network',
    flow: { ...paper.flow, dit: { size: 'tiny' }, pooling: 4, training },
    note:
      "Every method trains the paper's ConvNet from nothing for its 10,000 steps of 16 rows, by its SGD, and nothing is tuned. " +
      "EReLiFM's flow is smaller than the paper's: a DiT of 2 blocks on 8 × 8 averages of the pixels, trained for 2,000 steps.",
  };
}

/** A hidden layer and each method's head, on a frozen network's features. */
export function frozenScale(network: Frozen['network']): Scale {
  const [size, width] = [160, 256];
  const rates: RateGrid = [0.001, 0.0003, 0.003];
  const adam = { batchSize: 128, optimizer: 'adam', learningRate: rates[0] } as const;
  const training = { ...adam, steps: 300, schedule: 'one-cycle' } as const;
  return {
    kind: 'frozen features',
    backbone: `frozen-${network}`,
    task: { size, validationShare: 0.1, width },
    training,
    rates,
    recording: { ...adam, epochs: 10, schedule: 'cyclic' },
    flow: {
      pooling: 1,
      target: 'residual',
      training: { ...training, learningRate: 0.002 },
      eulerSteps: 4,
      bank: 16,
    },
    note:
      `Every method trains a hidden layer of ${width} units and its head for ${training.steps} steps of ${adam.batchSize} rows, by Adam. ${frozenNote({ network, size })} ` +
      `Baselines that distort images get two cached strong views of each. ${ratesNote(rates)} ` +
      "EReLiFM's flow is a perceptron on the features.",
  };
}

/** A narrow ConvNet from scratch, on images of this side. */
export function smallScale(options: { size: number; width: number; steps: number; rates?: RateGrid }): Scale {
  const { size, width, steps, rates } = options;
  const warmup = 0.6;
  const adam = { batchSize: 64, optimizer: 'adam', learningRate: 0.01 } as const;
  const training = { ...adam, steps, batchSize: 48, schedule: 'one-cycle', augment: { crop: 1 } } as const;
  return {
    kind: 'smaller network',
    backbone: 'short-conv-net',
    task: { size, validationShare: 0.2, width },
    training,
    rates,
    warmup,
    recording: { ...adam, epochs: 10, schedule: 'cyclic', augment: { crop: 1 } },
    flow: {
      dit: { size: 'tiny', width: 32 },
      pooling: size / 8,
      target: 'residual',
      training: { ...adam, steps: 120, schedule: 'one-cycle' },
      eulerSteps: 4,
      bank: 4,
    },
    note:
      `Smaller than the paper's: every method trains a ConvNet of ${width} channels from scratch on ${size} × ${size} pixels` +
      `, for ${steps} steps of ${training.batchSize} rows shifted by up to a pixel, by Adam. ` +
      "It standardises each image, takes its first convolution's absolute value, and has batch norm. " +
      `EReLiFM's flow is a DiT of 2 blocks of width 32.${rates ? ` TCL, NPN, BadLabel and PLM warm up for ${100 * warmup}% of the steps. ${ratesNote(rates)}` : ''}`,
  };
}
