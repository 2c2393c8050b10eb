import { checkChoice, checkKeys, checkNumber, UqError } from '@uq/tensor-utils';
import { restoreTables } from '../guarantee/score-table.ts';
import {
  checkScoreFits,
  checkScoreSettings,
  type ScoreFunction,
  type UtilityFunction,
} from '../scores/settings.ts';
import { restore, restoreFormat, restoreList, type Stored, store } from '../storage/stored.ts';
import { type Calibration, countRows } from './calibration.ts';

/** The functions that a predictor was calibrated with, which JSON cannot hold. */
export interface LoadOptions {
  /** The score function, if `method` was one. */
  readonly method?: ScoreFunction;
  /** ECP's utility function, if `utility` was one. */
  readonly utility?: UtilityFunction;
}

/** A calibration as plain data. */
export function storeCalibration(calibration: Calibration): Stored {
  const { format, appearance, score, ...others } = calibration;
  const fields = { look: appearance, ...score, calibrationRows: countRows(calibration), ...others };
  return store('predictor', fields, format);
}

function readCalibration(stored: Stored, functions: LoadOptions): Calibration {
  const format = restoreFormat(stored);
  const { classCount } = format;
  const { method = stored.method, utility = stored.utility } = functions;
  const score = checkScoreSettings({ ...stored, method, utility });
  checkScoreFits(score, format.kind, classCount);
  const limits = { integer: true, min: 0 };
  const listed = stored.strata === undefined ? undefined : restoreList('strata', stored.strata, classCount);
  const strata = listed?.map((value) => checkNumber('a stratum', value, limits));
  const calibration: Calibration = {
    format,
    appearance: checkChoice('look', stored.look, ['logits', 'probabilities', 'log-probabilities', 'unknown']),
    score,
    allowEmpty: checkChoice('allowEmpty', stored.allowEmpty, [true, false]),
    tuningRows: checkNumber('tuningRows', stored.tuningRows, limits),
    strata,
    ...restoreTables(stored, (strata?.reduce((a, b) => Math.max(a, b)) ?? 0) + 1),
  };
  checkChoice('calibrationRows', stored.calibrationRows, [countRows(calibration)]);
  return calibration;
}

/** Reads a stored predictor, and puts the caller's functions back in. */
export function restoreCalibration(json: unknown, options: LoadOptions): Calibration {
  checkKeys('options', options, ['method', 'utility']);
  const stored = restore('predictor', json, (fields) => fields);
  for (const name of ['method', 'utility'] as const) {
    const needed = stored[name] === 'custom';
    if (needed ? typeof options[name] === 'function' : options[name] === undefined) continue;
    throw new UqError(
      'INVALID_OPTION',
      needed
        ? `This predictor was calibrated with a function as ${name}. Give the same one: { ${name} } as the last argument.`
        : `This predictor was not calibrated with a function as ${name}. Leave that option out.`,
    );
  }
  return restore('predictor', stored, () => readCalibration(stored, options));
}
