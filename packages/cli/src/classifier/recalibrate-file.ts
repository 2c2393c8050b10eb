import { UqError } from '@uq/tensor-utils';
import type { Flags } from '../flags/flags.ts';
import { checkLimit } from '../flags/model-options.ts';
import { save } from '../terminal/output.ts';
import { readModel } from './read-model.ts';
import { withClassifier } from './with-classifier.ts';

/** `uq calibrate` on a classifier: writes it with other thresholds, from the held-out rows that it keeps. */
export async function recalibrateFile(path: string, flags: Flags): Promise<void> {
  const { alpha, falseAlarmRate, maxErrorRate, confidence, out = '-' } = flags;
  if ((alpha ?? falseAlarmRate ?? maxErrorRate ?? confidence) === undefined)
    throw new UqError(
      'INVALID_OPTION',
      'Say what to change: --alpha, --max-error-rate or --false-alarm-rate.',
    );
  if (out === '-') throw new UqError('INVALID_OPTION', 'Name a file for the new classifier with --out.');
  await withClassifier(await readModel(path), flags, async (model) => {
    checkLimit({ confidence, maxErrorRate: maxErrorRate ?? model.summary.limit?.maxErrorRate });
    model.recalibrate({ alpha, falseAlarmRate, maxErrorRate, confidence });
    await save(out, await model.save());
    console.error([model.summary.guarantee, ...model.summary.warnings].join('\n'));
  });
}
