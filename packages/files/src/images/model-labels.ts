import { describeValue, UqError } from '@uq/tensor-utils';
import type { Labels } from './labelled-images.ts';

/**
 * A folder's labels as indices of a model's outputs.
 *
 * @param outputNames - The class of each output. Without it, the folders in their sorted order are the outputs.
 */
export function modelLabels(set: Labels, outputs: number, outputNames?: readonly string[]): Int32Array {
  const names = outputNames?.map((name) => name.normalize()) ?? set.classNames;
  if (names.length !== outputs) {
    const cause = outputNames
      ? `the list of classes has ${names.length}. List one name a line for each output.`
      : `there are ${names.length} class folders. Give a folder for each, or to uq logits --classes or --no-labels.`;
    throw new UqError('CLASS_COUNT_MISMATCH', `The model has ${outputs} outputs, but ${cause}`);
  }
  const indices = set.classNames.map((name) => {
    const index = names.indexOf(name);
    if (index >= 0 && index === names.lastIndexOf(name)) return index;
    const fault = index < 0 ? 'is not in the list of classes' : 'is in the list of classes twice';
    throw new UqError(
      'UNKNOWN_CLASS',
      `The class ${describeValue(name)} ${fault}. Rename it, or mend the list.`,
    );
  });
  return set.labels.map((label) => indices[label]);
}
