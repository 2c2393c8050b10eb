import type { Label } from '@uq/conformal';
import { areRecords, fitRecordEncoder, type TableRecord } from '@uq/embed/records';
import { findCopies, findWrongLabels, type GroupInput } from '@uq/osdg-nl/labels';
import { checkKeys, UqError } from '@uq/tensor-utils';
import { ensureBackend } from '@uq/tensor-utils/backend';
import { type Inputs, type Rows, readRows } from '@uq/tensor-utils/train';
import { type FitClassifierOptions, readOptions } from './base/options.ts';
import type { TrustedClassifier } from './base/types.ts';
import { fitThresholds } from './calibration/fit-thresholds.ts';
import { fitColumnScaling, scaleRow } from './data/column-scaling.ts';
import { encodeLabels } from './data/encode-labels.ts';
import { createExtractor, extractFeatures, trainBackbone } from './data/features.ts';
import { labelNoise, NO_NOISE, showsNoise } from './data/label-noise.ts';
import { pick, type Split, splitRows, withoutTrainingOn } from './data/split-rows.ts';
import { type Problem, selectHead } from './heads/select-head.ts';
import { assemble } from './model/assemble.ts';
import { summarizeFit } from './model/summarize-fit.ts';

/** Rows with their labels. */
export interface Examples<Name extends Label = Label> {
  /** Records such as `{ age: 31, port: 'Cobh' }`, embeddings, numeric columns in any units, or what the backbone takes. */
  inputs: Inputs | readonly TableRecord[];
  /** Each row's class: names, or numbers. Some may be wrong. Names that differ only by case or spaces are one class. */
  labels: ArrayLike<Name>;
  /** For each row, a name or number that it shares with the rows that belong with it, such as those of one patient. */
  groups?: GroupInput;
}

/**
 * Makes a classifier whose answers come with a calibrated probability, a prediction set and a flag for unfamiliar input.
 * It looks for copies and wrong labels, picks a head by cross-validation, and sets its thresholds on rows that the head
 * has not seen. `summary.guarantee` says what is then promised.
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
  const { seed, signal, metadata, onProgress } = settings;
  checkKeys('data', data, ['inputs', 'labels', 'groups']);
  const inputs = areRecords(data.inputs) ? data.inputs : await readRows(data.inputs);
  const isTable = 'length' in inputs;
  if (isTable && settings.backbone)
    throw new UqError('INVALID_OPTION', 'No backbone takes records. Leave that option out.');
  const { classes, labels } = encodeLabels(data.labels, isTable ? inputs.length : inputs.rows);
  await ensureBackend();
  const backbone = settings.backbone && createExtractor(settings.backbone, seed);
  try {
    let split: Split | undefined;
    if (backbone?.owned && !isTable) {
      // The split must come before the backbone's training, so its untrained features have to show the copies.
      const { features } = await extractFeatures(inputs, backbone.layer, { signal });
      const copies = await findCopies({ inputs: features, labels, groups: data.groups }, { seed, signal });
      split = splitRows(labels, copies.groups, settings, false);
      await trainBackbone(
        backbone.layer,
        { inputs, labels, classes: classes.length },
        split.folds[0].training,
        settings,
      );
    }
    const encoder = isTable ? fitRecordEncoder(inputs) : undefined;
    const report = (done: number): void => onProgress({ stage: 'features', done });
    const { features, coordinates } =
      encoder?.encode(inputs as TableRecord[]) ??
      (await extractFeatures(inputs as Rows, backbone?.layer, { signal }, report));

    onProgress({ stage: 'labels', done: 0 });
    const search = { classes: classes.length, seed, signal };
    const found = await findWrongLabels({ inputs: features, labels, groups: data.groups }, search);
    const groups = found.copies?.groups ?? [...labels.keys()];
    split ??= splitRows(labels, groups, settings);
    const isNoisy = showsNoise(found);
    const noise = isNoisy && settings.promise === 'auto' ? labelNoise(found.noise, classes.length) : NO_NOISE;
    // The search has seen the held-out labels, so a promise about given labels leaves every row in.
    const cleaned = noise === NO_NOISE ? undefined : withoutTrainingOn(split, found.suspect);

    const scaling = fitColumnScaling(pick(features, split.training));
    // The features of records are on one scale already, which dividing by their spreads would undo.
    if (isTable) scaling.spreads.fill(1);
    const problem: Problem = {
      ...{ labels, classes: classes.length, coordinates, groups, isTable, noise, split, cleaned },
      features: features.map((row) => scaleRow(row, scaling)),
      spreads: scaling.spreads,
    };
    const selected = await selectHead(problem, settings);

    onProgress({ stage: 'calibration', done: 0 });
    const { scored, ...thresholds } = await fitThresholds(problem, selected, settings);
    const outcome = { selected, scored, classes, cutoffs: thresholds.cutoffs, leftOut: encoder?.leftOut };
    const figures = { noiseRate: isNoisy ? found.noise.rate : 0, expectedWrong: found.expectedWrong };
    const summary = summarizeFit({ ...problem, ...outcome, ...figures }, settings);
    const suspects = found.worthChecking.map((row) => ({
      row,
      label: classes[labels[row]],
      suggested: classes[found.suggested[row]],
      probability: found.suspicion[row],
    }));
    const form = isTable ? undefined : { rowShape: inputs.rowShape, bytes: inputs.bytes };
    const parts = { classes, suspects, summary, metadata, encoder, form, scaling, ...thresholds };
    onProgress({ stage: 'calibration', done: 1 });
    return assemble(parts, { backbone, layers: selected.layers });
  } catch (error) {
    if (backbone?.owned) backbone.layer.dispose();
    throw error;
  }
}
