import { ensureBackend } from '../../backend/use-backend.ts';
import { UqError } from '../../core/checks/errors.ts';
import { checkKeys } from '../../core/checks/options.ts';
import { createPause } from '../../core/checks/pacing.ts';
import { deriveSeed } from '../../core/sampling/random.ts';
import type { Module } from '../../nn/base/module.ts';
import { type LossGradients, type LossOutput, lossGradients } from '../../nn/gradients.ts';
import { writeRecord } from '../../nn/storage/record.ts';
import { finiteWeights } from '../../nn/storage/weights.ts';
import { type Progress, readPlan, TRAIN_KEYS, type TrainOptions } from '../loop/options.ts';
import type { StepRecords, TrainingStep, TrainingTask } from '../loop/task.ts';
import { type TrainingResult, train } from '../loop/train.ts';
import { fitProbe, trainFrom } from './first-fit.ts';
import { matchForm } from './input-form.ts';
import { validationFigures } from './prediction.ts';
import { Predictor } from './predictor.ts';
import { FORMAT, readSaved, resumesUnscaled, type Saved } from './saved.ts';
import { TrainingSet } from './training-set.ts';
import type { Backbone, Batch, FitOptions, LabelledData } from './types.ts';

function loopOptions(options: FitOptions): TrainOptions {
  return Object.fromEntries(Object.entries(options).filter(([key]) => TRAIN_KEYS.includes(key)));
}

/**
 * What every trainable method offers: `fit`, `predict`, `save`, `load` and `dispose`. A method names itself in
 * `method`, and supplies `createHead`, `loss` and `infer`. The other protected members are optional hooks.
 *
 * @typeParam Head - The module after the backbone.
 * @typeParam Score - The names of the method's own uncertainty scores.
 * @typeParam Fit - The options of `fit`, if the method adds some: list their keys in `fitKeys`.
 * @typeParam TrainingBatch - What `loadBatch` returns, if the method adds to a batch.
 */
export abstract class Classifier<
  Head extends Module = Module,
  Score extends string = never,
  Fit extends FitOptions = FitOptions,
  TrainingBatch extends Batch = Batch,
> extends Predictor<Head, Score> {
  /** The method's name in saved files. It must never change. */
  static readonly method: string = 'classifier';
  /** The keys that this method adds to the options of `fit`. Any other unknown key is an error. */
  protected readonly fitKeys: readonly string[] = [];
  /** Completed calls of `fit`, so that a later one does not repeat the first one's order and noise. */
  private fits = 0;
  private fitting = false;
  /** Whether the weights were loaded, or have taken a step. */
  private trained = false;

  /** Opens what `save` returned. Give a backbone of the same form, if there was one: it gets the saved weights. */
  static async load<Model extends Pick<Classifier, 'dispose'>>(
    this: { new (options: never): Model; method: string },
    bytes: Uint8Array | ArrayBuffer,
    options: { backbone?: Backbone } = {},
  ): Promise<Model> {
    checkKeys('options', options, ['backbone']);
    // biome-ignore lint/complexity/noThisInStatic: `this` is the subclass that load was called on.
    const { weights, content } = readSaved(bytes, this.method, options.backbone);
    await ensureBackend();
    const model = new this({ ...content.options, backbone: options.backbone } as never);
    const inner = model as unknown as Classifier;
    try {
      inner.adapts = content.adapts;
      inner.build(content.form.rowShape, content.form.bytes, weights);
      inner.fits = content.fits;
      inner.trained = true;
      inner.restoreState(content.state);
      return model;
    } catch (error) {
      model.dispose();
      throw error;
    }
  }

  /** Trains, and starts a backend if none was chosen. A second call goes on from the present weights. */
  async fit(data: LabelledData, options: Fit = {} as Fit): Promise<TrainingResult> {
    this.checkAlive();
    checkKeys('options', options, [...TRAIN_KEYS, 'augment', 'validation', 'shareProbe', ...this.fitKeys]);
    if (this.fitting)
      throw new UqError('INVALID_INPUT', 'fit is already running on this classifier. Await it first.');
    this.fitting = true;
    try {
      const set = await TrainingSet.read(data, this.classes, { augment: options.augment });
      readPlan(loopOptions(options), set.rows);
      await ensureBackend();
      // Reading a row shows whether a lazy source gives bytes.
      await set.inputs.read(Int32Array.of(0));
      if (!this.form) await this.buildFor(set, options);
      await matchForm(set.inputs, this.checkFitted()).read(Int32Array.of(0));
      const result = await this.startAndFit(set, options);
      this.fits++;
      this.trained = true;
      return result;
    } finally {
      // Otherwise a fit that never began would leave a model that answers from random weights.
      if (!this.trained) this.unbuild();
      this.fitting = false;
    }
  }

  /** The model as safetensors: its weights, options and state, without the backbone's code. */
  async save(): Promise<Uint8Array> {
    const content: Saved = {
      method: this.method,
      options: this.savedOptions,
      form: this.checkFitted(),
      hasBackbone: this.hasBackbone,
      adapts: this.adapts,
      fits: this.fits,
      state: await this.saveState('model'),
    };
    return writeRecord(FORMAT, { weights: await finiteWeights(this.network), content });
  }

  /** The scalar loss of a batch. It runs inside `tf.tidy`; start from `this.features(batch.inputs, step)`. */
  protected abstract loss(batch: TrainingBatch, step: TrainingStep): LossOutput;

  /** All of `fit` once the data is checked and the network built. Override it to work before, after or in phases. */
  protected runFit(data: TrainingSet, options: Fit): Promise<TrainingResult> {
    return this.runLoop(data, options);
  }

  /** One run of the loop with this classifier's hooks. `overrides` replaces any of them for this run. */
  protected async runLoop(
    data: TrainingSet,
    options: FitOptions,
    overrides: Partial<TrainingTask<TrainingBatch>> = {},
  ): Promise<TrainingResult> {
    const { loss } = overrides;
    // A method's own batches may depend on the step before.
    const plainBatches = !overrides.loadBatch && this.loadBatch === Classifier.prototype.loadBatch;
    const task: TrainingTask<TrainingBatch> = {
      module: this.network,
      rows: data.rows,
      loadBatch: (indices, step) => this.loadBatch(data, indices, step),
      prepareBatch: plainBatches
        ? (indices, random) => data.prepare(indices, random) as Promise<() => TrainingBatch>
        : undefined,
      prefetch: (indices) => data.inputs.prefetch?.(indices),
      gradients: loss ? undefined : (batch, step) => this.gradients(batch, step),
      afterStep: (batch, records, step) => this.afterStep(batch, records, step),
      afterEpoch: (epoch) => this.afterEpoch(epoch, data),
      validate: options.validation && (await this.validator(options.validation)),
      saveState: () => this.saveState('checkpoint'),
      restoreState: (state) => this.restoreState(state),
      identity: { method: this.method, 'labels with the hash': deriveSeed(0, data.labels.join()) },
      ...overrides,
    };
    let begun = false;
    const loadBatch = async (indices: Int32Array, step: TrainingStep): Promise<TrainingBatch> => {
      const batch = await task.loadBatch(indices, step);
      if (!begun) this.beforeFirstStep(data);
      begun = true;
      return batch;
    };
    const seed = options.seed ?? deriveSeed(this.seed, 'fit', this.fits);
    const onProgress = (progress: Progress): unknown => {
      this.trained = true;
      return options.onProgress?.(progress);
    };
    return train({ ...task, loadBatch }, { ...loopOptions(options), seed, onProgress });
  }

  /** Override it to add to a batch, such as rows for a meta step. The loop disposes every tensor in the result. */
  protected loadBatch(data: TrainingSet, indices: Int32Array, step: TrainingStep): Promise<TrainingBatch> {
    return data.batch(indices, step.random) as Promise<TrainingBatch>;
  }

  /** Runs once in each run of the loop, when nothing can refuse it any more. Change a fitted model here, not in `runFit`. */
  protected beforeFirstStep(_data: TrainingSet): void {}

  /** Override it for a step that is not the gradient of one loss, such as a meta step. */
  protected gradients(batch: TrainingBatch, step: TrainingStep): LossGradients {
    return lossGradients(this.network, step, () => this.loss(batch, step));
  }

  /** Hears the values of the `records` that `loss` returned. */
  protected afterStep(
    _batch: TrainingBatch,
    _records: StepRecords,
    _step: TrainingStep,
  ): void | Promise<void> {}

  /** Runs after each epoch, before validation. */
  protected afterEpoch(_epoch: number, _data: TrainingSet): void | Promise<void> {}

  /** State besides the parameters: JSON and typed arrays. Only a checkpoint needs what serves training alone. */
  protected saveState(_purpose: 'model' | 'checkpoint'): unknown {
    return undefined;
  }

  /** Takes back what `saveState` returned, after the weights are set. */
  protected restoreState(_state: unknown): void {}

  private async buildFor({ inputs }: TrainingSet, { checkpoints, signal }: Fit): Promise<void> {
    if (this.scalesColumns && resumesUnscaled(checkpoints)) this.adapts = false;
    this.build(inputs.rowShape, inputs.bytes);
    await this.parts.scaler?.fit(inputs, createPause(signal, 'training before its first step'));
  }

  /** `runFit`. The first time, a classifier that adapts to its embeddings starts from the probe's weights. */
  private async startAndFit(data: TrainingSet, options: Fit): Promise<TrainingResult> {
    const { scaler } = this.parts;
    if (!scaler || !this.startFrom || this.fits > 0) return this.runFit(data, options);
    const { shareProbe = (fit) => fit(), signal } = options;
    const probe = await shareProbe(() => fitProbe(this, scaler, data, signal));
    const run = (chosen: TrainOptions): Promise<TrainingResult> =>
      this.runFit(data, { ...options, ...chosen });
    return trainFrom(this, this.startFrom(probe, data.classCounts()), data, loopOptions(options), run);
  }

  private get method(): string {
    return (this.constructor as typeof Classifier).method;
  }

  private async validator(data: LabelledData): Promise<() => Promise<Record<string, number>>> {
    const set = await TrainingSet.read(data, this.classes, { name: 'validation' });
    const inputs = matchForm(set.inputs, this.checkFitted(), 'validation.inputs');
    await inputs.read(Int32Array.of(0));
    return async () => validationFigures(await this.predict(inputs), set.labels);
  }
}
