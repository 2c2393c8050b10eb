import type { MatrixInput } from '../../core/input/matrix.ts';
import type { VectorInput } from '../../core/input/vector.ts';
import type { ModelOutputs } from '../../core/outputs/types.ts';
import type { Stored } from '../../core/storage/stored-format.ts';

/** What a network gave for some rows. Each method reads only what it needs. */
export interface NetworkOutputs {
  /** The input of the last layer, `[rows, width]`. */
  features?: MatrixInput;
  /** `[rows, classes]`. */
  logits?: MatrixInput;
  /** In place of `logits`, for `auto`, `maxSoftmax`, `maxLogit` and `entropy`: any form that `calibrate` takes. */
  probabilities?: ModelOutputs;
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
  /** Each row's class index. The two Mahalanobis methods need them. */
  labels?: VectorInput;
  /** `vim` and `react` need it. If `logits` is given too, it is checked against their first row. */
  lastLayer?: LastLayer;
  /** For `auto`: other familiar rows, which the network was not trained on. They set the scales of its two scores. */
  heldOut?: NetworkOutputs;
}

/** A method, with its own options. */
export type DetectorOptions =
  | {
      /**
       * A distance joined with the largest logit: the one to start with. Fits `features`, `labels` and `logits`, or
       * those of them that there are, and scores `features` and `logits` as it was fitted.
       */
      method: 'auto';
    }
  | {
      /** Minus the largest logit ([paper](https://arxiv.org/abs/1911.11132)). It scores `logits`, and needs nothing to fit. */
      method: 'maxLogit';
    }
  | {
      /** 1 − the top probability, the free energy, or the entropy. Each scores `logits`, and needs nothing to fit. */
      method: 'maxSoftmax' | 'energy' | 'entropy';
      /** Divides the logits. Default 1. */
      temperature?: number;
    }
  | {
      /**
       * The [distance to the nearest class](https://arxiv.org/abs/1807.03888), alone or
       * [less that to all rows](https://arxiv.org/abs/2106.09022). Fits `features` and `labels`.
       */
      method: 'mahalanobis' | 'relativeMahalanobis';
      /** How far the covariance moves towards its diagonal, from 0 to 1. Default `'auto'`, which takes it from the data. */
      shrinkage?: number | 'auto';
      /** Measure each row's direction and the logarithm of its length. Default: `true` from 32 columns on. */
      normalize?: boolean;
      /** The share of the mean variance that is added to the covariance's diagonal. Default 1e-6 with no shrinkage. */
      ridge?: number;
    }
  | {
      /** The distance to the k-th nearest fitted row. Fits `features`, and keeps them all. */
      method: 'knn';
      /** Which neighbour's distance is the score. Default: 1 for each 1,000 rows, rounded up. */
      k?: number;
      /** Scale each row to length 1 first. Default `true`. */
      normalize?: boolean;
    }
  | {
      /** [ViM](https://arxiv.org/abs/2203.10807): the energy, plus the distance from the principal subspace. Fits `features` and `lastLayer`. */
      method: 'vim';
      /** The size of the principal subspace. Default: half the rank of the features. */
      dimensions?: number;
    }
  | {
      /** [ReAct](https://arxiv.org/abs/2111.12797): the energy of the logits that capped features give. Fits `features` and `lastLayer`. */
      method: 'react';
      /** Features are capped at this quantile of all fitted values. Default 0.9. */
      quantile?: number;
    }
  | {
      /** The energy of logits that the features scale. Fits `features`; scores `features` and `logits` together. */
      method: 'lts';
      /** The share of a row's features that counts as its largest. Default 0.05. */
      topShare?: number;
    };

/** The name of a post-hoc method. */
export type DetectorMethod = DetectorOptions['method'];

/** A fitted post-hoc detector. */
export interface Detector {
  /** The method that was fitted. */
  readonly method: DetectorMethod;
  /** One score for each row. A larger score means less trust. */
  score(outputs: NetworkOutputs): number[];
  /** For `JSON.stringify`, and then `loadDetector`. */
  toJSON(): Stored;
}
