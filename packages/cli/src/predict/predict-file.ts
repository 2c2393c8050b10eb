import { isFields, openFile, splitJson } from '@uq/files';
import { invalidFile } from '@uq/files/disk';
import type { AnswerFlags } from '../fit/predict-answers.ts';
import type { ColumnFlags } from '../flags/interval-options.ts';
import { predictSets } from '../sets/predict-sets.ts';
import { checkOut, createNotes } from '../terminal/output.ts';

/** The flags of `uq predict`. */
export interface PredictFlags extends AnswerFlags, ColumnFlags {
  alpha?: number;
}

const FOR_INTERVALS = [
  'targetColumn',
  'predictionColumn',
  'lowerColumn',
  'upperColumn',
  'spreadColumn',
  'groupColumn',
] as const;
const FOR_CLASSIFIERS = ['textColumn', 'weights'] as const;

/** `uq predict`: tells what kind of predictor it was given, and lets that answer for each row. */
export async function predictFile(predictorPath: string, path: string, flags: PredictFlags): Promise<void> {
  checkOut(flags.out, [predictorPath, path]);
  const file = await openFile(predictorPath, { note: createNotes() });
  function refuse(names: readonly (keyof PredictFlags)[], what: string): void {
    const stray = names.find((name) => flags[name] !== undefined);
    if (stray)
      throw invalidFile(
        file.name,
        `${what}, and takes no --${stray.replace('Column', '-column')}. Leave it out.`,
      );
  }
  if (file.format === 'arrays') {
    refuse([...FOR_INTERVALS, 'alpha'], 'is read as a classifier from uq fit');
    return (await import('../fit/predict-answers.ts')).predictAnswers(predictorPath, path, flags);
  }
  const stored =
    file.format === 'json' && (await splitJson(file.pieces, file.name, false).next()).value?.[0].value;
  if (!isFields(stored) || !String(stored.format).startsWith('@uq/')) {
    throw invalidFile(
      file.name,
      'is not a predictor. Give the file from uq calibrate first, and then the outputs.',
    );
  }
  if (stored.format === '@uq/conformal/interval-predictor') {
    refuse(FOR_CLASSIFIERS, 'predicts intervals');
    return (await import('../intervals/predict-intervals.ts')).predictIntervals(stored, path, flags);
  }
  refuse([...FOR_INTERVALS, ...FOR_CLASSIFIERS], 'predicts sets');
  await predictSets(stored, file.name, path, flags);
}
