import { argmax } from '../../core/arrays/argmax.ts';
import type { ClassifierOutputs } from '../../core/outputs/types.ts';
import { softmax } from '../../core/special/softmax.ts';
import { readLogits, scoreLogits } from '../base/read-outputs.ts';
import { readTemperature, type TemperatureOptions } from './logit-method.ts';

/**
 * 1 − the largest softmax probability (Hendrycks and Gimpel, 2017). It is summed from the other classes, so it tells
 * rows apart up to a lead of 700 in the logits, where the subtraction gives 0 from 37.
 *
 * @param logits - `[rows, classes]`, or any other form that `calibrate` takes.
 */
export function maxSoftmaxScore(logits: ClassifierOutputs, options: TemperatureOptions = {}): number[] {
  const temperature = readTemperature(options);
  return scoreLogits(readLogits(logits), (row) => {
    const top = argmax(row);
    return softmax(row, temperature).reduce(
      (sum, probability, k) => (k === top ? sum : sum + probability),
      0,
    );
  });
}
