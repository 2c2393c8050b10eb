import { createRandom, deriveSeed, type Random, squaredDistance } from '@uq/tensor-utils';
import type { LabelledPoints, RunSettings } from './messages.ts';
import { type Point, pointAt } from './plane.ts';

const TRAINING_ROWS = 512;
const TEST_ROWS = 500;
/** A far-away point is at least this far from every training point. A moon's radius is 1. */
const FAR = 0.5;

/** The points of one run. Only `train` is trained on. */
export interface MoonsData {
  train: LabelledPoints;
  test: LabelledPoints;
  far: Point[];
}

function drawMoons(rows: number, noise: number, random: Random): LabelledPoints {
  const labels = Array.from({ length: rows }, (_, row) => row % 2);
  const inputs = labels.map((label): Point => {
    const [angle, side] = [Math.PI * random.uniform(), 1 - 2 * label];
    return [
      side * (Math.cos(angle) - 0.5) + noise * random.normal(),
      side * (Math.sin(angle) - 0.25) + noise * random.normal(),
    ];
  });
  return { inputs, labels };
}

function drawFarFrom(points: Point[], random: Random): Point[] {
  const far: Point[] = [];
  while (far.length < TEST_ROWS) {
    const candidate = pointAt([random.uniform(), random.uniform()]);
    if (points.every((point) => squaredDistance(point, candidate) >= FAR ** 2)) far.push(candidate);
  }
  return far;
}

/** Two interleaved half circles around the origin, and points from all over the rest of the map. */
export function moonsData({ seed, noise }: RunSettings): MoonsData {
  const random = (part: string) => createRandom(deriveSeed(seed, part));
  const train = drawMoons(TRAINING_ROWS, noise, random('train'));
  return {
    train,
    test: drawMoons(TEST_ROWS, noise, random('test')),
    far: drawFarFrom(train.inputs, random('far')),
  };
}
