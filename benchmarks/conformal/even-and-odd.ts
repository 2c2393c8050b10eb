import type { CalibrationData } from '@uq/conformal';
import { readMatrix } from '@uq/tensor-utils';
import { loadLogits } from '../../packages/bench/src/data/logit-sets.ts';

/** Rows to calibrate on, and rows to judge by. */
export interface Halves {
  calibration: CalibrationData;
  outputs: ArrayLike<number>[];
  labels: number[];
}

/**
 * A stored classifier's even and odd rows.
 *
 * @param keep - Keeps only these classes, and their rows.
 */
export async function evenAndOdd(name: string, dataDir: string, keep?: readonly number[]): Promise<Halves> {
  const { kind, outputs, labels } = await loadLogits(name, dataDir);
  const matrix = readMatrix(outputs, kind);
  const rows = Array.from(labels, (label, i) => {
    const row = matrix.row(i);
    return keep ? { row: keep.map((k) => row[k]), label: keep.indexOf(label) } : { row, label };
  }).filter(({ label }) => label >= 0);
  const [even, odd] = [0, 1].map((parity) => {
    const half = rows.filter((_, i) => i % 2 === parity);
    return { outputs: half.map(({ row }) => row), labels: half.map(({ label }) => label) };
  });
  const named = kind === 'logits' ? { logits: even.outputs } : { probabilities: even.outputs };
  return { calibration: { ...named, labels: even.labels }, ...odd };
}
