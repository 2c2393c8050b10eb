import { argmax, fitGaussianMixture } from '@uq/tensor-utils';
import {
  type ClassifierOptions,
  type FitOptions,
  type Inputs,
  type Rows,
  readRows,
  type TrainingSet,
  type TrainingStep,
} from '@uq/tensor-utils/train';
import { Baseline } from './baseline.ts';

/** The labels are assessed once an epoch, and at least so many times. */
const FEWEST_ASSESSMENTS = 5;

/** A baseline that warms up on the given labels, and from then on assesses the training labels at intervals. */
export abstract class NoisyLabelBaseline<Members, Assessment> extends Baseline<Members, Assessment> {
  protected override readonly fitKeys = ['views'];
  /** Where rows are features: those of some strong views of each row, in place of distorting an image. */
  protected views: Rows[] = [];
  private readonly warmup: number;

  /** @param options - `warmup` is a share of the run. Default 0.3. */
  constructor(options: ClassifierOptions & { warmup?: number }) {
    super(options, ['warmup']);
    this.warmup = options.warmup ?? 0.3;
  }

  protected override async runFit(data: TrainingSet, options: FitOptions & { views?: Inputs[] }) {
    this.views = await Promise.all((options.views ?? []).map((view) => readRows(view, 'views')));
    return super.runFit(data, options);
  }

  /** What the network now makes of every row. It becomes `state`, which is undefined during the warm-up. */
  protected abstract assessLabels(data: TrainingSet, step: TrainingStep): Promise<Assessment>;

  /** The batch of these rows, once `state` is up to date. */
  protected drawBatch(data: TrainingSet, indices: Int32Array, step: TrainingStep) {
    return super.loadBatch(data, indices, step);
  }

  /** Steps since the warm-up ended, negative during it. */
  protected sinceWarmup({ step, steps }: TrainingStep): number {
    return step - Math.floor(this.warmup * steps);
  }

  /** Steps from one assessment to the next. */
  protected interval(step: TrainingStep): number {
    return Math.min(step.stepsPerEpoch, Math.ceil(((1 - this.warmup) * step.steps) / FEWEST_ASSESSMENTS));
  }

  protected override async loadBatch(data: TrainingSet, indices: Int32Array, step: TrainingStep) {
    const since = this.sinceWarmup(step);
    if (since >= 0 && since % this.interval(step) === 0) this.state = await this.assessLabels(data, step);
    return this.drawBatch(data, indices, step);
  }
}

/** Each row's probability of the lower of two Gaussians fitted to `suspicion`. If all are equal, all are clean. */
export function cleanProbability(suspicion: readonly number[]): Float32Array {
  const low = suspicion.reduce((a, b) => Math.min(a, b));
  const range = suspicion.reduce((a, b) => Math.max(a, b)) - low;
  if (range === 0) return new Float32Array(suspicion.length).fill(1);
  const points = suspicion.map((value) => [(value - low) / range]);
  const options = { components: 2, maxIterations: 20, tolerance: 1e-3, jitter: 5e-4 };
  const { components, responsibilities } = fitGaussianMixture(points, options);
  const lower = argmax(components.map(({ mean }) => -mean[0]));
  return Float32Array.from(responsibilities, (row) => row[lower]);
}
