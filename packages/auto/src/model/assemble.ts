import type { Label } from '@uq/conformal';
import type { RecordEncoder, TableRecord } from '@uq/embed/records';
import { argmax, checkKeys, UqError } from '@uq/tensor-utils';
import type { Threshold } from '@uq/tensor-utils/ood';
import {
  type InputForm,
  type Inputs,
  matchForm,
  type PredictOptions,
  readRows,
} from '@uq/tensor-utils/train';
import type { TrustedClassifier } from '../base/types.ts';
import { type Encoded, type Extractor, extractFeatures } from '../data/features.ts';

/** The format of the saved file. */
export const FORMAT = { name: 'trusted classifier', version: 2 };

/** What every version of the file holds as JSON. Records have an encoder, and other inputs a form. */
export interface Description<Name extends Label>
  extends Pick<TrustedClassifier<Name>, 'classes' | 'suspects' | 'summary' | 'metadata'> {
  encoder?: RecordEncoder;
  form?: Omit<InputForm, 'featureWidth'>;
  threshold: Threshold;
}

/** The part of a classifier that follows the encoding, which differs between the versions of the file. */
export interface Scorer {
  /** For each row, of which there is at least one. */
  score(
    rows: Encoded,
    options: PredictOptions,
  ): Promise<{ probabilities: Float64Array[]; sets: number[][]; unfamiliarity: number[] }>;
  save(): Promise<Uint8Array>;
  dispose?(): void;
}

/** The classifier of these parts, which it owns from here on. */
export function assemble<Name extends Label>(
  { classes, suspects, summary, metadata, encoder, form, threshold }: Description<Name>,
  scorer: Scorer,
  backbone?: Extractor,
): TrustedClassifier<Name> {
  let disposed = false;
  function checkAlive(): void {
    if (disposed) throw new UqError('DISPOSED', 'This classifier was disposed. Fit or load another.');
  }
  return {
    ...{ classes, suspects, summary, metadata, columns: encoder?.columns },
    async predict(inputs, options = {}) {
      checkAlive();
      checkKeys('options', options, ['batchSize', 'signal']);
      const rows = encoder
        ? encoder.encode(inputs as TableRecord[])
        : await extractFeatures(
            matchForm(await readRows(inputs as Inputs), form as InputForm),
            backbone?.layer,
            options,
          );
      if (rows.features.length === 0) return [];
      const { probabilities, sets, unfamiliarity } = await scorer.score(rows, options);
      const flags = threshold.flag(unfamiliarity);
      return probabilities.map((row, i) => ({
        label: classes[argmax(row)],
        probability: row[argmax(row)],
        set: sets[i].map((k) => classes[k]),
        unfamiliar: flags[i],
        unfamiliarity: unfamiliarity[i],
      }));
    },
    async save() {
      checkAlive();
      return scorer.save();
    },
    dispose() {
      disposed = true;
      scorer.dispose?.();
      if (backbone?.owned) backbone.layer.dispose();
    },
  };
}
