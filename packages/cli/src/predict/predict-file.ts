import { invalidFile, isFields, openFile, type ReadFlags, splitJson } from '@uq/files/internal';
import type { ColumnFlags } from '../flags/interval-options.ts';
import { predictSets } from '../sets/predict-sets.ts';
import { checkOut, createNotes } from '../terminal/output.ts';

/** The flags of `uq predict`. */
export interface PredictFlags extends ReadFlags, ColumnFlags {
  alpha?: number;
  json?: boolean;
  out?: string;
}

/** `uq predict`: tells what kind of predictor it was given, and lets that answer for each row. */
export async function predictFile(predictorPath: string, path: string, flags: PredictFlags): Promise<void> {
  checkOut(flags.out, [predictorPath, path]);
  const file = await openFile(predictorPath, { note: createNotes() });
  const stored =
    file.format === 'json' && (await splitJson(file.pieces, file.name, false).next()).value?.[0].value;
  if (!isFields(stored) || !String(stored.format).startsWith('@uq/')) {
    throw invalidFile(
      file.name,
      'is not a predictor. Give the file from uq calibrate first, and then the outputs.',
    );
  }
  if (stored.format === '@uq/conformal/interval-predictor')
    return (await import('../intervals/predict-intervals.ts')).predictIntervals(stored, path, flags);
  const stray = Object.keys(flags).find((name) =>
    /^(target|prediction|lower|upper|spread|group)Column$/.test(name),
  );
  if (stray)
    throw invalidFile(
      file.name,
      `predicts sets, and --${stray.replace('Column', '-column')} is for intervals. Leave it out.`,
    );
  await predictSets(stored, file.name, path, flags);
}
