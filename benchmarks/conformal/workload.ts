import { calibrate, type Method } from '@uq/conformal';
import { createRandom } from '@uq/tensor-utils';

const CLASSES = 1000;
const ROWS = 50_000;
const CALIBRATION_SHARE = 0.3;

export const METHODS = ['lac', 'ecp', 'aps', 'raps'] as const;

/** The `signal` of a model that is right about as often as a ResNet on ImageNet, and of one right one time in four. */
export const STRONG = 4;
export const WEAK = 2.5;

/** Float32 logits in one block, with their labels. The first 30% of the rows calibrate. */
export interface Workload {
  logits: Float32Array;
  labels: Int32Array;
  calibrationRows: number;
}

/**
 * Logits of a model whose softmax is exactly right: normal noise of deviation `signal`, plus `signal`² on the true
 * class.
 */
export function createWorkload(signal: number): Workload {
  const random = createRandom(1);
  const noise = Float32Array.from({ length: 2 ** 20 }, () => signal * random.normal());
  const labels = Int32Array.from({ length: ROWS }, () => random.integer(CLASSES));
  const logits = new Float32Array(ROWS * CLASSES);
  for (let i = 0; i < ROWS; i++) {
    // An odd stride through the noise gives each row other values, far faster than drawing them.
    const stride = 2 * random.integer(noise.length / 2) + 1;
    for (
      let k = 0, at = random.integer(noise.length);
      k < CLASSES;
      k++, at = (at + stride) & (noise.length - 1)
    ) {
      logits[i * CLASSES + k] = noise[at];
    }
    logits[i * CLASSES + labels[i]] += signal ** 2;
  }
  return { logits, labels, calibrationRows: ROWS * CALIBRATION_SHARE };
}

/** A workload of `rows` of these rows, not copied. */
export function sliceRows({ logits, labels }: Workload, from: number, rows: number): Workload {
  return {
    logits: logits.subarray(from * CLASSES, (from + rows) * CLASSES),
    labels: labels.subarray(from, from + rows),
    calibrationRows: rows * CALIBRATION_SHARE,
  };
}

/** The work that is timed: calibrate, then predict the other rows. */
export function calibrateAndPredict(
  { logits, labels, calibrationRows }: Workload,
  method: Method,
): number[][] {
  const part = (from: number, to: number) => ({
    data: logits.subarray(from * CLASSES, to * CLASSES),
    dims: [to - from, CLASSES],
  });
  const data = { logits: part(0, calibrationRows), labels: labels.subarray(0, calibrationRows) };
  return calibrate(data, { method, alpha: 0.1 }).predict(part(calibrationRows, labels.length));
}

/** What a run's sets were like, to show that every contender did the same work. */
export interface Quality {
  coverage: number;
  meanSize: number;
}

/** The coverage and mean size of the sets that {@link calibrateAndPredict} gave. */
export function qualityOf(sets: number[][], { labels, calibrationRows }: Workload): Quality {
  return {
    coverage: sets.filter((set, i) => set.includes(labels[calibrationRows + i])).length / sets.length,
    meanSize: sets.reduce((sum, set) => sum + set.length, 0) / sets.length,
  };
}
