import { checkNumber } from '@uq/tensor-utils';
import type { ClassifierOptions, LinearProbe, TrainingSet } from '@uq/tensor-utils/train';
import { GaussianPosteriorHead } from '../layers/gaussian-posterior-head.ts';
import { PosteriorHead } from '../layers/posterior-head.ts';
import type { RowLoss } from '../losses/data-terms.ts';
import { posteriorNetworkLoss, readEntropyWeight } from '../losses/posterior-network-loss.ts';
import { DirichletClassifier } from './dirichlet-classifier.ts';

/** Each map is built before a stored file's shapes can be checked, so their number has a limit. */
const MAX_FLOW_DEPTH = 1000;

/** Options of {@link PostNetClassifier}. */
export interface PostNetOptions extends ClassifierOptions {
  /** The width of the space that the flows work in. Default 6; see `flowDepth`. */
  latentSize?: number;
  /**
   * Radial maps in each class's flow. Default 6. With `adapt`, no backbone, and neither this nor `latentSize`, there
   * are no flows: each class has a Gaussian, in as many dimensions as there are classes.
   */
  flowDepth?: number;
  /** The weight of the Dirichlet's entropy in the loss. Default 1e-5. */
  entropyWeight?: number;
}

/**
 * The posterior network (Charpentier, Zügner and Günnemann, 2020): α = 1 + N · q(latent), from each class's count N and
 * normalised density q. Its logits are ln(N · q), and its loss is {@link posteriorNetworkLoss}.
 */
export class PostNetClassifier extends DirichletClassifier<PosteriorHead> {
  static override readonly method: string = 'postnet';
  protected readonly rowLoss: RowLoss;
  private readonly latentSize: number;
  private readonly flowDepth: number;
  private readonly asksForFlows: boolean;

  constructor(options: PostNetOptions) {
    const defaults = { evidence: 'exp', logitLimit: 25, klWeight: 0 } as const;
    super(options, ['latentSize', 'flowDepth', 'entropyWeight'], defaults);
    const { latentSize = 6, flowDepth = 6 } = options;
    this.latentSize = checkNumber('latentSize', latentSize, { integer: true, min: 1 });
    this.flowDepth = checkNumber('flowDepth', flowDepth, { integer: true, min: 1, max: MAX_FLOW_DEPTH });
    const entropyWeight = readEntropyWeight(options);
    this.rowLoss = (alpha, targets) => posteriorNetworkLoss(alpha, targets, { entropyWeight });
    this.asksForFlows = options.latentSize !== undefined || options.flowDepth !== undefined;
  }

  protected createHead(featureWidth: number): PosteriorHead {
    if (this.scalesColumns && !this.asksForFlows)
      return new GaussianPosteriorHead(featureWidth, this.classes);
    return new PosteriorHead(featureWidth, this.classes, this.latentSize, this.flowDepth);
  }

  protected override startFrom(probe: LinearProbe, classCounts: readonly number[]) {
    if (!(this.head instanceof GaussianPosteriorHead)) return undefined;
    const { start, heldOut } = this.head.startFrom(probe, classCounts);
    return this.throughLink(start, heldOut);
  }

  protected override beforeFirstStep(data: TrainingSet): void {
    this.head.setCounts(data.classCounts());
  }
}
