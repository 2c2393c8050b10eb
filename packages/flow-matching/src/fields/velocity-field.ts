import * as tf from '@tensorflow/tfjs-core';
import { checkNumber, checkOnePerRow, UqError } from '@uq/tensor-utils';
import {
  checkShapes,
  dense,
  embedding,
  type ForwardContext,
  group,
  type Layer,
  type Members,
  type Module,
  normalInitializer,
  sequential,
  silu,
} from '@uq/tensor-utils/nn';

/** What a field is built for. */
export interface FieldShape {
  /** The shape of one position, such as `[height, width, channels]`. */
  rowShape: readonly number[];
  /** How many values each condition takes: `[10]` for one label of ten classes. Default: no condition. */
  conditions?: readonly number[];
}

/** What a field is told of each row, besides its position. */
export interface FieldInput {
  /** From 0 to 1. */
  times: ArrayLike<number>;
  /** One list for each condition, with an index for each row. */
  conditions?: readonly ArrayLike<number>[];
}

const FREQUENCIES = 128;
/** Times run from 0 to 1, over which the fastest of DiT's waves would turn by only one radian. */
const TIME_SCALE = 10;

/** Cosines, then sines, of TIME_SCALE · t · 10000^(−k/128), as in DiT. `[batch, 256]`. */
function timeFeatures(times: ArrayLike<number>): tf.Tensor2D {
  const values = new Float32Array(times.length * 2 * FREQUENCIES);
  for (let row = 0; row < times.length; row++) {
    const time = TIME_SCALE * checkNumber(`times row ${row}`, times[row]);
    // A solver gives every row the same time.
    if (row > 0 && times[row] === times[row - 1]) {
      values.copyWithin(2 * row * FREQUENCIES, 2 * (row - 1) * FREQUENCIES, 2 * row * FREQUENCIES);
      continue;
    }
    for (let k = 0; k < FREQUENCIES; k++) {
      const angle = time * Math.exp((-Math.log(1e4) * k) / FREQUENCIES);
      values[2 * row * FREQUENCIES + k] = Math.cos(angle);
      values[(2 * row + 1) * FREQUENCIES + k] = Math.sin(angle);
    }
  }
  return tf.tensor2d(values, [times.length, 2 * FREQUENCIES]);
}

/** A network from positions, times and conditions to velocities: f(x, t, ψ(q)) of EReLiFM's Eq. 6. */
export interface VelocityField extends Module {
  /** `[batch, …rowShape]` to the same shape. Call it inside `tf.tidy`. */
  forward(x: tf.Tensor, input: FieldInput, context?: ForwardContext): tf.Tensor;
}

/** Throws unless a field can be built for this shape, with an embedding of this width. */
export function checkField({ rowShape, conditions = [] }: FieldShape, width: number): void {
  for (const [name, list] of Object.entries({ rowShape, conditions })) {
    if (!Array.isArray(list))
      throw new UqError('INVALID_OPTION', `${name} must be an array of whole numbers.`);
  }
  for (const side of rowShape) checkNumber('rowShape', side, { integer: true, min: 1 });
  checkNumber('width', width, { integer: true, min: 1 });
}

/**
 * A field from its layers and their pass, which gets checked positions and then, as `[batch, width]`, the sum of the
 * embeddings of the time and of every condition.
 */
export function velocityField(
  { rowShape, conditions: counts = [] }: FieldShape,
  width: number,
  layers: Members,
  pass: (inputs: tf.Tensor[], context: ForwardContext) => tf.Tensor,
): VelocityField {
  const time = sequential(dense(2 * FREQUENCIES, width), silu(), dense(width, width));
  const tables = counts.map((count) =>
    embedding(count, width, { weightInitializer: normalInitializer(0.5) }),
  );
  const forward: VelocityField['forward'] = (x, { times, conditions = [] }, context = {}) => {
    checkShapes({ x: [x, 'batch', ...rowShape] });
    checkOnePerRow('times', times.length, x.shape[0]);
    for (const [k, { length }] of conditions.entries())
      checkOnePerRow(`conditions[${k}]`, length, x.shape[0]);
    if (conditions.length !== tables.length)
      throw new UqError(
        'SHAPE_MISMATCH',
        `conditions has ${conditions.length} lists. Give ${tables.length}.`,
      );
    const embedded = tables.reduce(
      (sum, table, k) => tf.add(sum, table.forward(conditions[k], context)),
      time.forward(timeFeatures(times), context),
    );
    return pass([x, embedded], context);
  };
  return Object.assign(group({ time, conditions: tables, ...layers }), { forward });
}

/** A dense layer that starts at zero. */
export function zeroDense(inputs: number, outputs: number): Layer {
  return dense(inputs, outputs, { weightInitializer: 0, biasInitializer: 0 });
}
