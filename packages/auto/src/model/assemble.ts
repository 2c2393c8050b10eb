import type { Label, Predictor } from '@uq/conformal';
import type { RecordEncoder, TableRecord } from '@uq/embed/records';
import { argmax, checkKeys, softmax, UqError } from '@uq/tensor-utils';
import { getWeights, writeRecord } from '@uq/tensor-utils/nn';
import { maxLogitScore } from '@uq/tensor-utils/ood';
import { type Classifier, type InputForm, type Inputs, matchForm, readRows } from '@uq/tensor-utils/train';
import type { TrustedClassifier } from '../base/types.ts';
import { setOf } from '../calibration/class-cutoffs.ts';
import type { Thresholds } from '../calibration/fit-thresholds.ts';
import { joinScores } from '../calibration/unfamiliarity.ts';
import { type ColumnScaling, scaleRow } from '../data/column-scaling.ts';
import { type Extractor, extractFeatures } from '../data/features.ts';
import { applyLayers, type DenseLayer } from '../heads/dense-layers.ts';
import { checksumOf } from './checksum.ts';

/** The format of the saved file. */
export const FORMAT = { name: 'trusted classifier', version: 2 };

/** What is saved as JSON. Records have an encoder, and other inputs a form. */
export interface Plain<Name extends Label>
  extends Pick<TrustedClassifier<Name>, 'classes' | 'suspects' | 'summary' | 'metadata'>,
    Thresholds {
  encoder?: RecordEncoder;
  form?: Omit<InputForm, 'featureWidth'>;
  scaling: ColumnScaling;
  /** A classifier from version 1 has this in place of `cutoffs`. */
  sets?: Predictor;
}

/** As much of a classifier as is used here. */
export type Head = Pick<Classifier, 'predict' | 'save' | 'dispose'>;

/** What has weights. A classifier from version 1 has a whole `head` in place of `layers` and `scaling`. */
export interface Networks {
  backbone?: Extractor;
  layers: DenseLayer[];
  head?: Head;
}

/** The classifier of these parts, which it owns from here on. */
export function assemble<Name extends Label>(
  plain: Plain<Name>,
  { backbone, layers, head }: Networks,
): TrustedClassifier<Name> {
  const { classes, suspects, summary, metadata, encoder, form, scaling, cutoffs, distance, units } = plain;
  let disposed = false;
  return {
    ...{ classes, suspects, summary, metadata, columns: encoder?.columns },
    async predict(inputs, options = {}) {
      if (disposed) throw new UqError('DISPOSED', 'This classifier was disposed. Fit or load another.');
      checkKeys('options', options, ['batchSize', 'signal']);
      const rows = form && matchForm(await readRows(inputs as Inputs), form);
      const { features, coordinates } = rows
        ? await extractFeatures(rows, backbone?.layer, options)
        : (encoder as RecordEncoder).encode(inputs as TableRecord[]);
      if (features.length === 0) return [];
      const scaled = head ? features : features.map((row) => scaleRow(row, scaling));
      const logits = head ? (await head.predict(scaled, options)).logits : applyLayers(layers, scaled);
      const distances = distance.score({ features: coordinates, logits });
      const scores = joinScores([distances, maxLogitScore(logits)], units);
      const [sets, flags] = [plain.sets?.predict(logits), plain.threshold.flag(scores)];
      return logits.map((row, i) => {
        const [top, probabilities] = [argmax(row), softmax(row, summary.temperature)];
        return {
          label: classes[top],
          probability: probabilities[top],
          set: (sets?.[i] ?? setOf(probabilities, cutoffs)).map((k) => classes[k]),
          unfamiliar: flags[i],
          unfamiliarity: scores[i],
        };
      });
    },
    async save() {
      // The JSON is too long for the file's header, so it is stored as an array of bytes.
      const json = JSON.stringify({ ...plain, hasBackbone: backbone !== undefined });
      const content = { layers, head: await head?.save(), json: new TextEncoder().encode(json) };
      const weights = backbone ? await getWeights(backbone.layer) : {};
      return writeRecord(FORMAT, {
        weights,
        content: { ...content, checksum: checksumOf(content, weights) },
      });
    },
    dispose() {
      disposed = true;
      head?.dispose();
      if (backbone?.owned) backbone.layer.dispose();
    },
  };
}
