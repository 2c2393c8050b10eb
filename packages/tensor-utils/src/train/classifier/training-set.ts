import * as tf from '@tensorflow/tfjs-core';
import { UqError } from '../../core/checks/errors.ts';
import { checkKeys } from '../../core/checks/options.ts';
import { readLabels } from '../../core/input/labels.ts';
import { readVector } from '../../core/input/vector.ts';
import { createRandom, type Random } from '../../core/sampling/random.ts';
import { oneHot } from '../../nn/base/one-hot.ts';
import { type Augmentation, augmentBatch } from '../data/augment.ts';
import { type Inputs, inOrder, onHost, type Rows, readRows } from '../data/rows.ts';
import { type InputForm, matchForm } from './input-form.ts';
import type { Batch, LabelledData } from './types.ts';

/** Checked rows with their labels, and the means to batch them. */
export class TrainingSet {
  private constructor(
    /** Not augmented. `predict`, `embed` and `outputs` take it as it is. */
    readonly inputs: Rows,
    /** Each row's class index. */
    readonly labels: Int32Array,
    /** The data's further numbers for each row, by name. */
    readonly columns: Record<string, Float64Array>,
    /** How many classes there are, those with no row included. */
    readonly classes: number,
    private readonly augment?: Augmentation,
    private readonly outliers?: Rows,
  ) {}

  /** Checks labelled data. Rows in memory are all checked now, so that a bad one stops nothing half-way. */
  static async read(
    data: LabelledData,
    classes: number,
    { name = 'data', augment }: { name?: string; augment?: Augmentation } = {},
  ): Promise<TrainingSet> {
    const prefix = name === 'data' ? '' : `${name}.`;
    checkKeys(name, data, ['inputs', 'labels', 'columns']);
    const inputs = await readRows(data.inputs, `${prefix}inputs`);
    if (inputs.rows === 0)
      throw new UqError('TOO_FEW_ROWS', `${prefix}inputs has no rows. Give at least one.`);
    const labels = readLabels(await onHost(data.labels), inputs.rows, classes, `${prefix}labels`);
    const columns: Record<string, Float64Array> = {};
    for (const [key, column] of Object.entries(data.columns ?? {})) {
      const values = readVector(await onHost(column), `${prefix}columns.${key}`, inputs.rows);
      columns[key] = Float64Array.from(values);
    }
    if (!('read' in data.inputs || inputs.bytes)) {
      for (const indices of inOrder(inputs.rows, 256)) await inputs.read(indices);
    }
    return new TrainingSet(inputs, labels, columns, classes, augment);
  }

  /** The same set, but each batch also has as many `outliers` as rows, drawn at random from these. */
  async withOutliers(given: Inputs, form: InputForm): Promise<TrainingSet> {
    const outliers = matchForm(await readRows(given, 'outliers'), form, 'outliers');
    if (outliers.rows === 0) throw new UqError('TOO_FEW_ROWS', 'outliers has no rows. Give at least one.');
    await outliers.read(Int32Array.of(0));
    return new TrainingSet(this.inputs, this.labels, this.columns, this.classes, this.augment, outliers);
  }

  /** How many rows there are: at least 1. */
  get rows(): number {
    return this.inputs.rows;
  }

  /** How many rows each class has. */
  classCounts(): number[] {
    const counts = new Array<number>(this.classes).fill(0);
    for (const label of this.labels) counts[label]++;
    return counts;
  }

  /**
   * A seeded draw of about `limit` row numbers at most, in random order. Every class keeps its share, and a row.
   *
   * @internal
   */
  draw(limit: number, seed: number): Int32Array {
    const share = Math.min(1, limit / this.rows);
    const wanted = this.classCounts().map((count) => Math.ceil(count * share));
    return createRandom(seed)
      .permutation(this.rows)
      .filter((row) => wanted[this.labels[row]]-- > 0);
  }

  /** These rows as tensors, which the caller disposes. They are augmented if `random` is given. */
  async batch(indices: Int32Array, random?: Random): Promise<Batch> {
    return (await this.prepare(indices, random))();
  }

  /** The work of `batch` that is done on the host. The function that it returns makes the tensors. */
  async prepare(indices: Int32Array, random?: Random): Promise<() => Batch> {
    const { inputs, outliers, augment } = this;
    const shape = [indices.length, ...inputs.rowShape];
    const read = async (source: Rows, rows: Int32Array): Promise<Float32Array> => {
      const plain = await source.read(rows);
      return random && augment ? augmentBatch(plain, inputs.rowShape, augment, random) : plain;
    };
    // Outliers are augmented too, or a network would learn that a plain row, as every row is at inference, is one.
    const picked = outliers && random && indices.map(() => random.integer(outliers.rows));
    const drawn = outliers && picked && (await read(outliers, picked));
    const values = await read(inputs, indices);
    const labels = indices.map((row) => this.labels[row]);
    const columns: Batch['columns'] = {};
    for (const key in this.columns)
      columns[key] = Float64Array.from(indices, (row) => this.columns[key][row]);
    return () => ({
      inputs: tf.tensor(values, shape),
      outliers: drawn && tf.tensor(drawn, shape),
      targets: oneHot(labels, this.classes),
      labels,
      indices,
      columns,
    });
  }
}
