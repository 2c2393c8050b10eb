import { calibrate, type Method } from '@uq/conformal';
import type { Fashion } from './fashion.ts';

/** `calibration` and `test` are each `{ logits, labels }`, of images that the model never saw. */
export function predictSets({ calibration, test, classes }: Fashion, alpha: number, method: Method) {
  const predictor = calibrate(calibration, { alpha, method, classes });
  return {
    sets: predictor.predict(test.logits),
    evaluation: predictor.evaluate(test.logits, test.labels),
  };
}
