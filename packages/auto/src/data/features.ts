// From the caller's rows to the features that the head sees.
import { deriveSeed } from '@uq/tensor-utils';
import { flatten, type Layer } from '@uq/tensor-utils/nn';
import {
  type Backbone,
  mapRows,
  openBackbone,
  type PredictOptions,
  pickRows,
  type Rows,
  SoftmaxClassifier,
} from '@uq/tensor-utils/train';
import type { Settings } from '../base/options.ts';

/** A backbone, and whether its weights are ours to free. */
export interface Extractor {
  layer: Layer;
  owned: boolean;
}

/** Pictures take far more memory than their features. */
const IMAGE_BATCH = 16;

/** Gives a backbone first weights, if it has none. Needs a backend. */
export function createExtractor(backbone: Backbone, seed: number): Extractor {
  const { layer, hasWeights } = openBackbone(backbone);
  const owned = !hasWeights && layer.parameters().size > 0;
  return { layer: layer.initialize(deriveSeed(seed, 'backbone')), owned };
}

/** Trains a backbone under a softmax head, on these rows alone. */
export async function trainBackbone(
  backbone: Layer,
  data: { inputs: Rows; labels: Int32Array; classes: number },
  rows: readonly number[],
  { seed, signal, onProgress }: Settings,
): Promise<void> {
  const model = new SoftmaxClassifier({ classes: data.classes, backbone, seed });
  try {
    await model.fit(
      { inputs: pickRows(data.inputs, rows), labels: rows.map((row) => data.labels[row]) },
      { signal, onProgress: ({ step, steps }) => onProgress({ stage: 'backbone', done: step / steps }) },
    );
  } finally {
    model.dispose();
  }
}

/** Each row's features: the backbone's, or else the row's own values. Unlike a record's, they also serve as its coordinates. */
export async function extractFeatures(
  inputs: Rows,
  backbone: Layer | undefined,
  options: PredictOptions,
  report?: (done: number) => void,
): Promise<Record<'features' | 'coordinates', Float32Array[]>> {
  const flat = flatten();
  const batchSize = options.batchSize ?? (backbone ? IMAGE_BATCH : undefined);
  const features: Float32Array[] = [];
  for await (const rows of mapRows(
    inputs,
    (x) => ({ features: flat.forward(backbone?.forward(x, {}) ?? x, {}) }),
    { ...options, batchSize },
  )) {
    for (const row of rows) features.push(row.features);
    report?.(features.length / inputs.rows);
  }
  return { features, coordinates: features };
}
