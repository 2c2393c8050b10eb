import { type Tensor, type Tensor2D, tidy, zeros } from '@tensorflow/tfjs-core';
import { errorMessage, UqError } from '../../core/checks/errors.ts';
import { checkChoice, checkKeys, checkNumber } from '../../core/checks/options.ts';
import { sizeOfShape } from '../../core/input/size-of-shape.ts';
import { createRandom, deriveSeed } from '../../core/sampling/random.ts';
import { group, type Layer, type Module, type NamedTensors } from '../../nn/base/module.ts';
import type { ForwardContext } from '../../nn/base/parameter.ts';
import { flattenRows } from '../../nn/layers/flatten.ts';
import { checkWeights, setWeights, type Weights } from '../../nn/storage/weights.ts';
import type { LinearProbe } from '../../regression/linear-probe.ts';
import { type Inputs, readRows } from '../data/rows.ts';
import { ColumnScaler } from '../embeddings/column-scaler.ts';
import type { HeadStart } from '../embeddings/head-start.ts';
import { type InputForm, matchForm } from './input-form.ts';
import { mapRows } from './map-rows.ts';
import { openBackbone } from './open-backbone.ts';
import { collectPrediction } from './prediction.ts';
import type {
  ClassifierOptions,
  OutputRow,
  Outputs,
  Prediction,
  PredictOptions,
  RowScores,
} from './types.ts';

/** The half of `Classifier` that answers: its network, and the passes over it. */
export abstract class Predictor<Head extends Module, Score extends string> {
  /** How many classes there are: at least 2. */
  readonly classes: number;
  /** Decides the first weights, the order of the rows and all noise. */
  readonly seed: number;
  /** The names of the scores that `score` returns. */
  protected readonly scores: readonly string[] = [];
  /** The constructor's options, less the backbone. They are saved with the model. */
  protected readonly savedOptions: object;
  /** Set by the first `fit`, or by `load`. */
  protected form?: InputForm;
  /** The option `adapt`. Read it no sooner than `createHead`: a stored file, or a checkpoint, decides it too. */
  protected adapts: boolean;
  /** @internal */
  protected readonly parts: Module & { backbone?: Layer; scaler?: ColumnScaler; head?: Head };
  /** Whether the backbone came with weights, and so stays the caller's. */
  private readonly borrowed?: boolean;
  private disposed = false;

  /** @param ownKeys - The method's own option keys. Any other is an error. */
  constructor(options: ClassifierOptions, ownKeys: readonly string[] = []) {
    checkKeys('options', options, ['classes', 'backbone', 'seed', 'adapt', ...ownKeys]);
    this.classes = checkNumber('classes', options.classes, { integer: true, min: 2 });
    this.seed = checkNumber('seed', options.seed ?? 0, { integer: true });
    const backbone = options.backbone === undefined ? undefined : openBackbone(options.backbone);
    this.parts = group({ backbone: backbone?.layer, scaler: undefined, head: undefined });
    this.borrowed = backbone?.hasWeights;
    const usual = !this.hasBackbone && this.startFrom !== undefined;
    this.adapts = checkChoice('adapt', options.adapt ?? usual, [true, false]);
    this.savedOptions = { ...options, backbone: undefined };
  }

  /** Builds the layers after the backbone. Their buffers are saved too. */
  protected abstract createHead(featureWidth: number): Head;

  /** From features to every tensor that `score` needs. It must also work during `fit`, for validation. */
  protected abstract infer(features: Tensor2D, context: ForwardContext): Outputs;

  /** One row's probabilities and scores, on the host and in float64. Override it if the method has `scores`. */
  protected score(_row: OutputRow): RowScores<Score> {
    return { uncertainty: {} as Record<Score, number> };
  }

  /**
   * Sets the head so that it answers as the probe does, or returns nothing if it cannot. A method that has this adapts
   * to ready embeddings by default.
   */
  protected startFrom?(probe: LinearProbe, classCounts: readonly number[]): HeadStart | undefined;

  /** Every parameter: those under `backbone.` or `scaler.`, and those under `head.`. */
  get network(): Module {
    this.checkAlive();
    return this.parts;
  }

  /** The layers after the backbone, once the model is fitted or loaded. */
  get head(): Head {
    this.checkFitted();
    return this.parts.head as Head;
  }

  /** The backbone's pass, `[batch, featureWidth]`. Differentiable; call it inside `tf.tidy`. */
  features(inputs: Tensor, context: ForwardContext = {}): Tensor2D {
    this.checkFitted();
    const { backbone, scaler } = this.parts;
    return flattenRows(
      backbone?.forward(inputs, context) ?? scaler?.forward(flattenRows(inputs), context) ?? inputs,
    );
  }

  /** The whole pass on tensors. Differentiable, also by the inputs; call it inside `tf.tidy`. */
  forward(inputs: Tensor, context: ForwardContext = {}): Outputs {
    return this.infer(this.features(inputs, context), context);
  }

  /** Probabilities, logits and uncertainty scores for each row. */
  async predict(inputs: Inputs, options: PredictOptions = {}): Promise<Prediction<Score>> {
    const batches = this.pass(inputs, (x, context) => this.forward(x, context), options);
    return collectPrediction(batches, this.scores, (row) => this.score(row));
  }

  /** The backbone's features of each row; with `adapt` and no backbone, the row with its columns scaled. */
  async embed(inputs: Inputs, options: PredictOptions = {}): Promise<Float32Array[]> {
    const outputs = await this.outputs(inputs, options, (x, context) => ({
      features: this.features(x, context),
    }));
    return outputs.features ?? [];
  }

  /** Each row of every tensor that `forward` returns, or that `compute` returns in its place. */
  async outputs(
    inputs: Inputs,
    options: PredictOptions = {},
    compute = (batch: Tensor, context: ForwardContext): NamedTensors => this.forward(batch, context),
  ): Promise<Record<string, Float32Array[]>> {
    const outputs: Record<string, Float32Array[]> = {};
    for await (const rows of this.pass(inputs, compute, options)) {
      for (const name of Object.keys(rows[0])) {
        outputs[name] ??= [];
        for (const row of rows) outputs[name].push(row[name]);
      }
    }
    return outputs;
  }

  /** Frees the tensors. A backbone that already had weights when it was given, as any `tf.LayersModel` has, is left. */
  dispose(): void {
    this.unbuild();
    if (!this.borrowed) this.parts.backbone?.dispose();
    this.disposed = true;
  }

  /**
   * Builds the network for these rows, with weights drawn from the seed. Needs a backend.
   *
   * @param stored - Weights to take instead. Their shapes are checked before the head takes any memory.
   */
  protected build(rowShape: readonly number[], bytes: boolean, stored?: Weights): void {
    const featureWidth = this.measure(rowShape);
    const head = this.createHead(featureWidth);
    this.parts.head = head;
    if (this.scalesColumns) this.parts.scaler = new ColumnScaler(featureWidth);
    if (stored) checkWeights(this.parts, stored);
    head.initialize(deriveSeed(this.seed, 'head'));
    this.parts.scaler?.initialize(this.seed);
    if (stored) setWeights(this.parts, stored);
    this.form = { rowShape, bytes, featureWidth };
  }

  /** Frees and removes what `build` added to the backbone. */
  protected unbuild(): void {
    this.parts.head?.dispose();
    this.parts.scaler?.dispose();
    this.parts.head = this.parts.scaler = this.form = undefined;
  }

  /** Whether the features come with their columns scaled: with `adapt` and no backbone. */
  protected get scalesColumns(): boolean {
    return this.adapts && !this.hasBackbone;
  }

  /** False where the inputs are ready embeddings. */
  protected get hasBackbone(): boolean {
    return this.parts.backbone !== undefined;
  }

  /** Throws `DISPOSED` after `dispose`. */
  protected checkAlive(): void {
    if (this.disposed) throw new UqError('DISPOSED', 'This classifier was disposed. Build or load another.');
  }

  /** What the network was built for. Throws `NOT_FITTED` before `fit` or `load` has built it. */
  protected checkFitted(): InputForm {
    this.checkAlive();
    if (this.form) return this.form;
    throw new UqError('NOT_FITTED', 'This classifier has no weights yet. Await fit(), or load a saved one.');
  }

  /** Gives the backbone its first weights, and finds the width of its features by running one row. */
  private measure(rowShape: readonly number[]): number {
    const backbone = this.parts.backbone?.initialize(deriveSeed(this.seed, 'backbone'));
    if (!backbone) return sizeOfShape(rowShape);
    try {
      return tidy(() => backbone.forward(zeros([1, ...rowShape]), {}).size);
    } catch (cause) {
      if (cause instanceof UqError) throw cause;
      const message = `The backbone cannot take rows of shape [${rowShape.join(', ')}]: ${errorMessage(cause)}`;
      throw new UqError('SHAPE_MISMATCH', message, { cause });
    }
  }

  private async *pass(
    inputs: Inputs,
    compute: (batch: Tensor, context: ForwardContext) => NamedTensors,
    options: PredictOptions,
  ): AsyncGenerator<Record<string, Float32Array>[]> {
    const form = this.checkFitted();
    const context = { random: createRandom(deriveSeed(this.seed, 'predict')) };
    yield* mapRows(matchForm(await readRows(inputs), form), (batch) => compute(batch, context), options);
  }
}
