import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { readModel } from '../classifier/read-model.ts';
import { checkOutputs } from '../flags/check-outputs.ts';
import { OUTPUTS_FILE, withReadOptions } from '../flags/file-options.ts';
import type { Flags } from '../flags/flags.ts';
import { FOR_INTERVALS, withIntervalOptions } from '../flags/interval-options.ts';
import { withClassifierOptions } from '../flags/model-options.ts';
import { share } from '../flags/parsers.ts';
import { refuseGiven } from '../flags/refuse-flags.ts';

/** Lets the kind of model that was given answer for each row, and gives a sentence on the answers. */
async function predict(modelPath: string, path: string, flags: Flags, command: Command): Promise<string> {
  // V8 doubles its space for new objects as a stream goes on, by 30 MB in all, though only one batch is alive.
  // Parsing text needs that space: without it, the garbage moves to the old space instead.
  if (/\.np[yz]$/i.test(path)) setFlagsFromString('--semi-space-growth-factor=1');
  checkOutputs([flags.out], [modelPath, path], flags);
  const stored = await readModel(modelPath);
  if (stored.bytes) {
    refuseGiven(command, [FOR_INTERVALS], `${stored.name} is a classifier from uq fit.`);
    const { withClassifier } = await import('../classifier/with-classifier.ts');
    const { predictAnswers } = await import('../predict/predict-answers.ts');
    return withClassifier(stored, flags, (model) => predictAnswers(model, path, flags));
  }
  refuseGiven(command, ['textColumn', 'weights'], `${stored.name} is no classifier from uq fit.`);
  if (stored.fields.format === '@uq/conformal/interval-predictor')
    return (await import('../predict/predict-intervals.ts')).predictIntervals(stored, path, flags);
  refuseGiven(command, [FOR_INTERVALS], `${stored.name} predicts sets.`);
  return (await import('../predict/predict-sets.ts')).predictSets(stored, path, flags);
}

/** `uq predict MODEL FILE`. */
export function predictCommand(): Command {
  const command = new Command('predict')
    .description("Give each row's answer, set of classes or interval.")
    .argument('<model>', 'the file from uq fit or uq calibrate')
    .argument('<file>', `after uq fit, the kind of input that it had; otherwise ${OUTPUTS_FILE}`)
    .option('--out <file>', 'where to write the answers (default: stdout)')
    .option('--json', "write JSON Lines, not CSV, with each class's probability where a label is given")
    .option('--alpha <share>', "another alpha than the model's", share);
  return withIntervalOptions(withReadOptions(withClassifierOptions(command)), 'measures coverage').action(
    async (model: string, file: string, flags: Flags) =>
      console.error(await predict(model, file, flags, command)),
  );
}
