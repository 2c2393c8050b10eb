import type { MatrixInput } from '../core/matrix.ts';
import type { VectorInput } from '../core/vector.ts';

/** What a network gave for some rows. Each method reads only what it needs. */
export interface NetworkOutputs {
  /** The input of the last layer, `[rows, width]`. */
  features?: MatrixInput;
  /** `[rows, classes]`. */
  logits?: MatrixInput;
}

/** The dense layer from features to logits. */
export interface LastLayer {
  /** `[width, classes]` as in TensorFlow.js or, unless it is square, `[classes, width]` as in PyTorch. */
  weights: MatrixInput;
  /** `[classes]`. Default: zeros. */
  bias?: VectorInput;
}

/** The network's outputs for familiar rows, usually its training rows. */
export interface DetectorData extends NetworkOutputs {
  labels?: VectorInput;
  lastLayer?: LastLayer;
}

/** A method, with its own options. */
export type DetectorOptions =
  | { method: 'maxLogit' }
  | {
      method: 'maxSoftmax' | 'energy' | 'entropy';
      /** Divides the logits. Default 1. */
      temperature?: number;
    }
  | {
      method: 'mahalanobis' | 'relativeMahalanobis';
      /** This share of the features' mean variance is added to the covariance's diagonal. Default 1e-6. */
      ridge?: number;
    }
  | {
      method: 'knn';
      /** Which neighbour's distance is the score. Default: 1 for each 1,000 rows, rounded up. */
      k?: number;
      /** Scale each row to length 1 first. Default `true`. */
      normalize?: boolean;
    }
  | {
      method: 'vim';
      /** The size of the principal subspace. Default: half the rank of the features. */
      dimensions?: number;
    }
  | {
      method: 'react';
      /** Features are capped at this quantile of all fitted values. Default 0.9. */
      quantile?: number;
    }
  | {
      method: 'lts';
      /** The share of a row's features that counts as its largest. Default 0.05. */
      topShare?: number;
    };

/** The name of a post-hoc method. */
export type DetectorMethod = DetectorOptions['method'];

/** A matrix in JSON: its little-endian values, row by row, in base64. */
export interface StoredTable {
  type: 'float32' | 'float64';
  shape: [number, number];
  base64: string;
}

/** What `JSON.stringify` makes of a detector. */
export interface StoredDetector {
  format: 'uq-detector';
  version: number;
  method: DetectorMethod;
  numbers: Record<string, number>;
  tables: Record<string, StoredTable>;
}

/** A fitted post-hoc detector. */
export interface Detector {
  readonly method: DetectorMethod;
  /** One score for each row. A larger score means less trust. */
  score(outputs: NetworkOutputs): number[];
  /** For `JSON.stringify`, and then `loadDetector`. */
  toJSON(): StoredDetector;
}
