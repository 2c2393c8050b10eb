import { calibrate, type Label } from '@uq/conformal';
import { findWrongLabels, type WrongLabels } from '@uq/osdg-nl/labels';
import { checkKeys, describeValue } from '@uq/tensor-utils';
import { ensureBackend } from '@uq/tensor-utils/backend';
import { fitDetector, fitThreshold } from '@uq/tensor-utils/ood';
import { type Inputs, readRows } from '@uq/tensor-utils/train';
import { assemble } from './assemble.ts';
import { encodeLabels } from './encode-labels.ts';
import { createExtractor, extractFeatures, trainBackbone } from './features.ts';
import { type FitClassifierOptions, readOptions } from './options.ts';
import { calibrated, type LabelledFeatures, type SelectedHead, selectHead } from './select-head.ts';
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
  const { classes, labels } = encodeLabels(data.labels, inputs.rows);
  const split = splitRows(labels, settings);
  await ensureBackend();
  const backbone = settings.backbone && createExtractor(settings.backbone, seed);
  let selected: SelectedHead | undefined;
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
    const subset = (rows: readonly number[]): LabelledFeatures => ({
      inputs: rows.map((row) => features[row]),
      labels: rows.map((row) => labels[row]),
    });

    onProgress({ stage: 'labels', done: 0 });
    const search = { classes: classes.length, seed, signal };
    const found = await findWrongLabels(subset(split.training), search);
    const training = subset(split.training.filter((_, i) => !found.suspect[i]));
    selected = await selectHead(training, subset(split.validation), classes.length, settings);
    const { head, temperature } = selected;

    onProgress({ stage: 'calibration', done: 0 });
    const outputs = async ({ inputs, labels }: LabelledFeatures) => ({
      features: inputs,
      labels,
      logits: (await head.predict(inputs, { signal })).logits,
    });
    const detector = fitDetector(await outputs(training), { method: 'auto' });
    const calibration = await outputs(subset(split.calibration));
    const { logits } = calibration;
    const sets = calibrate({ logits, labels: calibration.labels }, { alpha, method: 'lac', temperature });
    const scores = detector.score({ features: calibration.features, logits });
    const threshold = fitThreshold(scores, { falseAlarmRate });

    // The rows that were set aside are searched last, so that what is found there can change nothing.
    const aside = [...split.validation, ...split.calibration];
    const unseen = await outputs(subset(aside));
    const others = await findWrongLabels(
      { probabilities: calibrated(unseen.logits, temperature), labels: unseen.labels },
      search,
    );
    const suspectsAmong = (rows: number[], { suspect, suspicion, predicted }: WrongLabels): Suspect<Name>[] =>
      rows
        .map((row, i) => ({
          row,
          label: classes[labels[row]],
          suggested: classes[predicted[i]],
          probability: suspicion[i],
        }))
        .filter((_, i) => suspect[i]);
    const suspects = [...suspectsAmong(split.training, found), ...suspectsAmong(aside, others)];
    suspects.sort((a, b) => b.probability - a.probability || a.row - b.row);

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
      selected,
      calibration: { ...calibration, sets: sets.predict(logits) },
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
    selected?.head.dispose();
    if (backbone?.owned) backbone.layer.dispose();
    throw error;
  }
}
