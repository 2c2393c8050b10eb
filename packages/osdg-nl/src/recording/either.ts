import { findWrongLabels as plain } from '../noise-model/find-wrong-labels.ts';
import { findWrongLabelsByTraining } from './find-by-training.ts';

/** Goes once the command calls `findWrongLabelsByTraining`. */
export const findWrongLabels: typeof findWrongLabelsByTraining = (data, options) =>
  options?.training && 'inputs' in data
    ? findWrongLabelsByTraining(data, options)
    : plain(data as never, options);
