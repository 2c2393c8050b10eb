import type { AnyClassifier } from '@uq/edl';
import type { Classifier } from '@uq/tensor-utils/train';

/** What a suite calls on a classifier of any method. */
export type Model = AnyClassifier &
  Pick<Classifier, 'fit' | 'features' | 'embed' | 'outputs' | 'dispose' | 'network'>;

/** Named uncertainty scores of some rows. A larger one means less trust. */
export type Scores = Record<string, number[]>;
