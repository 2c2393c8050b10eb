// Prints the peak memory of a whole process that calibrates CV+ on so many rows and predicts as many, and its seconds.
import { calibrateIntervals } from '@uq/conformal/regression';
import { createRandom } from '@uq/tensor-utils';
import { peakBytes } from '../support/peak-memory.mjs';

/** Standard normal predictions, and targets that miss them by standard normal errors. */
function simulate(rows: number): { predictions: Float64Array; targets: Float64Array } {
  const random = createRandom(0);
  const predictions = Float64Array.from({ length: rows }, () => random.normal());
  return { predictions, targets: predictions.map((value) => value + random.normal()) };
}

const FOLDS = 10;
const rows = Number(process.argv[2]);
const data = { ...simulate(rows), folds: Array.from({ length: rows }, (_, i) => i % FOLDS) };
const foldPredictions = { data: simulate(rows * FOLDS).predictions, shape: [rows, FOLDS] };
const start = performance.now();
calibrateIntervals(data).predict({ foldPredictions });
console.log(JSON.stringify({ megabytes: peakBytes() / 1e6, seconds: (performance.now() - start) / 1000 }));
