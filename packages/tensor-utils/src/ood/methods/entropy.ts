import { argmax } from '../../core/arrays/argmax.ts';
import type { ClassifierOutputs } from '../../core/outputs/types.ts';
import { readLogits, scoreLogits } from '../base/read-outputs.ts';
import { readTemperature, type TemperatureOptions } from './logit-method.ts';

/**
 * The entropy of the softmax, in nats. It is computed from each class's gap to the top logit, so it keeps all its
 * digits where the top probability rounds to 1.
 *
 * @param logits - `[rows, classes]`, or any other form that `calibrate` takes.
 */
export function entropyScore(logits: ClassifierOutputs, options: TemperatureOptions = {}): number[] {
  const temperature = readTemperature(options);
  return scoreLogits(readLogits(logits), (row) => {
    const top = argmax(row);
    let odds = 0;
    let weightedGaps = 0;
    for (let k = 0; k < row.length; k++) {
      const gap = (row[top] - row[k]) / temperature;
      if (k === top || gap === Infinity) continue;
      const ratio = Math.exp(-gap);
      odds += ratio;
      weightedGaps += gap * ratio;
    }
    return Math.log1p(odds) + weightedGaps / (1 + odds);
  });
}
