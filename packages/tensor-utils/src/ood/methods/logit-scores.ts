// The scores that need nothing but logits, and nothing fitted.

import { argmax } from '../../core/arrays/argmax.ts';
import { UqError } from '../../core/checks/errors.ts';
import { checkKeys, checkNumber } from '../../core/checks/options.ts';
import { appearanceOf, checkAreLogits } from '../../core/outputs/appearance.ts';
import type { ClassifierOutputs } from '../../core/outputs/types.ts';
import { logSumExp, softmax } from '../../core/special/softmax.ts';
import { readLogits, scoreLogits } from '../base/read-outputs.ts';

/** Options of the scores that go through a softmax. */
export interface TemperatureOptions {
  /** Divides the logits. Default 1. */
  temperature?: number;
}

/** The checked temperature. */
export function readTemperature(options: TemperatureOptions): number {
  checkKeys('options', options, ['temperature']);
  return checkNumber('temperature', options.temperature ?? 1, { above: 0 });
}

/**
 * Minus the largest logit (Hendrycks et al., 2022).
 *
 * @param logits - `[rows, classes]`, or any other form that `calibrate` takes.
 */
export function maxLogitScore(logits: ClassifierOutputs): number[] {
  return scoreLogits(readLogits(logits), (row) => 0 - row[argmax(row)]);
}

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
    return softmax(row, temperature).reduce((sum, p, k) => (k === top ? sum : sum + p), 0);
  });
}

/**
 * The free energy, −T · ln Σ exp(logits / T) (Liu et al., 2020).
 *
 * @param logits - `[rows, classes]`, or any other form that `calibrate` takes.
 */
export function energyScore(logits: ClassifierOutputs, options: TemperatureOptions = {}): number[] {
  const temperature = readTemperature(options);
  const outputs = readLogits(logits);
  // A softmax leaves every row with the same energy.
  if (outputs.kind === 'probabilities')
    throw new UqError(
      'NEEDS_LOGITS',
      'The energy needs logits, but got probabilities. Give the raw logits, or use maxSoftmax.',
    );
  checkAreLogits(outputs, appearanceOf(outputs), 'use maxSoftmax', true);
  return scoreLogits(
    outputs,
    (row) => -temperature * logSumExp(new Float64Array(row).map((z) => z / temperature)),
  );
}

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
