import { INTERVAL_COLUMNS } from '../flags/reading-flags.ts';
import { refuseFlags } from '../flags/refuse-flags.ts';
import { checkOut, note } from '../terminal/output.ts';
import type { PredictFlags } from './predict-flags.ts';
import { predictSets } from './predict-sets.ts';
import { readPredictor } from './read-predictor.ts';

const FOR_CLASSIFIERS = ['textColumn', 'weights'] as const;

async function predictWith(predictorPath: string, path: string, flags: PredictFlags): Promise<string> {
  const stored = await readPredictor(predictorPath);
  const { name } = stored;
  if ('bytes' in stored) {
    refuseFlags(flags, [...INTERVAL_COLUMNS, 'alpha'], `${name} is read as a classifier from uq fit.`);
    return (await import('./predict-answers.ts')).predictAnswers(name, stored.bytes, path, flags);
  }
  if (stored.fields.format === '@uq/conformal/interval-predictor') {
    refuseFlags(flags, FOR_CLASSIFIERS, `${name} predicts intervals.`);
    return (await import('./predict-intervals.ts')).predictIntervals(stored, path, flags);
  }
  refuseFlags(flags, [...INTERVAL_COLUMNS, ...FOR_CLASSIFIERS], `${name} predicts sets.`);
  return predictSets(stored, path, flags);
}

/** `uq predict`: tells what kind of predictor it was given, and lets that answer for each row. */
export async function predictFile(predictorPath: string, path: string, flags: PredictFlags): Promise<void> {
  checkOut(flags.out, [predictorPath, path]);
  note(await predictWith(predictorPath, path, flags));
}
