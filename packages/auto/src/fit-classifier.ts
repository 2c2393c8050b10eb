import { calibrate, type Label } from '@uq/conformal';
import { findWrongLabels, type WrongLabels } from '@uq/osdg-nl/labels';
import { checkKeys, describeValue } from '@uq/tensor-utils';
import { ensureBackend } from '@uq/tensor-utils/backend';
import { fitDetector, fitThreshold } from '@uq/tensor-utils/ood';
import { type Inputs, readRows } from '@uq/tensor-utils/train';
import { assemble } from './assemble.ts';
import { createExtractor, extractFeatures, trainBackbone } from './features.ts';
import { nameClasses } from './name-classes.ts';
import { type FitClassifierOptions, readOptions } from './options.ts';
import { type Choice, calibrated, type Part, pickHead } from './pick-head.ts';
import { splitRows } from './split-rows.ts';
import { summarizeFit } from './summarize-fit.ts';
import type { Suspect, TrustedClassifier } from './types.ts';

/** Rows with their labels. */
export interface Examples<Name extends Label = Label> {
  /** Embeddings, plain numeric columns in any units, or what the backbone takes. */
  inputs: Inputs;
  /** Each row's class: names, or numbers. Some may be wrong. */
  labels: ArrayLike<Name>;
}

/** The suspects among some rows, with class indices for labels. */
function suspectsAmong(
  rows: readonly number[],
  labels: Int32Array,
  { suspect, suspicion, predicted }: WrongLabels,
): Suspect<number>[] {
  return rows.flatMap((row, i) =>
    suspect[i] ? [{ row, label: labels[row], suggested: predicted[i], probability: suspicion[i] }] : [],
  );
}

/**
 * Makes a classifier whose answers come with a calibrated probability, a prediction set and a flag for unfamiliar input.
 * It sets rows aside, drops wrong labels from the rest, picks a head, and sets both thresholds on rows that had no part
 * in any of that and were not cleaned. So the guarantees are about labels as they are given.
 *
 * @example
 * ```ts
 * const model = await fitClassifier({ inputs, labels }, { alpha: 0.1, falseAlarmRate: 0.05 });
 * await model.predict(newInputs); // [{ label, probability, set, unfamiliar, unfamiliarity }]
 * ```
 */
export async function fitClassifier<Name extends Label>(
  data: Examples<Name>,
  options: FitClassifierOptions = {},
): Promise<TrustedClassifier<Name>> {
  const settings = readOptions(options);
  const { alpha, falseAlarmRate, seed, signal, metadata, onProgress } = settings;
  checkKeys('data', data, ['inputs', 'labels']);
  const inputs = await readRows(data.inputs);
  const { classes, labels } = nameClasses(data.labels, inputs.rows);
  const split = splitRows(labels, settings);
  await ensureBackend();
  const backbone = settings.backbone && createExtractor(settings.backbone, seed);
  let choice: Choice | undefined;
  try {
    if (backbone?.owned)
      await trainBackbone(
        backbone.layer,
        { inputs, labels, classes: classes.length },
        split.training,
        settings,
      );
    const features = await extractFeatures(inputs, backbone?.layer, { signal }, (done) =>
      onProgress({ stage: 'features', done }),
    );
    const part = (rows: readonly number[]): Part => ({
      inputs: rows.map((row) => features[row]),
      labels: rows.map((row) => labels[row]),
    });

    onProgress({ stage: 'labels', done: 0 });
    const search = { classes: classes.length, seed, signal };
    const found = await findWrongLabels(part(split.training), search);
    const training = part(split.training.filter((_, i) => !found.suspect[i]));
    choice = await pickHead(training, part(split.validation), classes.length, settings);
    const { head, temperature } = choice;

    onProgress({ stage: 'calibration', done: 0 });
    const outputs = async ({ inputs, labels }: Part) => ({
      features: inputs,
      labels,
      logits: (await head.predict(inputs, { signal })).logits,
    });
    const detector = fitDetector(await outputs(training), { method: 'auto' });
    const held = await outputs(part(split.calibration));
    const sets = calibrate(
      { logits: held.logits, labels: held.labels },
      { alpha, method: 'lac', temperature },
    );
    const threshold = fitThreshold(detector.score({ features: held.features, logits: held.logits }), {
      falseAlarmRate,
    });

    // The rows that were set aside are searched last, so that what is found there can change nothing.
    const aside = [...split.validation, ...split.calibration];
    const unseen = await outputs(part(aside));
    const others = await findWrongLabels(
      { probabilities: calibrated(unseen.logits, temperature), labels: unseen.labels },
      search,
    );
    const suspects = [
      ...suspectsAmong(split.training, labels, found),
      ...suspectsAmong(aside, labels, others),
    ]
      .sort((a, b) => b.probability - a.probability || a.row - b.row)
      .map((suspect) => ({
        ...suspect,
        label: classes[suspect.label],
        suggested: classes[suspect.suggested],
      }));

    const trained = new Set(training.labels);
    const rows = {
      training: training.labels.length,
      dropped: split.training.length - training.labels.length,
      validation: split.validation.length,
      calibration: split.calibration.length,
    };
    const untrained = classes.filter((_, k) => !trained.has(k)).map(describeValue);
    const outcome = {
      rows,
      choice,
      held: { ...held, sets: sets.predict(held.logits) },
      suspectShare: suspects.length / inputs.rows,
      untrained,
    };
    const summary = summarizeFit(outcome, settings);
    onProgress({ stage: 'calibration', done: 1 });
    const form = { rowShape: inputs.rowShape, bytes: inputs.bytes, featureWidth: features[0].length };
    return assemble({
      classes,
      suspects,
      summary,
      metadata,
      form,
      backbone,
      head,
      sets,
      detector,
      threshold,
    });
  } catch (error) {
    choice?.head.dispose();
    if (backbone?.owned) backbone.layer.dispose();
    throw error;
  }
}
