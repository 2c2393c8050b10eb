import { UqError } from '../core/checks/errors.ts';
import { checkChoice, checkKeys } from '../core/checks/options.ts';
import type { Fitted, Method } from './base/method.ts';
import type { Detector, DetectorData, DetectorMethod, DetectorOptions } from './base/types.ts';
import { auto } from './methods/auto.ts';
import { knn } from './methods/knn.ts';
import { logitMethod } from './methods/logit-method.ts';
import { energyScore, entropyScore, maxLogitScore, maxSoftmaxScore } from './methods/logit-scores.ts';
import { lts } from './methods/lts.ts';
import { mahalanobis, relativeMahalanobis } from './methods/mahalanobis.ts';
import { react } from './methods/react.ts';
import { vim } from './methods/vim.ts';
import { openStored, restoreFitted, storeFitted } from './stored.ts';

/** Version 2 added `auto`, and the Mahalanobis methods' table `scales`. Version 1 is read by the same code. */
const FORMAT = { format: 'uq-detector', version: 2 } as const;

const METHODS: Record<DetectorMethod, Method> = {
  auto,
  maxSoftmax: logitMethod(maxSoftmaxScore),
  maxLogit: logitMethod(maxLogitScore, []),
  energy: logitMethod(energyScore),
  entropy: logitMethod(entropyScore),
  mahalanobis,
  relativeMahalanobis,
  knn,
  vim,
  react,
  lts,
};

function findMethod(name: unknown): Method {
  return METHODS[checkChoice('method', name, Object.keys(METHODS) as DetectorMethod[])];
}

function createDetector(method: DetectorMethod, fitted: Fitted, version: number): Detector {
  const score = findMethod(method).scorer(fitted);
  return {
    method,
    score(outputs) {
      const scores = score(outputs);
      const row = scores.findIndex((value) => !Number.isFinite(value));
      if (row < 0) return scores;
      throw new UqError(
        'NON_FINITE',
        `The score of row ${row} overflows. Scale that row as the fitted rows were.`,
      );
    },
    toJSON: () => ({ ...FORMAT, version, method, ...storeFitted(fitted) }),
  };
}

/**
 * Fits a post-hoc detector of unfamiliar input to a trained network's outputs on familiar rows. It keeps no reference
 * to them.
 *
 * @example
 * ```js
 * import { fitDetector, loadDetector } from '@uq/tensor-utils/ood';
 * const features = [[0, 0], [1, 0], [0, 1]];
 * const detector = fitDetector({ features }, { method: 'knn', k: 1, normalize: false });
 * const [distance] = loadDetector(JSON.stringify(detector)).score({ features: [[5, 0]] });
 * console.log(distance.toFixed(1)); // 4.0
 * ```
 */
export function fitDetector(data: DetectorData, options: DetectorOptions): Detector {
  const chosen = findMethod(options?.method);
  checkKeys('options', options, ['method', ...chosen.optionKeys]);
  const { method, ...own } = options;
  return createDetector(method, chosen.fit(data, own), FORMAT.version);
}

/** Opens what `JSON.stringify` made of a detector, as text or parsed. It gives the same scores. */
export function loadDetector(stored: unknown): Detector {
  return openStored(stored, FORMAT, (found) =>
    createDetector(found.method as DetectorMethod, restoreFitted(found), found.version),
  );
}
