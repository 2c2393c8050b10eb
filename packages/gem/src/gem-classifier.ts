import * as tf from '@tensorflow/tfjs-core';
import { createRandom, deriveSeed, UqError } from '@uq/tensor-utils';
import { type ForwardContext, type LossOutput, stackRows, withoutGradient } from '@uq/tensor-utils/nn';
import {
  type Batch,
  Classifier,
  type FitOptions,
  type Inputs,
  type LinearProbe,
  type OutputRow,
  type Outputs,
  pickRows,
  type RowScores,
  type StepRecords,
  type TrainingSet,
  type TrainingStep,
} from '@uq/tensor-utils/train';
import { VirtualOutliers } from './density/virtual-outliers.ts';
import { GemHead, type GemPass, predictive, scaleEvidence } from './head/gem-head.ts';
import { GEM_SCORES, type GemScore, scoreRow } from './head/scores.ts';
import { startHeads } from './head/start-heads.ts';
import { objective } from './losses/objective.ts';
import { type GemOptions, type GemSettings, readSettings } from './options/gem-options.ts';

/** The options of `GemClassifier.fit`. */
export interface GemFitOptions extends FitOptions {
  /** Inputs of no known class, for Eqs. 14 and 15, in place of virtual outliers. Never use those that you test on. */
  outliers?: Inputs;
}

/**
 * GEM-CORE, GEM-MIX and GEM-FI, of [Mohammed, Daneshfar and Liò (2026)](https://arxiv.org/abs/2605.03750). Every score comes
 * from one pass. Its `logits` are ln(α₀ · p̂): their softmax is the prediction, and their level is the evidence.
 *
 * @example
 * ```js
 * import { GemClassifier } from '@uq/gem';
 * const model = new GemClassifier({ classes: 2, variant: 'fi', heads: 3 });
 * await model.fit({ inputs: [[0], [1], [2], [7], [8], [9]], labels: [0, 0, 0, 1, 1, 1] });
 * const [near, far] = (await model.predict([[8], [900]])).uncertainty.vacuity;
 * console.log(far > near); // true
 * ```
 */
export class GemClassifier extends Classifier<GemHead, GemScore, GemFitOptions> {
  static override readonly method: string = 'gem';
  protected override readonly scores = GEM_SCORES;
  protected override readonly fitKeys = ['outliers'];
  /** With every default filled in, so that a saved model never depends on a later release's defaults. */
  protected override readonly savedOptions: object;
  private readonly given: GemOptions;
  private settings: GemSettings;
  /** It exists only during `fit`. */
  private virtual?: VirtualOutliers;

  constructor(options: GemOptions) {
    super(options, Object.keys(readSettings({})));
    this.given = { ...options };
    this.settings = readSettings(options);
    this.savedOptions = { classes: this.classes, seed: this.seed };
  }

  protected createHead(featureWidth: number): GemHead {
    this.settings = readSettings(this.given, this.adapts, this.scalesColumns);
    Object.assign(this.savedOptions, this.settings);
    return new GemHead(featureWidth, this.classes, this.settings);
  }

  protected override startFrom(probe: LinearProbe) {
    const { hidden, normalizeFeatures } = this.settings;
    if (hidden.heads.length > 0) return undefined;
    const length = normalizeFeatures ? Math.sqrt(this.checkFitted().featureWidth) : 1;
    return startHeads(this.head, probe, length, createRandom(deriveSeed(this.seed, 'start')));
  }

  protected infer(features: tf.Tensor2D, context: ForwardContext): Outputs {
    const z = this.head.represent(features);
    const plain = this.head.forward(z, context);
    const logScale = this.head.density?.logScale(z) ?? tf.zerosLike(plain.energy);
    const pass = { ...plain, alpha: scaleEvidence(plain.alpha, logScale) };
    const evidence = tf.sum(tf.mul(tf.sum(pass.alpha, 2), pass.weights), 1, true);
    return { ...pass, logScale, logits: tf.add(tf.log(predictive(pass)), tf.log(evidence)) };
  }

  protected override score(row: OutputRow): RowScores<GemScore> {
    return { uncertainty: scoreRow(row, this.settings.conflictMix) };
  }

  protected override async runFit(data: TrainingSet, options: GemFitOptions) {
    const { virtualOutliers, energyLoss, entropyLoss } = this.settings;
    const { outliers } = options;
    const usesOutliers = energyLoss || entropyLoss;
    if (outliers !== undefined && !usesOutliers)
      throw new UqError('INVALID_OPTION', 'outliers would go unused. Turn on energyLoss or entropyLoss.');
    if (outliers === undefined && usesOutliers && virtualOutliers)
      this.virtual = new VirtualOutliers(this.classes, virtualOutliers, !this.scalesColumns);
    try {
      const set = outliers === undefined ? data : await data.withOutliers(outliers, this.checkFitted());
      const result = await this.runLoop(set, options);
      await this.fitDensity(data, options.signal);
      return result;
    } finally {
      this.virtual = undefined;
    }
  }

  protected loss({ inputs, targets, outliers }: Batch, step: TrainingStep): LossOutput {
    const rows = inputs.shape[0];
    // In one batch, so that batch norm cannot tell the outliers by their own statistics.
    const all = this.head.represent(this.features(outliers ? tf.concat([inputs, outliers]) : inputs, step));
    const drawn = this.virtual?.pick(rows, step.random) ?? [];
    const z = drawn.length > 0 ? tf.concat([all, this.head.represent(stackRows(drawn))]) : all;
    const pass = this.head.forward(z, step);
    const { density } = this.head;
    if (density && this.densityInTraining) {
      const logScale = withoutGradient(() => density.logScale(z));
      pass.alpha = scaleEvidence(pass.alpha, logScale);
    }
    const unfamiliar = z.shape[0] > rows ? slicePass(pass, rows, -1) : undefined;
    const familiar = unfamiliar ? slicePass(pass, 0, rows) : pass;
    const { loss, records } = objective(familiar, targets, unfamiliar, this.settings);
    return { loss, records: this.virtual ? { ...records, features: all } : records };
  }

  protected override afterStep({ labels }: Batch, { features }: StepRecords, step: TrainingStep): void {
    // An earlier density belongs to features that have now moved.
    if (!this.densityInTraining) this.head.density?.forget();
    this.virtual?.observe(features, labels, step, step.random);
  }

  protected override async afterEpoch(_epoch: number, data: TrainingSet): Promise<void> {
    if (this.densityInTraining) await this.fitDensity(data);
  }

  protected override saveState(purpose: 'model' | 'checkpoint'): unknown {
    return purpose === 'checkpoint' ? this.virtual?.state : undefined;
  }

  protected override restoreState(state: unknown): void {
    if (this.virtual && state) this.virtual.state = state as VirtualOutliers['state'];
  }

  private get densityInTraining(): boolean {
    return this.settings.density !== false && this.settings.density.inTraining;
  }

  /** Fits ρ to a seeded draw of the training rows, as they look at inference. Every class keeps its share. */
  private async fitDensity(data: TrainingSet, signal?: AbortSignal): Promise<void> {
    if (!this.settings.density) return;
    const drawn = data.draw(this.settings.density.rows, deriveSeed(this.seed, 'density'));
    const { features } = await this.outputs(pickRows(data.inputs, drawn), { signal }, (batch, context) => ({
      features: this.head.represent(this.features(batch, context)),
    }));
    await this.head.density?.fit({ features, labels: Array.from(drawn, (row) => data.labels[row]) });
  }
}

function slicePass({ alpha, weights, gate, energy }: GemPass, start: number, rows: number): GemPass {
  const cut = (tensor: tf.Tensor): tf.Tensor => tf.slice(tensor, start, rows);
  return { alpha: cut(alpha), weights: cut(weights), gate: cut(gate), energy: cut(energy) };
}
