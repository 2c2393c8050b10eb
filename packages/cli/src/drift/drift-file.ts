import type { Answer } from '@uq/auto';
import { createDriftAlarm, type DriftAlarm, type DriftSignal } from '@uq/conformal';
import { readOutputs, type Values } from '@uq/files';
import { createRandom } from '@uq/tensor-utils';
import type { Command } from 'commander';
import { isClassifier, readModel, refuseModel } from '../classifier/read-model.ts';
import { OUTPUTS_ONLY } from '../flags/file-options.ts';
import type { Flags, FlagsWith } from '../flags/flags.ts';
import { FOR_CLASSIFIERS } from '../flags/model-options.ts';
import { readOptions } from '../flags/reading-flags.ts';
import { refuseGiven } from '../flags/refuse-flags.ts';
import { readLaterOutputs } from '../sets/read-later-outputs.ts';
import { print } from '../terminal/output.ts';

/** An alarm that knows the reference rows, and the new rows as it takes them. */
type Watch = { alarm: DriftAlarm; rows: Values[] | Answer[] };

const SIGNS: Record<DriftSignal, string> = {
  confidence: 'how sure the model is',
  'top-logit': 'the size of its largest logit',
  'predicted-class': 'how often each class is predicted',
  unfamiliarity: 'how unfamiliar they are',
  'true-class': 'how often it is right',
};

async function watchClassifier(modelPath: string, path: string, flags: Flags): Promise<Watch> {
  const { withClassifier } = await import('../classifier/with-classifier.ts');
  const { streamNewRows } = await import('../rows/new-rows.ts');
  return withClassifier(await readModel(modelPath), flags, async (model) => {
    const alarm = model.createDriftAlarm({ falseAlarmRate: flags.falseAlarmRate });
    const batches: Answer[][] = [];
    for await (const { rows } of streamNewRows(model, path, flags)) batches.push(await model.predict(rows));
    return { alarm, rows: batches.flat() };
  });
}

async function watchOutputs(reference: string, path: string, flags: Flags): Promise<Watch> {
  const { falseAlarmRate, seed } = flags;
  const outputs = await readOutputs(reference, readOptions(flags));
  const { labels: _, ...unlabelled } = outputs.data;
  const { rows } = await readLaterOutputs(path, outputs, flags);
  return { alarm: createDriftAlarm(unlabelled, { falseAlarmRate, seed }), rows };
}

/** `uq drift`: prints whether the rows are unlike the reference, and gives true if so. */
export async function driftFile(reference: string, path: string, command: Command): Promise<boolean> {
  const flags = command.opts<FlagsWith<'seed'>>();
  await refuseModel(path);
  const isFitted = await isClassifier(reference);
  if (isFitted)
    refuseGiven(command, OUTPUTS_ONLY, `${reference} is a classifier, which reads no labels or outputs.`);
  else refuseGiven(command, [FOR_CLASSIFIERS], `${reference} is no classifier from uq fit.`);
  const { alarm, rows } = await (isFitted ? watchClassifier : watchOutputs)(reference, path, flags);
  // A file that is sorted by class would sound the alarm by its order alone.
  const order = flags.inOrder ? rows.keys() : createRandom(flags.seed).permutation(rows.length);
  const status = alarm.update(Array.from(order, (row) => rows[row]) as typeof rows);
  const detectedAt = flags.inOrder ? status.detectedAt : null;
  const when = detectedAt ? ` The alarm sounded after ${detectedAt} of them.` : '';
  const figures = `p = ${status.pValue.toPrecision(2)}, and the alarm sounds at ${flags.falseAlarmRate}`;
  const text = status.signal
    ? `Drift: the ${rows.length} rows differ from the reference in ${SIGNS[status.signal]} (${figures}).${when} The promises may no longer hold, so calibrate or fit again on recent rows.`
    : `No drift was found in ${rows.length} rows (${figures}).`;
  const json = JSON.stringify({ format: '@uq/cli/drift', version: 1, ...status, detectedAt });
  print(flags.json ? json : text);
  return status.drifted;
}
