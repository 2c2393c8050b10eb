import type { Label } from '@uq/conformal';
import { areRecords, fitRecordEncoder, type TableRecord } from '@uq/embed/records';
import { findCopies, findWrongLabels, type GroupInput, type WrongLabels } from '@uq/osdg-nl/labels';
import { checkKeys, UqError } from '@uq/tensor-utils';
import { ensureBackend } from '@uq/tensor-utils/backend';
import { type Inputs, type Rows, readRows } from '@uq/tensor-utils/train';
import { type FitClassifierOptions, readOptions, type Settings } from './base/options.ts';
import type { TrustedClassifier } from './base/types.ts';
import { fitThresholds } from './calibration/fit-thresholds.ts';
import { fitCentring, fitColumnScaling, scaleRow } from './data/column-scaling.ts';
import { encodeLabels } from './data/encode-labels.ts';
import {
  createExtractor,
  type Encoded,
  type Extractor,
  extractFeatures,
  trainBackbone,
} from './data/features.ts';
import { labelNoise, NO_NOISE, showsNoise } from './data/label-noise.ts';
import { type Split, splitRows, withoutTrainingOn } from './data/split-rows.ts';
import { type Problem, selectHead } from './heads/select-head.ts';
import { assemble } from './model/assemble.ts';
import { summarizeFit } from './model/summarize-fit.ts';
import { createScorer } from './model/version-2.ts';

/** Rows with their labels. */
export interface Examples<Name extends Label = Label> {
  /** Records such as `{ age: 31, port: 'Cobh' }`, embeddings, numeric columns in any units, or what the backbone takes. */
  inputs: Inputs | readonly TableRecord[];
  /** Each row's class: names, or numbers. Some may be wrong. Names that differ only by case or spaces are one class. */
  labels: ArrayLike<Name>;
  /** For each row, a name or number that it shares with the rows that belong with it, such as those of one patient. */
  groups?: GroupInput;
}

/** The rows' class indices, and their groups as the caller gave them. */
interface Labelled extends Pick<Examples, 'groups'> {
  labels: Int32Array;
  classes: number;
}

/** The features of inputs that are not records. A backbone that must be trained first needs the split, which then stands. */
async function embedRows(
  inputs: Rows,
  { labels, classes, groups }: Labelled,
  backbone: Extractor | undefined,
  settings: Settings,
): Promise<Encoded & { split?: Split }> {
  const { seed, signal, onProgress } = settings;
  let split: Split | undefined;
  if (backbone?.owned) {
    const untrained = await extractFeatures(inputs, backbone.layer, { signal });
    const copies = await findCopies({ inputs: untrained.features, labels, groups }, { seed, signal });
    split = splitRows(labels, copies.groups, settings, false);
    await trainBackbone(backbone.layer, { inputs, labels, classes }, split.folds[0].training, settings);
  }
  const report = (done: number): void => onProgress({ stage: 'features', done });
  return { ...(await extractFeatures(inputs, backbone?.layer, { signal }, report)), split };
}

/** The training rows whose labels are probably wrong. Calibration rows may have no part in that, so it takes a new search. */
async function suspectTrainingRows(
  features: Float32Array[],
  { labels, classes }: Labelled,
  { training, calibration }: Split,
  found: WrongLabels,
  { seed, signal }: Settings,
): Promise<number[]> {
  if (calibration.length === 0) return training.filter((row) => found.suspect[row]);
  const pick = <Value>(values: ArrayLike<Value>): Value[] => training.map((row) => values[row]);
  const data = {
    inputs: pick(features),
    labels: pick(labels),
    groups: found.copies && pick(found.copies.groups),
  };
  const { suspect } = await findWrongLabels(data, { classes, seed, signal });
  return training.filter((_, i) => suspect[i]);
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
    throw new UqError(
      'INVALID_OPTION',
      'inputs holds records, which no backbone takes. Leave that option out.',
    );
  const { classes, labels } = encodeLabels(data.labels, isTable ? inputs.length : inputs.rows);
  const labelled = { labels, classes: classes.length, groups: data.groups };
  await ensureBackend();
  const backbone = settings.backbone && createExtractor(settings.backbone, seed);
  try {
    const encoder = isTable ? fitRecordEncoder(inputs) : undefined;
    const encoded: Encoded & { split?: Split } = encoder
      ? encoder.encode(inputs as TableRecord[])
      : await embedRows(inputs as Rows, labelled, backbone, settings);
    const { features, coordinates } = encoded;

    onProgress({ stage: 'labels', done: 0 });
    const search = { classes: classes.length, seed, signal };
    const found = await findWrongLabels({ inputs: features, labels, groups: data.groups }, search);
    const groups = found.copies?.groups ?? [...labels.keys()];
    const split = encoded.split ?? splitRows(labels, groups, settings);
    const isNoisy = showsNoise(found);
    const dropped = isNoisy ? await suspectTrainingRows(features, labelled, split, found, settings) : [];
    const noise = isNoisy && settings.promise === 'auto' ? labelNoise(found.noise, classes.length) : NO_NOISE;

    const scaling = (isTable ? fitCentring : fitColumnScaling)(split.training.map((row) => features[row]));
    const problem: Problem = {
      ...{ labels, classes: classes.length, noise, split },
      features: features.map((row) => scaleRow(row, scaling)),
      spreads: scaling.spreads,
      cleaned: dropped.length > 0 ? withoutTrainingOn(split, new Set(dropped)) : undefined,
    };
    const selected = await selectHead(problem, settings);

    onProgress({ stage: 'calibration', done: 0 });
    const rows = { coordinates, groups, areRecords: isTable };
    const { thresholds, scored } = await fitThresholds(problem, rows, selected, settings);
    const outcome = {
      ...{ split, selected, scored, noise, classes, cutoffs: thresholds.cutoffs, leftOut: encoder?.leftOut },
      noiseRate: isNoisy ? found.noise.rate : 0,
      expectedWrong: found.expectedWrong,
      copies: groups.length - new Set(groups).size,
    };
    const suspects = found.worthChecking.map((row) => ({
      row,
      label: classes[labels[row]],
      suggested: classes[found.suggested[row]],
      probability: found.suspicion[row],
    }));
    const summary = summarizeFit(outcome, settings);
    const form = isTable
      ? undefined
      : { rowShape: inputs.rowShape, bytes: inputs.bytes, featureWidth: features[0].length };
    const parts = { classes, suspects, summary, metadata, encoder, form, scaling, ...thresholds };
    onProgress({ stage: 'calibration', done: 1 });
    return assemble(parts, createScorer(parts, selected.layers, backbone?.layer), backbone);
  } catch (error) {
    if (backbone?.owned) backbone.layer.dispose();
    throw error;
  }
}
