import { calibrateIntervals, type IntervalPredictor } from '@uq/conformal/regression';
import { readPredictions } from '@uq/files';
import { targetOf } from '@uq/report';
import type { Flags } from '../flags/flags.ts';
import { readOptions } from '../flags/reading-flags.ts';
import { guarantee } from '../sets/guarantee.ts';
import { savePredictor } from '../terminal/output.ts';

function promise(predictor: IntervalPredictor): string {
  const { method, alpha, groups } = predictor;
  if (method === 'cv+')
    return `Expected, if new rows are like these: about ${targetOf(alpha)} of intervals hold the target. CV+ guarantees a little under ${targetOf(Math.min(1, 2 * alpha))}.`;
  return guarantee(predictor, `intervals hold the target${groups ? ' in each group' : ''}`);
}

/** `uq calibrate --target-column`: writes the library's predictor, with the names of its columns for `uq predict`. */
export async function calibrateIntervalFile(path: string, flags: Flags): Promise<void> {
  const { alpha, delta, asymmetric, out } = flags;
  const { data, columns } = await readPredictions(path, readOptions(flags));
  const predictor = calibrateIntervals(data, { alpha, delta, asymmetric });
  await savePredictor({ ...predictor.toJSON(), columns }, out);
  console.error(`Calibrated ${predictor.method} intervals on ${predictor.calibrationRows} rows.`);
  console.error(promise(predictor));
}
