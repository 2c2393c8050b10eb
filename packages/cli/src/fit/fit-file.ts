import { fitClassifier } from '@uq/auto';
import { percent, progressLine } from '@uq/report';
import { useBackend } from '@uq/tensor-utils/backend';
import { checkOutputs } from '../flags/check-outputs.ts';
import type { FlagsWith } from '../flags/flags.ts';
import { checkLimit } from '../flags/model-options.ts';
import { readTraining } from '../rows/read-training.ts';
import { print, save } from '../terminal/output.ts';
import { fitJson, fitPage, fitText } from './fit-report.ts';

/** `uq fit`: writes the classifier and its report, and prints its summary. */
export async function fitFile(path: string, flags: FlagsWith<'out'>): Promise<void> {
  const { alpha, falseAlarmRate, maxErrorRate, confidence, head, promise, seed, out } = flags;
  const report = flags.report ?? `${out.replace(/\.safetensors$/i, '')}.html`;
  checkLimit(flags);
  checkOutputs([out, report, '-'], [path], flags);
  const training = await readTraining(path, flags);
  const { inputs, labels, groups, confirmed, texts, encoder, recipe: metadata } = training;
  await useBackend(flags.backend);
  const progress = progressLine();
  const options = { alpha, falseAlarmRate, maxErrorRate, confidence, head, promise, seed, encoder, metadata };
  const model = await fitClassifier(
    { inputs, labels, groups, confirmed, texts },
    { ...options, onProgress: ({ stage, done }) => progress.show(`Fitting: ${stage}, ${percent(done, 0)}`) },
  ).finally(progress.clear);
  try {
    await save(out, await model.save());
    if (typeof report === 'string') await save(report, await fitPage(model, training));
    print(flags.json ? fitJson(model, training) : fitText(model, training));
  } finally {
    model.dispose();
  }
}
