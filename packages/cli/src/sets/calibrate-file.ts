import {
  calibrate,
  calibrateAbstention,
  coverageLaw,
  type Label,
  type Predictor,
  rowsNeeded,
} from '@uq/conformal';
import { type FileOutputs, readOutputs } from '@uq/files';
import { percent, targetOf } from '@uq/report';
import { UqError } from '@uq/tensor-utils';
import type { Flags } from '../flags/flags.ts';
import { checkLimit } from '../flags/model-options.ts';
import { readOptions } from '../flags/reading-flags.ts';
import { savePredictor } from '../terminal/output.ts';
import { guarantee } from './guarantee.ts';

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

/** The rule that hands rows over so that `--max-error-rate` holds, and sentences on it. */
function calibrateLimit(outputs: FileOutputs, alpha: number, { confidence = 0.9, seed }: Flags) {
  const { name, data, matrix, labels, classes } = outputs;
  const delta = Number((1 - confidence).toPrecision(12));
  const needed = rowsNeeded({ alpha, delta });
  if (labels.length < needed) {
    throw new UqError(
      'TOO_FEW_ROWS',
      `--max-error-rate ${alpha} at --confidence ${confidence} needs at least ${needed} rows, but ${name} has ${labels.length}. Give more rows, or raise the limit.`,
    );
  }
  const abstention = calibrateAbstention<Label>(data, { alpha, delta, classes, seed });
  const { answerRate } = abstention.evaluate(matrix, labels);
  const lines = [
    `Promised of such rows, with probability ${targetOf(delta)}: at most ${targetOf(1 - alpha)} of the answers that are not handed over are wrong.`,
    answerRate > 0
      ? `Measured on these rows: ${percent(1 - answerRate)} are handed over.`
      : 'These rows show no answer to be that safe, so every row will be handed over. Give more rows, or raise --max-error-rate.',
  ];
  return { abstention, lines };
}

/** `uq calibrate`: writes the library's predictor for a file, with the rule of `--max-error-rate` as its `abstention`. */
export async function calibrateFile(path: string, flags: Flags): Promise<void> {
  const { alpha, delta, temperature, randomized, seed, lambda, kReg, conditionOn, maxErrorRate, out } = flags;
  checkLimit(flags);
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
  const limit = maxErrorRate ? calibrateLimit(outputs, maxErrorRate, flags) : undefined;
  await savePredictor({ ...predictor.toJSON(), abstention: limit?.abstention }, out);
  console.error([...describe(predictor), ...(limit?.lines ?? [])].join('\n'));
}
