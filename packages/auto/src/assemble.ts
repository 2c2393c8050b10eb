import type { Label, Predictor } from '@uq/conformal';
import { argmax, checkKeys } from '@uq/tensor-utils';
import { getWeights, writeRecord } from '@uq/tensor-utils/nn';
import type { Detector, Threshold } from '@uq/tensor-utils/ood';
import { type InputForm, matchForm, readRows } from '@uq/tensor-utils/train';
import { type Extractor, extractFeatures } from './features.ts';
import type { Head } from './heads.ts';
import { calibrated } from './select-head.ts';
import type { TrustedClassifier } from './types.ts';

/** The format of the saved file. */
export const FORMAT = { name: 'trusted classifier', version: 1 };

/** All that a classifier is made of. */
export interface Parts<Name extends Label>
  extends Pick<TrustedClassifier<Name>, 'classes' | 'suspects' | 'summary' | 'metadata'> {
  form: InputForm;
  backbone?: Extractor;
  head: Head;
  sets: Predictor;
  detector: Detector;
  threshold: Threshold;
}

/** What is saved beside the backbone's weights: the head's own file, and the rest as JSON, which is too long for a header. */
export interface Saved {
  head: Uint8Array;
  json: Uint8Array;
}

/** The classifier of these parts, which it owns from here on. */
export function assemble<Name extends Label>(parts: Parts<Name>): TrustedClassifier<Name> {
  const { backbone, head, ...plain } = parts;
  const { classes, suspects, summary, metadata, form, sets, detector, threshold } = plain;
  const { temperature } = summary;
  return {
    ...{ classes, suspects, summary, metadata },
    async predict(inputs, options = {}) {
      checkKeys('options', options, ['batchSize', 'signal']);
      const features = await extractFeatures(
        matchForm(await readRows(inputs), form),
        backbone?.layer,
        options,
      );
      const { logits } = await head.predict(features, options);
      if (logits.length === 0) return [];
      const scores = detector.score({ features, logits });
      const [members, flags] = [sets.predict(logits), threshold.flag(scores)];
      return calibrated(logits, temperature).map((probabilities, i) => {
        const top = argmax(logits[i]);
        return {
          label: classes[top],
          probability: probabilities[top],
          set: members[i].map((k) => classes[k]),
          unfamiliar: flags[i],
          unfamiliarity: scores[i],
        };
      });
    },
    async save() {
      const json = JSON.stringify({ ...plain, hasBackbone: backbone !== undefined });
      const content: Saved = { head: await head.save(), json: new TextEncoder().encode(json) };
      return writeRecord(FORMAT, { weights: backbone ? await getWeights(backbone.layer) : {}, content });
    },
    dispose() {
      head.dispose();
      if (backbone?.owned) backbone.layer.dispose();
    },
  };
}
