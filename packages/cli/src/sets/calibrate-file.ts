import { type CalibrateOptions, calibrate, coverageLaw, type Label, type Predictor } from '@uq/conformal';
import { type OutputsOptions, readOutputs } from '@uq/files';
import { percent, printable } from '@uq/report';
import { UqError } from '@uq/tensor-utils';
import { readOptions } from '../flags/reading-flags.ts';
import { checkOut, note, writeResult } from '../terminal/output.ts';
import { guarantee } from './guarantee.ts';

/** The flags of `uq calibrate`. */
export interface CalibrateFlags extends OutputsOptions, Omit<CalibrateOptions, 'classes' | 'allowEmpty'> {
  /** False for `--no-empty`. */
  empty?: boolean;
  out?: string;
}

function describe(predictor: Predictor<Label>): string[] {
  const { method, alpha, delta, calibrationRows, tuningRows, strata } = predictor;
  const aside = tuningRows > 0 ? `, after ${tuningRows} others were set aside to tune it` : '';
  if (method === 'base')
    return ['Method base trusts the probabilities as they are. Its sets have no guarantee.'];
  const lines = [
    `Calibrated ${method} on ${calibrationRows} rows${aside}.`,
    guarantee(predictor, 'sets hold the true class'),
  ];
  if (strata.length === 1) {
    const [low, high] = coverageLaw(calibrationRows, { alpha, delta }).interval;
    lines.push(
      `Nine in ten calibration sets of this size give from ${percent(low)} to ${percent(high)}, or more where scores tie.`,
    );
  }
  const unbounded = strata
    .filter(({ threshold }) => threshold === Infinity)
    .flatMap(({ classes = [] }) => classes);
  if (unbounded.length > 0)
    lines.push(`${unbounded.length} classes have too few rows for a threshold, and are in every set.`);
  return lines;
}

/** `uq calibrate`: writes the predictor that the library's `calibrate` gives for a file. */
export async function calibrateFile(path: string, flags: CalibrateFlags): Promise<void> {
  const { alpha, delta, temperature, randomized, seed, lambda, kReg, conditionOn, out } = flags;
  checkOut(out, [path, flags.labels, flags.classes]);
  const outputs = await readOutputs(path, readOptions(flags));
  const { method = outputs.appearance === 'logits' ? 'ecp' : 'lac' } = flags;
  if (method === 'ecp' && outputs.appearance !== 'logits') {
    throw new UqError(
      'NEEDS_LOGITS',
      `${outputs.name} holds ${outputs.appearance}, which have lost the evidence that ecp needs. Give raw logits, or --method lac.`,
    );
  }
  const settings = { alpha, delta, method, temperature, randomized, seed, lambda, kReg, conditionOn };
  const { kind, matrix, labels, classes } = outputs;
  const data = kind === 'logits' ? { logits: matrix, labels } : { probabilities: matrix, labels };
  const predictor = calibrate<Label>(data, { ...settings, allowEmpty: flags.empty, classes });
  await writeResult(out, `${printable(JSON.stringify(predictor))}\n`);
  for (const line of describe(predictor)) note(line);
  if (out !== undefined) note(`Wrote ${out}`);
}
