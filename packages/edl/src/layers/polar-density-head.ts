import { DensityAwareHead } from './density-aware-head.ts';
import { PolarDensity } from './polar-density.ts';

/** This share of familiar rows has its logits scaled down at all. */
const SCALED_SHARE = 0.1;
/** The scale falls to 0 over so many times the gap between that quantile of the log density and its median. */
const FALL = 4;

/**
 * DAEDL's head with a {@link PolarDensity}. Its scale is set on held-out rows, since a wide Gaussian finds every new row
 * less likely than its own least likely one, and is 1 for most familiar rows, so that they stay calibrated.
 */
export class PolarDensityHead extends DensityAwareHead {
  override readonly density: PolarDensity;

  constructor(width: number, classes: number) {
    super(width, classes);
    this.density = new PolarDensity(width, classes);
  }

  override async fitDensity(features: Float32Array[], labels: Int32Array, jitter: number): Promise<void> {
    const sorted = (await this.density.fit(features, labels, jitter)).sort();
    const high = sorted[Math.floor(SCALED_SHARE * sorted.length)];
    // A few rows can show no gap. The log density of a Gaussian's own draws has the deviation √(width / 2).
    const gap = Math.max(sorted[sorted.length >> 1] - high, Math.sqrt(features[0].length / 2));
    this.range = { low: high - FALL * gap, high };
  }
}
