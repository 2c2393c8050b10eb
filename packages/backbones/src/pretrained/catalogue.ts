import type { StagedLayer } from '../networks/after-stage.ts';
import { resnet18, resnet50 } from '../networks/resnet.ts';
import { vit } from '../networks/vit.ts';
import type { Framing } from './resample.ts';

/** The networks that {@link pretrained} knows. */
export type PretrainedName = 'resnet18' | 'resnet50' | 'vit-b-16' | 'dinov2-small';

/** A published network: where its weights are, and how it expects its images. */
export interface Entry extends Omit<Framing, 'size' | 'resize'> {
  repo: string;
  /** A commit, so that a name always means the same numbers. */
  revision: string;
  /** Of the repository's `model.safetensors`. */
  sha256: string;
  build(size: number): StagedLayer;
  /** How many features it gives. */
  width: number;
  /** Whether its file has a layer of ImageNet's classes. */
  classifies: boolean;
  /** The share of the short side that the centre crop keeps. Without it, the image is squashed whole. */
  crop?: number;
  mean: number[];
  deviation: number[];
}

const IMAGENET = { mean: [0.485, 0.456, 0.406], deviation: [0.229, 0.224, 0.225] };

const TIMM = { ...IMAGENET, classifies: true, filter: 'bicubic', crop: 0.95 } as const;

/** The values are those of each repository's `config.json` and `preprocessor_config.json`. */
export const CATALOGUE: Record<PretrainedName, Entry> = {
  resnet18: {
    ...TIMM,
    repo: 'timm/resnet18.a1_in1k',
    revision: '491b427b45c94c7fb0e78b5474cc919aff584bbf',
    sha256: '80c49dee3da4822c009c5a7fe591e9223c5a2cfcf95a4067ca4dfb5a7b89c612',
    build: () => resnet18({ stem: 'imagenet' }),
    width: 512,
  },
  resnet50: {
    ...TIMM,
    repo: 'timm/resnet50.a1_in1k',
    revision: '767268603ca0cb0bfe326fa87277f19c419566ef',
    sha256: '773525d5821de224f8f30c33377b7a795d7863e08522698200d3217d3f2a41bb',
    build: resnet50,
    width: 2048,
  },
  'vit-b-16': {
    repo: 'google/vit-base-patch16-224',
    revision: '3f49326eb077187dfe1c2a2bb15fbd74e6ab91e3',
    sha256: '1cea07110a4a47edc51420b2dda6f3b8b58e7256e8f44b4ea6aa9696162ccb5d',
    build: (size) => vit({ size, epsilon: 1e-12 }),
    width: 768,
    classifies: true,
    filter: 'bilinear',
    floorCrop: true,
    mean: [0.5, 0.5, 0.5],
    deviation: [0.5, 0.5, 0.5],
  },
  'dinov2-small': {
    ...IMAGENET,
    repo: 'facebook/dinov2-small',
    revision: 'ed25f3a31f01632728cabb09d1542f84ab7b0056',
    sha256: 'ae1e99fcefd534ed978cdeb8326f08030c96e28b7a81ffcbc98a857c84d14be1',
    build: (size) => vit({ size, patch: 14, width: 384, heads: 6, layerScale: true }),
    width: 384,
    classifies: false,
    filter: 'bicubic',
    crop: 0.875,
    floorCrop: true,
  },
};

/** Every {@link PretrainedName}. */
export const pretrainedNames = Object.keys(CATALOGUE) as readonly PretrainedName[];
