// The classifier that `fitClassifier` makes, and its file.
import type { Label } from '@uq/conformal';
import { checkChoice, createPause, softmax } from '@uq/tensor-utils';
import { getWeights, type Layer, writeRecord } from '@uq/tensor-utils/nn';
import { loadDetector, maxLogitScore } from '@uq/tensor-utils/ood';
import { setOf } from '../calibration/class-cutoffs.ts';
import type { Thresholds } from '../calibration/fit-thresholds.ts';
import { joinScores } from '../calibration/unfamiliarity.ts';
import { type ColumnScaling, scaleRow } from '../data/column-scaling.ts';
import { applyLayers, type DenseLayer } from '../heads/dense-layers.ts';
import { type Description, FORMAT, type Scorer } from './assemble.ts';

/** What is saved as JSON. */
export interface Version2<Name extends Label> extends Description<Name>, Thresholds {
  scaling: ColumnScaling;
}

/** Scores rows with these parts. A backbone is only saved. */
export function createScorer(parts: Version2<Label>, layers: DenseLayer[], backbone?: Layer): Scorer {
  const { scaling, cutoffs, distance, units, summary } = parts;
  return {
    async score({ features, coordinates }, { signal }) {
      await createPause(signal, 'the pass over the rows')();
      const scaled = features.map((row) => scaleRow(row, scaling));
      const logits = applyLayers(layers, scaled);
      const probabilities = logits.map((row) => softmax(row, summary.temperature));
      return {
        probabilities,
        sets: probabilities.map((row) => setOf(row, cutoffs)),
        unfamiliarity: joinScores([distance.score({ features: coordinates }), maxLogitScore(logits)], units),
      };
    },
    async save() {
      // The JSON is too long for the file's header, so it is stored as an array of bytes.
      const json = new TextEncoder().encode(
        JSON.stringify({ ...parts, hasBackbone: backbone !== undefined }),
      );
      const weights = backbone ? await getWeights(backbone) : {};
      return writeRecord(FORMAT, { weights, content: { layers, json } });
    },
  };
}

/** Checks what a file holds beside its description, and opens the detector. */
export function readVersion2(stored: Version2<Label>, layers: DenseLayer[]): Version2<Label> {
  const { classes, cutoffs, units, scaling } = stored;
  const [{ weights, bias }] = layers;
  checkChoice('classes', new Set(classes).size, [cutoffs.length]);
  checkChoice('The count of units', units.length, [2]);
  checkChoice('The width of the scaling', scaling.spreads.length, [weights.length / bias.length]);
  return { ...stored, distance: loadDetector(stored.distance) };
}
