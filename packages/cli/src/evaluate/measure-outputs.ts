// Accuracy, calibration and detection, from a model's outputs alone.

import type { OutputKind } from '@uq/conformal';
import type { LabelledOutputs, Row } from '@uq/files/internal';
import { maskMarkers, readOutputs, softmax } from '@uq/tensor-utils';
import {
  accuracy,
  auroc,
  averagePrecision,
  brier,
  ece,
  fitTemperature,
  fprAtTpr,
  negativeLogLikelihood,
} from '@uq/tensor-utils/metrics';
import { energyScore, entropyScore, maxLogitScore, maxSoftmaxScore } from '@uq/tensor-utils/ood';
import { pooled } from '../charts/detection-areas.ts';
import {
  type Curve,
  type Reliability,
  summarizeCurve,
  summarizeReliability,
} from '../charts/detection-summaries.ts';
import { halves } from './compare-methods.ts';

type Rows = readonly Row['values'][];

/** How well probabilities match outcomes. */
export interface CalibrationFigures {
  ece: number;
  brier: number;
  /** Null where a true class has the probability 0, which makes it infinite. */
  negativeLogLikelihood: number | null;
  reliability: Reliability;
}

/** The model as it is, and with a temperature. */
export interface ModelFigures {
  accuracy: number;
  calibration: CalibrationFigures;
  /** Each half of the rows is scaled by the temperature of the other. `temperature` is fitted on all. */
  scaled: CalibrationFigures & { temperature: number };
}

/** How well one score tells unfamiliar rows, the positive class, from familiar ones. */
export interface DetectionFigures {
  score: string;
  auroc: number;
  averagePrecision: number;
  /** The share of familiar rows that is flagged when 95% of unfamiliar ones are. */
  fprAt95Tpr: number;
  curve: Curve;
}

/** Logits for every class, whatever the kind. One sigmoid output speaks for class 1. */
function asLogits(rows: Rows, kind: OutputKind): Rows {
  if (kind === 'logits' && rows[0].length > 1) {
    for (const row of rows) maskMarkers(row);
    return rows;
  }
  const { row } = readOutputs(rows, { kind });
  return rows.map((_, i) =>
    new Float64Array(row(i)).map((value) => (kind === 'logits' ? value : Math.log(Math.max(value, 0)))),
  );
}

function calibrationOf(
  logits: Rows,
  labels: Int32Array,
  temperatureOf: (row: number) => number,
): CalibrationFigures {
  const columns = logits[0].length;
  const probabilities = { data: new Float64Array(logits.length * columns), shape: [logits.length, columns] };
  for (const [i, row] of logits.entries())
    probabilities.data.set(softmax(row, temperatureOf(i)), i * columns);
  let loss = negativeLogLikelihood(probabilities, labels);
  // A probability may be 0 only because it underflowed.
  if (loss === Infinity)
    loss = negativeLogLikelihood(
      { logits: logits.map((row, i) => new Float64Array(row).map((z) => z / temperatureOf(i))) },
      labels,
    );
  return {
    ece: ece(probabilities, labels),
    brier: brier(probabilities, labels),
    negativeLogLikelihood: Number.isFinite(loss) ? loss : null,
    reliability: summarizeReliability(probabilities, labels),
  };
}

/** Accuracy and calibration. No row is judged at a temperature that was fitted on it. */
export function measureModel({ rows, kind, labels }: LabelledOutputs, seed: number): ModelFigures {
  const logits = asLogits(rows, kind);
  const temperatures = new Float64Array(rows.length);
  const parts = halves(rows.length, seed, 0);
  for (const [i, part] of parts.entries()) {
    const fitted = fitTemperature(
      Array.from(part, (row) => logits[row]),
      part.map((row) => labels[row]),
    );
    for (const row of parts[1 - i]) temperatures[row] = fitted;
  }
  return {
    accuracy: accuracy(logits, labels),
    calibration: calibrationOf(logits, labels, () => 1),
    scaled: {
      temperature: fitTemperature(logits, labels),
      ...calibrationOf(logits, labels, (row) => temperatures[row]),
    },
  };
}

/** Every score that these outputs allow. A softmax has lost what the largest logit and the energy measure. */
export function measureDetection(
  { rows, kind, look }: LabelledOutputs,
  unfamiliar: Rows,
): DetectionFigures[] {
  const raw = look === 'logits' && rows[0].length > 1;
  const scores = {
    maxSoftmax: maxSoftmaxScore,
    entropy: entropyScore,
    ...(raw && { maxLogit: maxLogitScore, energy: energyScore }),
  };
  const groups = [asLogits(unfamiliar, kind), asLogits(rows, kind)];
  return Object.entries(scores).map(([score, scoreOf]) => {
    const [positives, negatives] = groups.map((logits) => scoreOf(logits));
    const [all, isPositive] = pooled(positives, negatives);
    return {
      score,
      auroc: auroc(all, isPositive),
      averagePrecision: averagePrecision(all, isPositive),
      fprAt95Tpr: fprAtTpr(all, isPositive),
      curve: summarizeCurve(positives, negatives),
    };
  });
}
