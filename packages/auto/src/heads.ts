import { GemClassifier } from '@uq/gem';
import { MogmmClassifier } from '@uq/mogmm';
import { type Classifier, type ClassifierOptions, SoftmaxClassifier } from '@uq/tensor-utils/train';
import type { HeadName } from './types.ts';

/** As much of a classifier as is used here. */
export type Head = Pick<Classifier, 'classes' | 'fit' | 'predict' | 'save' | 'dispose'>;

/** Each head's class, the simplest first. */
export const HEADS: Record<
  HeadName,
  { new (options: ClassifierOptions): Head; load(bytes: Uint8Array): Promise<Head> }
> = {
  softmax: SoftmaxClassifier,
  mogmm: MogmmClassifier,
  gem: GemClassifier,
};

export const HEAD_NAMES = Object.keys(HEADS) as HeadName[];
