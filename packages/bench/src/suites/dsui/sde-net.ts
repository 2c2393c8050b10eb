import * as tf from '@tensorflow/tfjs-core';
import { createRandom, type Random } from '@uq/tensor-utils';
import {
  conv2d,
  crossEntropy,
  dense,
  type ForwardContext,
  globalAvgPool2d,
  group,
  Layer,
  type LossOutput,
  layerNorm,
  logSoftmax,
  type Module,
  Parameter,
  relu,
  sequential,
  softplus,
  stopGradient,
  withoutGradient,
} from '@uq/tensor-utils/nn';
import {
  type Batch,
  Classifier,
  type ClassifierOptions,
  type FitOptions,
  type Inputs,
  type Outputs,
  type TrainingSet,
  type TrainingStep,
} from '@uq/tensor-utils/train';

const SOLVER_STEPS = 6;

/** Group norm with one group: each image is normalised by its own statistics, so the solver's steps can share it. */
class ImageNorm extends Layer {
  readonly weight: Parameter;
  readonly bias: Parameter;

  constructor(channels: number) {
    super();
    this.weight = new Parameter([channels], 1);
    this.bias = new Parameter([channels], 0);
  }

  forward(x: tf.Tensor, context: ForwardContext): tf.Tensor {
    const width = x.size / x.shape[0];
    const flat = layerNorm(width, { affine: false }).forward(tf.reshape(x, [-1, width]), context);
    return tf.add(tf.mul(tf.reshape(flat, x.shape), this.weight.read(context)), this.bias.read(context));
  }
}

/** Norm, ReLU and a 3 × 3 convolution, or on one pixel a dense layer, whose bias moves with time. */
class TimedConvolution extends Layer {
  readonly body: Layer;
  readonly slope: Parameter;

  constructor(width: number, flat: boolean) {
    super();
    this.body = sequential(
      new ImageNorm(width),
      relu(),
      flat ? dense(width, width) : conv2d(width, width, 3, { padding: 1 }),
    );
    this.slope = new Parameter([width], 0);
  }

  forward(x: tf.Tensor, context: ForwardContext, time = 0): tf.Tensor {
    const y = this.body.forward(x, context);
    return time === 0 ? y : tf.add(y, tf.mul(this.slope.read(context), time));
  }
}

/** The layers before the solver: `[batch, side, side, channels]` to `[batch, side / 4, side / 4, width]`. */
export function sdeStem(channels: number, width: number): Layer {
  const halve = () => [new ImageNorm(width), relu(), conv2d(width, width, 4, { stride: 2, padding: 1 })];
  return sequential(conv2d(channels, width, 3, { padding: 1 }), ...halve(), ...halve());
}

/** Options of {@link SdeNetClassifier}. Its backbone is {@link sdeStem}, or gives `width` features. */
interface SdeNetOptions extends ClassifierOptions {
  /** The channels of the backbone's square output. */
  width: number;
  /** σ at inference; it is 1 in training. */
  sigma: number;
  /** The paths that a prediction averages. */
  passes: number;
}

type SdeHead = Module & { drift: TimedConvolution[]; driftNorm: Layer; diffusion: Layer; output: Layer };

const POOL_SIZE = 2 ** 20;
let pool: Float32Array | undefined;

/** Each row is a stretch of one long list of normal draws, from a random place. Fresh ones would take half a second a step. */
function normals(shape: number[], random: Random): tf.Tensor {
  const source = createRandom(0);
  pool ??= new Float32Array(POOL_SIZE).map(() => source.normal());
  const width = tf.util.sizeFromShape(shape.slice(1));
  const values = new Float32Array(shape[0] * width);
  for (let start = 0; start < values.length; start += width) {
    const from = random.integer(POOL_SIZE - width);
    values.set(pool.subarray(from, from + width), start);
  }
  return tf.tensor(values, shape);
}

/**
 * SDE-Net (Kong, Sun and Zhang, 2020): six steps of h ← h + f(h, t) + σ · g(h₀) · N(0, I). The drift f learns the
 * classes. The diffusion g, a probability, learns to tell training images from `outliers`, which `fit` needs.
 */
export class SdeNetClassifier extends Classifier<SdeHead> {
  static override readonly method: string = 'sde-net';
  protected override readonly fitKeys = ['outliers'];

  constructor(private readonly settings: SdeNetOptions) {
    super(settings, ['width', 'sigma', 'passes']);
  }

  protected createHead(featureWidth: number): SdeHead {
    const { width } = this.settings;
    const pair = (): TimedConvolution[] =>
      [0, 1].map(() => new TimedConvolution(width, featureWidth === width));
    const pooled = (size: number) => [new ImageNorm(width), relu(), globalAvgPool2d(), dense(width, size)];
    return group({
      drift: pair(),
      driftNorm: new ImageNorm(width),
      diffusion: sequential(...pair(), ...pooled(1)),
      output: sequential(...pooled(this.classes)),
    });
  }

  /** The logits are the logarithm of the paths' mean probabilities. */
  protected infer(features: tf.Tensor2D, context: ForwardContext): Outputs {
    const { sigma, passes } = this.settings;
    const start = this.unflatten(features);
    const diffusion = tf.sigmoid(this.head.diffusion.forward(start, context));
    const paths = Array.from({ length: passes }, () =>
      tf.tidy(() => logSoftmax(this.solve(start, tf.mul(diffusion, sigma), context))),
    );
    return { logits: tf.sub(tf.logSumExp(tf.stack(paths), 0), Math.log(passes)), diffusion };
  }

  protected override async runFit(data: TrainingSet, options: FitOptions & { outliers: Inputs }) {
    return this.runLoop(await data.withOutliers(options.outliers, this.checkFitted()), options);
  }

  /** One sum for both nets: neither term's gradient reaches the other's weights. */
  protected loss({ inputs, targets, outliers }: Batch, step: TrainingStep): LossOutput {
    const start = this.unflatten(this.features(inputs, step));
    const noisy = withoutGradient(() => this.unflatten(this.features(outliers as tf.Tensor, step)));
    const [own, other] = [stopGradient(start), noisy].map((x) => this.head.diffusion.forward(x, step));
    const logits = this.solve(start, stopGradient(tf.sigmoid(own)), step);
    return tf.add(
      tf.mean(crossEntropy(logits, targets)),
      tf.mean(tf.add(softplus(own), softplus(tf.neg(other)))),
    );
  }

  private unflatten(features: tf.Tensor2D): tf.Tensor {
    const side = Math.sqrt(features.shape[1] / this.settings.width);
    return tf.reshape(features, [-1, side, side, this.settings.width]);
  }

  /** The logits at the end of one path, by the Euler–Maruyama method. `scale` is `[batch, 1]`. */
  private solve(start: tf.Tensor, scale: tf.Tensor, context: ForwardContext): tf.Tensor {
    const { drift, driftNorm, output } = this.head;
    const gain = tf.reshape(scale, [-1, 1, 1, 1]);
    let state = start;
    for (let time = 0; time < SOLVER_STEPS; time++) {
      const change = drift.reduce((x, layer) => layer.forward(x, context, time), state);
      const noise = tf.mul(normals(state.shape, context.random as Random), gain);
      state = tf.add(tf.add(state, driftNorm.forward(change, context)), noise);
    }
    return output.forward(state, context);
  }
}
