import { accuracy, auroc } from '@uq/tensor-utils/metrics';
import type { ScoreMap, Snapshot } from './messages.ts';
import type { MoonsData } from './moons-data.ts';
import { cellCentres, type Grid, type Point } from './plane.ts';

interface Model {
  predict(
    points: Point[],
    options: { batchSize: number },
  ): Promise<{ probabilities: number[][]; uncertainty: { entropy: number[]; vacuity?: number[] } }>;
}

/** Maps a model's scores over a grid, and measures it on points that it has not trained on. */
export async function takeSnapshot(model: Model, { test, far }: MoonsData, grid: Grid): Promise<Snapshot> {
  const points = [...test.inputs, ...far, ...cellCentres(grid)];
  const isFar = [...test.inputs.map(() => false), ...far.map(() => true)];
  const { probabilities, uncertainty } = await model.predict(points, { batchSize: 2048 });
  const scoreMap = (scores: number[]): ScoreMap => ({
    values: Float32Array.from(scores.slice(isFar.length)),
    auroc: auroc(scores.slice(0, isFar.length), isFar),
  });
  return {
    grid,
    accuracy: accuracy(probabilities.slice(0, test.labels.length), test.labels),
    probabilities: Float32Array.from(probabilities.slice(isFar.length), (row) => row[1]),
    entropy: scoreMap(uncertainty.entropy.map((nats) => nats / Math.LN2)),
    vacuity: uncertainty.vacuity && scoreMap(uncertainty.vacuity),
  };
}
