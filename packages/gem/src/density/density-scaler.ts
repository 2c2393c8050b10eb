import * as tf from '@tensorflow/tfjs-core';
import { ClassDensity, PolarDensity, SharedDensity } from '@uq/edl';
import { type Summary, summarize } from '@uq/tensor-utils/metrics';
import { group, Module, Parameter, softplus } from '@uq/tensor-utils/nn';
import type { DensityOptions } from './density-options.ts';
import { featureGaussians, type LabelledFeatures, roomForClassCovariances } from './feature-gaussians.ts';

/** Every fifth row of each class is kept from the Gaussians, to standardise their density. */
const HELD_OUT = 5;

/** A shared density, under the paths that GEM's files give its parameters. */
class GemSharedDensity extends SharedDensity {
  protected override children(): [string, Module | Parameter][] {
    const { means, whitening, peaks, centres, offsets } = this;
    return Object.entries({ central: group({ means, whitening, peaks }), means: centres, offsets });
  }
}

/**
 * The density scaler ρ(z) = σ(ln p(z))^γ of Section 2.1, where p is an even mixture of one Gaussian for each class.
 * All of it is in buffers, so it is saved with the model. Until it is fitted, ρ is 1.
 */
export class DensityScaler extends Module {
  /**
   * ln Σ over classes of each one's density.
   *
   * @internal
   */
  readonly gaussians: ClassDensity;
  /** What is taken off ln p: its mean on training rows. */
  readonly centre = new Parameter([1], 0, { buffer: true });
  /** What it is then multiplied by: 1 over its standard deviation there. */
  readonly gain = new Parameter([1], 0, { buffer: true });
  /** γ once it is fitted, and 0 before. */
  readonly exponent = new Parameter([1], 0, { buffer: true });
  private readonly classes: number;
  private readonly options: Required<DensityOptions>;

  constructor(width: number, classes: number, options: Required<DensityOptions>) {
    super();
    const Density = roomForClassCovariances(options, classes, width) ? ClassDensity : GemSharedDensity;
    this.gaussians = new (options.shrink ? PolarDensity : Density)(width, classes);
    this.classes = classes;
    this.options = options;
  }

  /** ln ρ(z), which keeps its order where ρ itself would be 0: `[batch, width]` to `[batch]`. */
  logScale(features: tf.Tensor): tf.Tensor {
    return tf.tidy(() => {
      const logDensity = tf.sub(this.gaussians.forward(features, {}), Math.log(this.classes));
      const deficit = tf.mul(tf.sub(this.centre.variable, logDensity), this.gain.variable);
      return tf.neg(tf.mul(softplus(deficit), this.exponent.variable));
    });
  }

  /** Makes ρ 1 again. */
  forget(): void {
    this.exponent.assign([0]);
  }

  /**
   * Fits the Gaussians, and standardises ln p on other rows than theirs: its own rows always look more likely to a
   * Gaussian than new ones do, and by far when they are few.
   *
   * @internal
   */
  async fit(data: LabelledFeatures): Promise<void> {
    const found = await this.fitGaussians(data);
    const { mean, std } = this.options.standardize ? found : { mean: 0, std: 1 };
    this.centre.assign([mean]);
    this.gain.assign([1 / Math.max(std, 1e-3)]);
    this.exponent.assign([this.options.exponent]);
  }

  /** Returns the mean and deviation of ln p. */
  private async fitGaussians(data: LabelledFeatures): Promise<Summary> {
    if (this.gaussians instanceof PolarDensity) {
      const densities = await this.gaussians.fit(data.features, data.labels, this.options.ridge);
      const summary = summarize(densities.map((density) => density - Math.log(this.classes)));
      // A few rows can show no spread. This is that of a Gaussian's own draws.
      return { ...summary, std: Math.max(summary.std || 0, Math.sqrt(data.features[0].length / 2)) };
    }
    const seen = new Int32Array(this.classes);
    const isHeld = data.labels.map((label) => ++seen[label] % HELD_OUT === 0);
    const held = data.features.filter((_, row) => isHeld[row]);
    const splits = this.options.standardize && held.length > 1;
    const kept = <T>(rows: T[]): T[] => rows.filter((_, row) => !(splits && isHeld[row]));
    const fitting = { features: kept(data.features), labels: kept(data.labels) };
    this.gaussians.assign(featureGaussians(fitting, this.classes, this.options));
    const densities = await this.gaussians.measure(splits ? held : data.features);
    // In float32, as `logScale` subtracts it.
    const logClasses = Math.fround(Math.log(this.classes));
    return summarize(densities.map((density) => density - logClasses));
  }
}
