import * as tf from '@tensorflow/tfjs-core';
import { logSumExp, UqError } from '@uq/tensor-utils';
import type { Parameter } from '@uq/tensor-utils/nn';
import { type FitOptions, TrainingSet, type TrainingStep } from '@uq/tensor-utils/train';
import { Baseline } from './shared/baseline.ts';
import { addSegment, type Valley, valleyAverage, type WeightSum } from './shared/loss-valley.ts';

/**
 * SWAD (Cha et al., 2021): the mean of the weights after every step in the valley of the validation loss, which is
 * measured every 100 steps and at least 20 times. `fit` needs `validation`.
 *
 * Departure: batch norm is not frozen, so its running statistics are averaged with the weights.
 */
export class Swad extends Baseline<unknown, { valley: Valley; running?: WeightSum }> {
  static override readonly method: string = 'swad';
  /** Each parameter's sum over the present segment. It stays on the engine, and `state` has it only in a checkpoint. */
  private sums: tf.Tensor[] = [];
  private count = 0;

  protected override async runFit(data: TrainingSet, options: FitOptions) {
    if (!options.validation)
      throw new UqError('INVALID_OPTION', 'SWAD follows the validation loss. Give fit validation.');
    const validation = await TrainingSet.read(options.validation, this.classes, { name: 'validation' });
    this.state = undefined;
    const result = await this.runLoop(data, options, {
      afterStep: (_batch, _records, step) => this.addWeights(step, validation),
    }).finally(() => this.setSums([], 0));
    this.assignAverage();
    return result;
  }

  private assignAverage(): void {
    const average = this.state && valleyAverage(this.state.valley);
    if (average) for (const [parameter, values] of this.byParameter(average)) parameter.assign(values);
  }

  private async addWeights({ step, steps }: TrainingStep, validation: TrainingSet): Promise<void> {
    this.state ??= { valley: { pending: [] } };
    const { valley } = this.state;
    if (valley.closed) return;
    const add = ({ variable }: Parameter, i: number): tf.Tensor => tf.add(variable, this.sums[i] ?? 0);
    this.setSums(Array.from(this.network.parameters().values(), add), this.count + 1);
    if ((steps - step - 1) % Math.min(100, Math.ceil(steps / 20)) !== 0) return;
    const { logits } = await this.outputs(validation.inputs);
    const loss =
      logits.reduce((sum, row, i) => sum + logSumExp(row) - row[validation.labels[i]], 0) / logits.length;
    addSegment(valley, { ...(await this.running()), loss });
    this.setSums([], 0);
  }

  protected override async saveState(purpose: 'model' | 'checkpoint'): Promise<unknown> {
    if (purpose === 'model' || this.count === 0) return super.saveState(purpose);
    return { ...this.state, running: await this.running() };
  }

  protected override restoreState(state: unknown): void {
    if (!state) return;
    const { valley, running } = state as NonNullable<Swad['state']>;
    this.state = { valley };
    if (!running) return;
    const sums = this.byParameter(running.sum).map(([{ shape }, values]) =>
      tf.tensor(new Float32Array(values), [...shape]),
    );
    this.setSums(sums, running.count);
  }

  private setSums(sums: tf.Tensor[], count: number): void {
    tf.dispose(this.sums);
    [this.sums, this.count] = [sums, count];
  }

  private async running(): Promise<WeightSum> {
    const sum = new Float32Array(this.sums.reduce((total, { size }) => total + size, 0));
    for (const [i, [, values]] of this.byParameter(sum).entries()) values.set(await this.sums[i].data());
    return { sum, count: this.count };
  }

  /** Each parameter, with its view of a flat array. */
  private byParameter(flat: WeightSum['sum']): [Parameter, WeightSum['sum']][] {
    let end = 0;
    return Array.from(this.network.parameters().values(), (parameter) => {
      end += parameter.variable.size;
      return [parameter, flat.subarray(end - parameter.variable.size, end)];
    });
  }
}
