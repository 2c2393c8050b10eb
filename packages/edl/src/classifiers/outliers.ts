import { type Random, UqError } from '@uq/tensor-utils';
import {
  type Augmentation,
  augmentBatch,
  type Classifier,
  type Inputs,
  readRows,
  type TrainingSet,
} from '@uq/tensor-utils/train';

/**
 * Draws so many outliers at random, flat. They are augmented as the training rows are: a network would otherwise
 * learn that a row without augmentation, as every row is at inference, is an outlier.
 *
 * @internal
 */
export type DrawOutliers = (count: number, random: Random) => Promise<Float32Array>;

/**
 * Checks the `outliers` option of a classifier's `fit` against its training rows.
 *
 * @param remedy - What to do where there are none, for the error message.
 * @internal
 */
export async function readOutliers(
  classifier: Pick<Classifier, 'embed'>,
  { inputs }: TrainingSet,
  { outliers: given = [], augment }: { outliers?: Inputs; augment?: Augmentation },
  remedy: string,
): Promise<DrawOutliers> {
  const outliers = await readRows(given, 'outliers');
  const { rows, rowShape } = outliers;
  if (rows === 0) throw new UqError('TOO_FEW_ROWS', `outliers has no rows. ${remedy}`);
  if (rowShape.join() !== inputs.rowShape.join()) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `A row of outliers has the shape [${rowShape.join(', ')}], but one of inputs has [${inputs.rowShape.join(', ')}]. Give both one shape.`,
    );
  }
  // One pass refuses pixels that nothing has scaled, where the labelled rows are bytes.
  await classifier.embed({ ...outliers, rows: 1 });
  return async (count, random) => {
    const values = await outliers.read(Int32Array.from({ length: count }, () => random.integer(rows)));
    return augment ? augmentBatch(values, rowShape, augment, random) : values;
  };
}
