import { argmax, checkNumber, dot, dotProducts, type Random, withDefaults } from '@uq/tensor-utils';
import type { Position } from '@uq/tensor-utils/train';
import { featureGaussians, type LabelledFeatures } from './feature-gaussians.ts';

/** How virtual outliers are drawn from the classes' Gaussians in feature space (Appendix C). */
export interface VirtualOutlierOptions {
  /** The share of the run before the first are drawn. Default 0.1. */
  warmup?: number;
  /** The Gaussians are fitted on this many of the latest training rows. Default 2,048. */
  rows?: number;
  /** They are fitted again, and new outliers drawn, after this many steps. Default 100. */
  everySteps?: number;
  /** Each outlier is the least likely of this many draws. Default 5. */
  candidates?: number;
  /** Multiplies its distance from its class's mean. The paper has 1. Default 3. */
  spread?: number;
}

const POOL = 256;
/** Outliers for each training row of a step. */
const SHARE = 0.3;

/** Checks the `virtualOutliers` option, and fills in its defaults. */
export function readVirtualOutlierOptions(given: boolean | VirtualOutlierOptions) {
  if (given === false) return given;
  const defaults = { warmup: 0.1, rows: 2048, everySteps: 100, candidates: 5, spread: 3 };
  const settings = withDefaults('virtualOutliers', given === true ? {} : given, defaults);
  checkNumber('virtualOutliers.warmup', settings.warmup, { min: 0, below: 1 });
  for (const name of ['rows', 'everySteps', 'candidates'] as const)
    checkNumber(`virtualOutliers.${name}`, settings[name], { integer: true, min: 1 });
  checkNumber('virtualOutliers.spread', settings.spread, { above: 0 });
  return settings;
}

/** The least likely draw from a Gaussian is the one whose standard normal noise is longest. */
function longestNoise(width: number, candidates: number, random: Random): Float64Array {
  const draws = Array.from({ length: candidates }, () => new Float64Array(width).map(() => random.normal()));
  return draws[argmax(draws.map((noise) => dot(noise, noise)))];
}

/** Virtual outlier synthesis (Du et al., 2022) over one training run. */
export class VirtualOutliers {
  /** All that a checkpoint must keep. */
  state: LabelledFeatures & { pool: Float32Array[] } = { features: [], labels: [], pool: [] };

  /** @param featuresMove - Whether training changes the features, as it does with a backbone. */
  constructor(
    private readonly classes: number,
    private readonly options: Required<VirtualOutlierOptions>,
    private readonly featuresMove = true,
  ) {}

  /** Takes in a step's features, `[labels.length, width]` and flat, and draws new outliers when they are due. */
  observe(features: Float32Array, labels: Int32Array, { step, steps }: Position, random: Random): void {
    const { state } = this;
    const { rows, warmup, everySteps, candidates, spread } = this.options;
    const width = features.length / labels.length;
    for (const [row, label] of labels.entries()) {
      state.features.push(features.slice(row * width, (row + 1) * width));
      state.labels.push(label);
    }
    for (const list of [state.features, state.labels]) list.splice(0, list.length - rows);
    const sinceWarmup = step - Math.floor(warmup * steps);
    // A short run would otherwise keep the outliers of its first, untrained features to its end.
    const period = this.featuresMove ? Math.min(everySteps, Math.ceil(steps / 10)) : everySteps;
    if (sinceWarmup < 0 || sinceWarmup % period !== 0) return;
    const gaussians = featureGaussians(state, this.classes, { covariance: 'auto', ridge: 0.01 });
    state.pool = Array.from({ length: POOL }, () => {
      const { mean, factor } = gaussians[random.integer(gaussians.length)];
      const [offset] = dotProducts([longestNoise(width, candidates, random)], factor, 'triangular');
      return Float32Array.from(mean, (centre, k) => centre + spread * offset[k]);
    });
  }

  /** The outliers for a step of `batchSize` rows: none before the warm-up ends. */
  pick(batchSize: number, random: Random): Float32Array[] {
    const { pool } = this.state;
    const length = pool.length === 0 ? 0 : Math.ceil(SHARE * batchSize);
    return Array.from({ length }, () => pool[random.integer(pool.length)]);
  }
}
