import type { SuiteOptions } from '../../runs/profile.ts';
import { TABLE_1 } from './paper.ts';

/** One model's outputs on one labelled test set. */
export interface Source {
  /** Its row in a table: the model and the data that are really used. */
  row: string;
  /** A file of outputs, or a test set of the model that is trained here. */
  dataset: string;
  /** Only probabilities were published, so ECP cannot run. */
  probabilitiesOnly?: boolean;
}

/** What a smaller profile has in the place of each of the paper's test sets. */
const STAND_INS = {
  quick: {
    'ImageNet-Val': {
      sources: [{ row: 'Small CNN, Fashion-MNIST sample', dataset: 'fashion-sample' }],
      note: 'a two-convolution CNN trained here on 8,000 Fashion-MNIST images, and 3,000 test images in 10 classes.',
    },
    'ImageNet-V2': {
      sources: [{ row: 'Small CNN, rotated Fashion-MNIST sample', dataset: 'fashion-sample-rotated' }],
      note: 'a two-convolution CNN trained here on upright Fashion-MNIST images, and 3,000 rotated test images in 10 classes.',
    },
  },
  cpu: {
    'ImageNet-Val': {
      sources: [
        { row: 'RepVGG-A2, CIFAR-100', dataset: 'cifar100-repvgg-a2' },
        { row: 'ResNet-20, CIFAR-100', dataset: 'cifar100-resnet20' },
        { row: 'RepVGG-A2, CIFAR-10', dataset: 'cifar10-repvgg-a2' },
        { row: 'ResNet-20, CIFAR-10', dataset: 'cifar10-resnet20' },
        { row: 'WideResNet-16-4, CIFAR-10', dataset: 'cifar10-wrn16-4', probabilitiesOnly: true },
        { row: '8-bit MobileNetV2, ImageNet sample', dataset: 'imagenet-sample-mobilenetv2' },
        { row: 'ResNet-18, ImageNet sample', dataset: 'imagenet-sample-resnet18' },
        { row: 'ResNet-50, ImageNet sample', dataset: 'imagenet-sample-resnet50' },
        { row: 'ViT-B/16, ImageNet sample', dataset: 'imagenet-sample-vit-b-16' },
      ],
      note: 'published outputs on the 10,000 CIFAR test images, and four ImageNet classifiers on 1,000 ImageNet images that they may have trained on.',
    },
    'ImageNet-V2': {
      sources: [{ row: '8-bit MobileNetV2, NIPS 2017 images', dataset: 'imagenet-nips17-mobilenetv2' }],
      note: "a quantised MobileNetV2 on the 1,000 clean images of the NIPS 2017 adversarial competition, which have ImageNet's classes.",
    },
  },
};

/** What a profile measures for one of the paper's test sets. `featured` serves the tables and figures of one model. */
export function studyOf(name: 'ImageNet-Val' | 'ImageNet-V2', alpha: number, options: SuiteOptions) {
  const { profile, seeds = [...Array(10).keys()] } = options;
  const standIn = profile === 'paper' ? undefined : STAND_INS[profile][name];
  const models = Object.keys(TABLE_1).map((row) => ({ row, dataset: `${name}-${row}`.toLowerCase() }));
  const sources: Source[] = standIn?.sources ?? models;
  const note = standIn
    ? `Stand-in for ${name}: ${standIn.note}`
    : `The paper's nine torchvision models on ${name}.`;
  const featured = sources.find(({ row }) => row === 'ResNet152') ?? sources[0];
  return {
    name,
    alpha,
    seeds,
    sources,
    featured,
    note,
    trainingSeed: profile === 'quick' ? seeds[0] : undefined,
  };
}

/** A test set's sources, the error level and the seeds of the splits. With a `trainingSeed`, the model is trained here. */
export type Study = ReturnType<typeof studyOf>;
