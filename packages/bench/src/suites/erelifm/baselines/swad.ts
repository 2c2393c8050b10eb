import { logSumExp, UqError } from '@uq/tensor-utils';
import {
  type Batch,
  type FitOptions,
  type StepRecords,
  type TrainingResult,
  TrainingSet,
  type TrainingStep,
} from '@uq/tensor-utils/train';
import { Baseline } from './shared/baseline.ts';
import { accumulate, addSegment, type Valley, valleyAverage, type WeightSum } from './shared/loss-valley.ts';

/**
 * SWAD (Cha et al., 2021): the mean of the weights after every step in the valley of the validation loss, which is
 * measured every 100 steps and at least 20 times. `fit` needs `validation`.
 *
 * Departure: batch norm is not frozen, so its running statistics are averaged with the weights.
 */
export class Swad extends Baseline<unknown, { valley: Valley; running?: WeightSum }> {
  static override readonly method: string = 'swad';
  private validation?: TrainingSet;

  protected override async runFit(data: TrainingSet, options: FitOptions): Promise<TrainingResult> {
    if (!options.validation)
      throw new UqError('INVALID_OPTION', 'SWAD follows the validation loss. Give fit validation.');
    this.validation = await TrainingSet.read(options.validation, this.classes, { name: 'validation' });
    const result = await super.runFit(data, options);
    const average = this.state && valleyAverage(this.state.valley);
    if (!average) return result;
    let start = 0;
    for (const parameter of this.network.parameters().values()) {
      parameter.assign(average.subarray(start, start + parameter.variable.size));
      start += parameter.variable.size;
    }
    return result;
  }

  protected override async afterStep(
    _batch: Batch,
    _records: StepRecords,
    { step, steps }: TrainingStep,
  ): Promise<void> {
    this.state ??= { valley: { pending: [] } };
    const { state, validation } = this;
    if (state.valley.closed || !validation) return;
    state.running = accumulate(state.running, { sum: await this.flatWeights(), count: 1 });
    if ((steps - step - 1) % Math.min(100, Math.ceil(steps / 20)) !== 0) return;
    const { logits } = await this.outputs(validation.inputs);
    const loss =
      logits.reduce((sum, row, i) => sum + logSumExp(row) - row[validation.labels[i]], 0) / logits.length;
    addSegment(state.valley, { ...state.running, loss });
    state.running = undefined;
  }

  private async flatWeights(): Promise<Float64Array> {
    const arrays = await Promise.all(
      Array.from(this.network.parameters().values(), ({ variable }) => variable.data()),
    );
    const flat = new Float64Array(arrays.reduce((size, { length }) => size + length, 0));
    let start = 0;
    for (const values of arrays) {
      flat.set(values, start);
      start += values.length;
    }
    return flat;
  }
}
