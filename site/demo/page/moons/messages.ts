// What the page and its worker say to each other.
import type { Grid, Point } from './plane.ts';

export const METHODS = ['softmax', 'edl', 'gem'] as const;

export type MethodName = (typeof METHODS)[number];

/** The page's one message, which starts the worker's run. */
export interface RunSettings {
  seed: number;
  /** The standard deviation of a point around its moon. */
  noise: number;
}

export interface LabelledPoints {
  inputs: Point[];
  labels: number[];
}

/** One uncertainty score of one model. */
export interface ScoreMap {
  /** For each cell of the grid. 0 is sure, and 1 or more is no idea. */
  values: Float32Array;
  /** How well it tells far-away points from held-out ones. */
  auroc: number;
}

/** One model at one moment. */
export interface Snapshot {
  grid: Grid;
  /** On held-out points. */
  accuracy: number;
  /** The probability of class 1, for each cell of the grid. */
  probabilities: Float32Array;
  /** In bits. */
  entropy: ScoreMap;
  /** Softmax has none. */
  vacuity?: ScoreMap;
}

/** All three models after the same epoch, which counts from 1. */
export interface Frame {
  epoch: number;
  epochs: number;
  train: LabelledPoints;
  snapshots: Record<MethodName, Snapshot>;
}

export type WorkerMessage = { frame: Frame } | { failure: string };
