import type { Tensor, Tensor2D } from '@tensorflow/tfjs-core';
import { UqError } from '../../core/checks/errors.ts';
import { checkKeys, checkNumber } from '../../core/checks/options.ts';
import { createRandom, deriveSeed } from '../../core/sampling/random.ts';
import type { Module, NamedTensors } from '../../nn/base/module.ts';
import type { ForwardContext } from '../../nn/base/parameter.ts';
import { type Inputs, readRows } from '../data/rows.ts';
import { type InputForm, matchForm } from './input-form.ts';
import { mapRows } from './map-rows.ts';
import { Network } from './network.ts';
import { appendRow, emptyPrediction } from './prediction.ts';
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
  private readonly parts: Network<Head>;
  private disposed = false;

  /** @param ownKeys - The method's own option keys. Any other is an error. */
  constructor(options: ClassifierOptions, ownKeys: readonly string[] = []) {
    checkKeys('options', options, ['classes', 'backbone', 'seed', ...ownKeys]);
    this.classes = checkNumber('classes', options.classes, { integer: true, min: 2 });
    this.seed = checkNumber('seed', options.seed ?? 0, { integer: true });
    this.parts = new Network(options.backbone);
    this.savedOptions = { ...options, backbone: undefined };
  }

  /** Builds the layers after the backbone. Their buffers are saved too. */
  protected abstract createHead(featureWidth: number): Head;

  /** From features to every tensor that `score` needs. It must also work during `fit`, for validation. */
  protected abstract infer(features: Tensor2D, context: ForwardContext): Outputs;

  /** One row's probabilities and scores, on the host and in float64. */
  protected abstract score(row: OutputRow): RowScores<Score>;

  /** Every parameter: those under `backbone.` and those under `head.`. */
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
    return this.parts.features(inputs, context);
  }

  /** The whole pass on tensors. Differentiable, also by the inputs; call it inside `tf.tidy`. */
  forward(inputs: Tensor, context: ForwardContext = {}): Outputs {
    return this.infer(this.features(inputs, context), context);
  }

  /** Probabilities, logits and uncertainty scores for each row. */
  async predict(inputs: Inputs, options: PredictOptions = {}): Promise<Prediction<Score>> {
    const prediction = emptyPrediction<Score>(this.scores);
    for await (const rows of this.pass(inputs, (x, context) => this.forward(x, context), options)) {
      for (const row of rows as OutputRow[]) appendRow(prediction, row, this.score(row));
    }
    return prediction;
  }

  /** The backbone's features of each row. */
  async embed(inputs: Inputs, options: PredictOptions = {}): Promise<Float32Array[]> {
    const compute = (x: Tensor, context: ForwardContext): NamedTensors => ({
      features: this.features(x, context),
    });
    return (await this.outputs(inputs, options, compute)).features ?? [];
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
    this.parts.dispose();
    this.disposed = true;
  }

  /** Builds the network for these rows, with weights drawn from the seed. Needs a backend. */
  protected build(rowShape: readonly number[], bytes: boolean): void {
    const featureWidth = this.parts.measure(rowShape, this.seed);
    this.parts.head = this.createHead(featureWidth).initialize(deriveSeed(this.seed, 'head'));
    this.form = { rowShape, bytes, featureWidth };
  }

  /** Takes back `build`. */
  protected unbuild(): void {
    this.parts.head?.dispose();
    this.parts.head = undefined;
    this.form = undefined;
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
    throw new UqError(
      'NOT_FITTED',
      'This classifier has no weights yet. Await fit() first, or load a saved one.',
    );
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
