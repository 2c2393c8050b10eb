import { EdlClassifier } from '@uq/edl';
import { GemClassifier } from '@uq/gem';
import { dense, relu, sequential } from '@uq/tensor-utils/nn';
import { type FitOptions, SoftmaxClassifier } from '@uq/tensor-utils/train';

/** Each has `await fit({ inputs, labels }, TRAINING)` and `await predict(points)`. */
export function createClassifiers(seed: number) {
  const layer = (inputs: number, outputs: number) => dense(inputs, outputs, { spectralNorm: 3 });
  const options = () => ({
    classes: 2,
    seed,
    backbone: sequential(layer(2, 32), relu(), layer(32, 16), relu()),
  });
  return {
    softmax: new SoftmaxClassifier(options()),
    edl: new EdlClassifier(options()),
    gem: new GemClassifier({
      ...options(),
      // A point's distance matters here, so its features keep their length.
      normalizeFeatures: false,
      // By default the density is fitted once, after the last epoch.
      density: { inTraining: true },
    }),
  };
}

export const TRAINING = { epochs: 30, learningRate: 0.03, schedule: 'cosine' } satisfies FitOptions;
