import { type Stored, store, storeFormat } from '../storage/stored.ts';
import { type Calibration, countRows } from './calibration.ts';
import { storeTables } from './stored-tables.ts';

/** A calibration as plain data. A function cannot be stored, so `'custom'` holds its place. */
export function storeCalibration(calibration: Calibration): Stored {
  const { score, strata, groups } = calibration;
  return store('predictor', {
    ...storeFormat(calibration.format),
    look: calibration.look,
    ...score,
    method: typeof score.method === 'function' ? 'custom' : score.method,
    utility: typeof score.utility === 'function' ? 'custom' : score.utility,
    baseRates: score.baseRates && [...score.baseRates],
    alpha: calibration.alpha,
    delta: calibration.delta,
    allowEmpty: calibration.allowEmpty,
    calibrationRows: countRows(calibration),
    tuningRows: calibration.tuningRows,
    strata: strata && [...strata],
    groups: groups && [...groups],
    tables: storeTables(calibration.tables),
  });
}
