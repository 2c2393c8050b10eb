// Prints the peak memory of a whole process that calibrates CV+ on so many rows and predicts as many, and its seconds.
import { calibrateIntervals } from '@uq/conformal/regression';
import { peakBytes } from '../support/peak-memory.mjs';
import { simulate } from './workload.ts';

const FOLDS = 10;
const rows = Number(process.argv[2]);
const data = { ...simulate(rows), folds: Array.from({ length: rows }, (_, i) => i % FOLDS) };
const foldPredictions = { data: simulate(rows * FOLDS).predictions, shape: [rows, FOLDS] };
const start = performance.now();
calibrateIntervals(data).predict({ foldPredictions });
console.log(JSON.stringify({ megabytes: peakBytes() / 1e6, seconds: (performance.now() - start) / 1000 }));
