import { checkNumber } from '@uq/tensor-utils';
import {
  type Batch,
  type ClassifierOptions,
  type FitOptions,
  type Inputs,
  type Rows,
  readRows,
  type TrainingResult,
  type TrainingSet,
  type TrainingStep,
} from '@uq/tensor-utils/train';
import { Baseline } from './baseline.ts';

/** A run is surveyed once an epoch, and at least so many times. */
const FEWEST_SURVEYS = 5;

/** A baseline that warms up on the given labels, and from then on surveys the training rows at intervals. */
export abstract class NoisyLabelBaseline<
  Members,
  Survey,
  TrainingBatch extends Batch = Batch,
  Score extends string = never,
> extends Baseline<Members, Survey, TrainingBatch, Score> {
  protected override readonly fitKeys = ['views'];
  /** Where rows are features: those of some strong views of each row, in place of distorting an image. */
  protected views: Rows[] = [];
  private readonly warmup: number;

  /** @param options - `warmup` is a share of the run. Default 0.3. */
  constructor(options: ClassifierOptions & { warmup?: number }) {
    super(options, ['warmup']);
    this.warmup = checkNumber('warmup', options.warmup ?? 0.3, { min: 0, below: 1 });
  }

  protected override async runFit(
    data: TrainingSet,
    options: FitOptions & { views?: Inputs[] },
  ): Promise<TrainingResult> {
    this.views = await Promise.all((options.views ?? []).map((view) => readRows(view, 'views')));
    return super.runFit(data, options);
  }

  /** What the network now makes of every row. It becomes `state`, which is undefined during the warm-up. */
  protected abstract survey(data: TrainingSet, step: TrainingStep): Promise<Survey>;

  /** The batch of these rows, once `state` is up to date. */
  protected drawBatch(data: TrainingSet, indices: Int32Array, step: TrainingStep): Promise<TrainingBatch> {
    return super.loadBatch(data, indices, step);
  }

  /** Steps since the warm-up ended, negative during it. */
  protected sinceWarmup({ step, steps }: TrainingStep): number {
    return step - Math.floor(this.warmup * steps);
  }

  /** Steps from one survey to the next. */
  protected interval(step: TrainingStep): number {
    return Math.min(step.stepsPerEpoch, Math.ceil(((1 - this.warmup) * step.steps) / FEWEST_SURVEYS));
  }

  protected override async loadBatch(
    data: TrainingSet,
    indices: Int32Array,
    step: TrainingStep,
  ): Promise<TrainingBatch> {
    const since = this.sinceWarmup(step);
    if (since >= 0 && since % this.interval(step) === 0) this.state = await this.survey(data, step);
    return this.drawBatch(data, indices, step);
  }
}
