// The networks and the lengths of training in each profile.
import { describeWeights, isPretrained } from '../../../data/weights/pretrained-files.ts';
import type { BackboneName, Flow, Recording, Task, Training } from '../runs/settings.ts';

/** How large a data set's runs are. */
export interface Scale {
  backbone: BackboneName;
  task: Pick<Task, 'size' | 'perClass' | 'validationShare' | 'width'>;
  training: Training;
  recording: Recording['training'];
  flow: Flow;
  /** Which form of the method the EReLiFM rows have. */
  form: 'printed' | 'default';
  /** Says all of this in a table's notes. */
  note: string;
}

/** Section 4.3. Momentum, weight decay, augmentation and the flow's training, which the paper leaves out, are its code's. */
export function paperScale(backbone: BackboneName, dataDir?: string): Scale {
  const small = backbone === 'conv-net';
  const sgd = {
    batchSize: 16,
    optimizer: { name: 'sgd', momentum: 0.9, weightDecay: 5e-4 },
    learningRate: 0.001,
    augment: small ? { grey: 0.5 } : { leastArea: 0.8, grey: 0.1 },
  } as const;
  const network = { resnet18: 'a pretrained ResNet-18', 'vit-b-16': 'a pretrained ViT-B/16' }[
    backbone as string
  ];
  return {
    backbone,
    task: { size: small ? 32 : 224, validationShare: small ? 0.2 : 0.1 },
    training: { ...sgd, steps: 10_000, schedule: 'step' },
    recording: { ...sgd, epochs: 10, schedule: 'cyclic' },
    flow: {
      dit: { size: 'B' },
      pooling: small ? 1 : 7,
      target: 'residual',
      training: { epochs: 1200, batchSize: 128, optimizer: 'adam', learningRate: 5e-4, schedule: 'cosine' },
      eulerSteps: 20,
    },
    form: 'printed',
    note:
      `Every method trains ${network ?? 'the ConvNet'} for 10,000 steps of 16 rows, by SGD, with random ${small ? '' : 'resized crops, flips and '}greyscale. EReLiFM is as printed, ` +
      `with a DiT-B/2 on 32 × 32 pixels${small ? '' : ', which are averages of the 224 × 224'}.` +
      (isPretrained(backbone) ? ` ${describeWeights(backbone, dataDir)}` : ''),
  };
}

/** A narrow ConvNet from scratch on 16 × 16 pixels, for every data set. */
export function smallScale(options: { width: number; steps: number; perClass?: number }): Scale {
  const { width, steps, perClass } = options;
  const adam = { batchSize: 64, optimizer: 'adam', learningRate: 0.01 } as const;
  const training = { ...adam, steps, batchSize: 48, schedule: 'one-cycle', augment: { crop: 1 } } as const;
  return {
    backbone: 'short-conv-net',
    task: { size: 16, perClass, validationShare: 0.2, width },
    training,
    recording: { ...adam, epochs: 10, schedule: 'cyclic', augment: { crop: 1 } },
    flow: {
      dit: { size: 'tiny', width: 32 },
      pooling: 2,
      target: 'residual',
      training: { ...adam, steps: 120, schedule: 'one-cycle' },
      eulerSteps: 4,
      bank: 4,
    },
    form: 'default',
    note:
      `Smaller than the paper's: every method trains a ConvNet of ${width} channels from scratch on 16 × 16 pixels` +
      `${perClass ? ` and at most ${perClass} images of each domain and class` : ''}, for ${steps} steps of ${training.batchSize} rows shifted by up to a pixel, by Adam. ` +
      "It standardises each image, takes its first convolution's absolute value, and has batch norm. " +
      'EReLiFM has the defaults of @uq/osdg-nl, and a DiT of 2 blocks of width 32.',
  };
}
