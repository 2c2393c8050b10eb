import { describeValue, UqError } from '@uq/tensor-utils';
import type { Classifier } from '@uq/tensor-utils/train';

/** A fitted classifier of any `@uq` package. */
export type AnyClassifier = Pick<Classifier, 'classes' | 'seed' | 'forward' | 'outputs' | 'predict'>;

/** Throws at what is not one of our classifiers, such as a bare `tf.LayersModel`. */
export function checkClassifier(classifier: AnyClassifier): void {
  if (typeof classifier?.forward === 'function' && typeof classifier.outputs === 'function') return;
  throw new UqError(
    'INVALID_INPUT',
    `classifier is ${describeValue(classifier)}, not a @uq classifier. Fit one on your network: new SoftmaxClassifier({ classes, backbone }).`,
  );
}
