// Files of version 1 hold a whole classifier of another package as their head, and one threshold for all classes.
import { type Label, loadPredictor, type Predictor } from '@uq/conformal';
import { GemClassifier } from '@uq/gem';
import { MogmmClassifier } from '@uq/mogmm';
import { checkChoice, softmax } from '@uq/tensor-utils';
import { type Detector, loadDetector } from '@uq/tensor-utils/ood';
import { type Classifier, SoftmaxClassifier } from '@uq/tensor-utils/train';
import type { FitSummary } from '../base/types.ts';
import type { Description, Scorer } from './assemble.ts';
import { describeGuarantee } from './summarize-fit.ts';

/** What such a file holds as JSON. */
export interface Version1 extends Description<Label> {
  sets: Predictor;
  detector: Detector;
}

const HEADS: Record<string, { load(bytes: Uint8Array): Promise<Pick<Classifier, 'predict' | 'dispose'>> }> = {
  softmax: SoftmaxClassifier,
  mogmm: MogmmClassifier,
  gem: GemClassifier,
};

/** Checks what the file holds beside its description, and adds what summaries have gained since. */
export function readVersion1(stored: Version1): Version1 {
  const { suspects, summary: old } = stored;
  const sets = loadPredictor<number>(stored.sets);
  checkChoice('head', old.head, Object.keys(HEADS));
  checkChoice('classes', new Set(stored.classes).size, [sets.classCount]);
  const promised = { ...old, heldOut: 'split', promise: 'given', noiseRate: 0 } as const;
  const summary: FitSummary = {
    ...promised,
    trials: old.trials.map((trial) => ({ ...trial, cleaned: true, rows: old.rows.validation })),
    guarantee: describeGuarantee(promised),
    expectedWrong: suspects.reduce((sum, { probability }) => sum + probability, 0),
    copies: 0,
  };
  return { ...stored, summary, sets, detector: loadDetector(stored.detector) };
}

/** Scores rows as that version did. Saving gives the same file again. */
export async function loadScorer(parts: Version1, headBytes: Uint8Array, file: Uint8Array): Promise<Scorer> {
  const { summary, sets, detector } = parts;
  const head = await HEADS[summary.head].load(headBytes);
  return {
    async score({ features }, options) {
      const { logits } = await head.predict(features, options);
      return {
        probabilities: logits.map((row) => softmax(row, summary.temperature)),
        sets: sets.predict(logits),
        unfamiliarity: detector.score({ features, logits }),
      };
    },
    save: async () => file.slice(),
    dispose: () => head.dispose(),
  };
}
