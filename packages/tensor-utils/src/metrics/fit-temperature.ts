import { argmax } from '../core/arrays/argmax.ts';
import type { MatrixInput } from '../core/input/matrix.ts';
import type { VectorInput } from '../core/input/vector.ts';
import { logitsOf } from '../core/outputs/checked-outputs.ts';
import { MASK_MARKER } from '../core/outputs/mask-marker.ts';
import type { ClassifierOutputs, LabelsInput } from '../core/outputs/types.ts';
import { type ClassOptions, readLabelledRows } from './labelled-rows.ts';

// Rows that are all right, or no better than chance, have their optimum at 0 or at infinity.
const MIN_TEMPERATURE = 1e-3;
const MAX_TEMPERATURE = 1e6;
const TOLERANCE = 1e-9;
/** After a step of Newton's method this small, the error is about its square. */
const LAST_STEP = 3e-5;
/** So many rows, evenly spaced, give the starting point for ten times as many or more. */
const ROWS_TO_START = 2000;

/**
 * The finite value that masks classes, such as -1e9, or else -Infinity. It is the lowest logit if that is repeated,
 * at most -9999, and ten times the size of the next.
 */
function findMask(logits: readonly ArrayLike<number>[]): number {
  let [lowest, next, count] = [Infinity, Infinity, 0];
  for (const row of logits) {
    for (let k = 0; k < row.length; k++) {
      if (row[k] >= next || row[k] === -Infinity) continue;
      if (row[k] === lowest) count++;
      else if (row[k] > lowest) next = row[k];
      else [lowest, next, count] = [row[k], lowest, 1];
    }
  }
  return count > 1 && lowest <= MASK_MARKER && -lowest >= 10 * Math.abs(next) ? lowest : -Infinity;
}

/** The first two derivatives of the summed negative log-likelihood in 1 / T: E[z] − z_y, and Var[z]. */
function derivatives(
  logits: readonly ArrayLike<number>[],
  mask: number,
  labels: Int32Array,
  inverse: number,
): { slope: number; curvature: number } {
  let slope = 0;
  let curvature = 0;
  for (let i = 0; i < logits.length; i++) {
    const row = logits[i];
    if (row[labels[i]] <= mask) continue;
    const top = row[argmax(row)];
    let sum = 0;
    let first = 0;
    let second = 0;
    for (let k = 0; k < row.length; k++) {
      const z = row[k] - top;
      const weight = Math.exp(inverse * z);
      if (weight === 0 || row[k] <= mask) continue;
      sum += weight;
      first += weight * z;
      second += weight * z * z;
    }
    slope += first / sum - (row[labels[i]] - top);
    curvature += second / sum - (first / sum) ** 2;
  }
  return { slope, curvature };
}

/** The best 1 / T. The loss is convex in it, so Newton's method within a bracket finds the optimum. */
function bestInverse(logits: readonly ArrayLike<number>[], mask: number, labels: Int32Array): number {
  const stride = Math.floor(labels.length / ROWS_TO_START);
  const sampled = (_: unknown, i: number): boolean => i % stride === 0;
  let inverse = stride < 10 ? 1 : bestInverse(logits.filter(sampled), mask, labels.filter(sampled));
  let low = 1 / MAX_TEMPERATURE;
  let high = 1 / MIN_TEMPERATURE;
  for (let step = 0; step < 100 && high > low * (1 + TOLERANCE); step++) {
    const { slope, curvature } = derivatives(logits, mask, labels, inverse);
    if (Math.abs(slope) <= TOLERANCE * inverse * curvature) break;
    if (slope > 0) high = inverse;
    else low = inverse;
    const newton = inverse - slope / curvature;
    if (!(newton > low && newton < high)) inverse = Math.sqrt(low * high);
    else if (Math.abs(newton - inverse) < LAST_STEP * inverse) return newton;
    else inverse = newton;
  }
  return inverse;
}

/**
 * The temperature T that minimises the negative log-likelihood of softmax(logits / T) (Guo et al., 2017), between
 * 0.001 and 1e6. A row whose true class is masked has the same loss at every T, and is left out.
 *
 * @param logits - `[rows, classes]`, from data that the model did not train on. Give probabilities as
 * `{ probabilities }`: T then divides their logarithms.
 */
export function fitTemperature(logits: MatrixInput, labels: VectorInput): number;
/** The same for outputs in any form that `calibrate` takes, and for labels that are names. */
export function fitTemperature(
  logits: ClassifierOutputs,
  labels: LabelsInput,
  options?: ClassOptions,
): number;
export function fitTemperature(
  logits: ClassifierOutputs,
  labels: LabelsInput,
  options: ClassOptions = {},
): number {
  const { outputs, truth } = readLabelledRows('logits', logits, labels, options);
  const rows = Array.from(truth, (_, i) => logitsOf(outputs, i));
  return 1 / bestInverse(rows, findMask(rows), truth);
}
