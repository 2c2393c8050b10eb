import { checkNumber, describeValue, UqError } from '@uq/tensor-utils';
import {
  type ClassifierOptions,
  type FitOptions,
  type HeadStart,
  type LinearProbe,
  startLinear,
  type TrainingSet,
} from '@uq/tensor-utils/train';
import { DensityAwareHead } from '../layers/density-aware-head.ts';
import { squaredLoss } from '../losses/data-terms.ts';
import { DirichletClassifier } from './dirichlet-classifier.ts';

/** Options of {@link DaedlClassifier}. */
export interface DaedlOptions extends ClassifierOptions {
  /** The constant weight of the KL term. Default 0.05. */
  klWeight?: number;
  /** Added to the diagonal of each class's covariance. Default 0.001. */
  jitter?: number;
}

/**
 * Density-aware EDL ([Yoon and Kim, 2024](https://arxiv.org/abs/2409.08754)). It trains with α = exp(logits), then fits a Gaussian to
 * each class's features. From then on the logits are scaled by λ, the log density on a scale from the training rows' least (0) to
 * their greatest (1) (GEM-FI, Eq. 3). Give it a spectrally normalised backbone, so that features keep distances.
 * With `adapt`, the Gaussians share one shrunk covariance, and λ is 1 for nine in ten held-out rows.
 *
 * @example
 * ```js
 * import { DaedlClassifier } from '@uq/edl';
 * const model = new DaedlClassifier({ classes: 2, klWeight: 0.05, jitter: 0.001 });
 * await model.fit({ inputs: [[0], [1], [2], [7], [8], [9]], labels: [0, 0, 0, 1, 1, 1] });
 * console.log((await model.predict([[900]])).uncertainty.vacuity[0].toFixed(1)); // 1.0
 * ```
 */
export class DaedlClassifier extends DirichletClassifier<DensityAwareHead> {
  static override readonly method: string = 'daedl';
  protected override readonly flat = 1;
  protected readonly rowLoss = squaredLoss;
  private readonly jitter: number;

  constructor(options: DaedlOptions) {
    const link = { evidence: 'exp', prior: 1e-6, logitLimit: 25 } as const;
    super(options, ['klWeight', 'jitter'], { ...link, klWeight: 0.05, annealEpochs: 0 });
    this.jitter = checkNumber('jitter', options.jitter ?? 1e-3, { above: 0 });
  }

  protected createHead(featureWidth: number): DensityAwareHead {
    return new DensityAwareHead(featureWidth, this.classes, this.adapts);
  }

  protected override startFrom(probe: LinearProbe): HeadStart {
    const start = startLinear(this.head.output, probe);
    // λ scales the logits about 0, so their level stays there.
    return { ...start, rescale: (gain) => start.rescale(gain, 0) };
  }

  protected override async runFit(data: TrainingSet, options: FitOptions) {
    const result = await super.runFit(data, options);
    const features = await this.embed(data.inputs, { signal: options.signal });
    await this.head.fitDensity(features, data.labels, this.jitter);
    return result;
  }

  /** Training makes any earlier density stale. */
  protected override beforeFirstStep(): void {
    this.head.range = undefined;
  }

  protected override saveState(): unknown {
    return this.head.range;
  }

  protected override restoreState(state: unknown): void {
    const range = state as DensityAwareHead['range'];
    if (range !== undefined && !(Number.isFinite(range?.high - range?.low) && range.high > range.low))
      throw new UqError(
        'INVALID_FILE',
        `The density's range is damaged: ${describeValue(range)}. Use another copy.`,
      );
    this.head.range = range;
  }
}
