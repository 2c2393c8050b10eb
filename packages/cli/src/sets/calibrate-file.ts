import { type CalibrateOptions, calibrate, coverageLaw, type Label, type Predictor } from '@uq/conformal';
import { type LabelledFlags, readLabelledOutputs } from '@uq/files';
import { percent, targetOf } from '@uq/report';
import { UqError } from '@uq/tensor-utils';
import { checkOut, createNotes, writeResult } from '../terminal/output.ts';

type Settings = Pick<
  CalibrateOptions,
  | 'alpha'
  | 'delta'
  | 'method'
  | 'temperature'
  | 'randomized'
  | 'seed'
  | 'allowEmpty'
  | 'lambda'
  | 'kReg'
  | 'conditionOn'
>;

/** The flags of `uq calibrate`. */
export interface CalibrateFlags extends LabelledFlags, Omit<Settings, 'allowEmpty'> {
  /** False for `--no-empty`. */
  empty?: boolean;
  out?: string;
}

function describe(predictor: Predictor<Label>): string[] {
  const { method, alpha, delta, calibrationRows, tuningRows, strata } = predictor;
  const aside = tuningRows > 0 ? `, after ${tuningRows} others were set aside to tune it` : '';
  if (method === 'base')
    return ['Method base trusts the probabilities as they are. Its sets have no guarantee.'];
  const chance =
    delta === undefined ? 'on average over calibration sets' : `with probability ${targetOf(delta)}`;
  const lines = [
    `Calibrated ${method} on ${calibrationRows} rows${aside}.`,
    `If new rows are like these and the model trained on none of them, at least ${targetOf(alpha)} of sets hold the true class, ${chance}.`,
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
  const note = createNotes();
  const outputs = await readLabelledOutputs(path, flags, note);
  const { method = outputs.look === 'logits' ? 'ecp' : 'lac' } = flags;
  if (method === 'ecp' && outputs.look !== 'logits') {
    throw new UqError(
      'NEEDS_LOGITS',
      `${outputs.name} holds ${outputs.look}, which have lost the evidence that ecp needs. Give raw logits, or --method lac.`,
    );
  }
  const settings: Settings = {
    alpha,
    delta,
    method,
    temperature,
    randomized,
    seed,
    lambda,
    kReg,
    conditionOn,
    allowEmpty: flags.empty,
  };
  const { kind, matrix, labels } = outputs;
  const data = kind === 'logits' ? { logits: matrix, labels } : { probabilities: matrix, labels };
  const predictor = calibrate<Label>(data, { ...settings, classes: outputs.classes });
  await writeResult(out, `${JSON.stringify(predictor)}\n`);
  for (const line of describe(predictor)) note(line);
  if (out !== undefined) note(`Wrote ${out}`);
}
