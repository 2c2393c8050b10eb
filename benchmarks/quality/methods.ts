import * as edl from '@uq/edl';
import { GemClassifier } from '@uq/gem';
import { MogmmClassifier } from '@uq/mogmm';
import { createRandom } from '@uq/tensor-utils';
import {
  type ClassifierOptions,
  type FitOptions,
  type Prediction,
  SoftmaxClassifier,
} from '@uq/tensor-utils/train';
import type { Labelled } from './sets/rows.ts';

/** What the benchmark asks of a classifier. */
interface Model {
  fit(data: Labelled, options: never): Promise<unknown>;
  predict(inputs: Float32Array[]): Promise<Prediction<string>>;
  save(): Promise<Uint8Array>;
  dispose(): void;
}

/** A classifier, with its targets and the score that the manual recommends for unfamiliar input. */
export interface Method {
  Model: new (options: ClassifierOptions) => Model;
  /** The package whose source decides its results, besides the core's. */
  sources: string[];
  /** In points of accuracy. */
  shortfall: number;
  /** In per cent. */
  ece: number;
  score: string;
}

const close = { shortfall: 1, ece: 5 };
const evidential = (Model: Method['Model']): Method => ({
  Model,
  sources: ['edl'],
  shortfall: 3,
  ece: 10,
  score: 'vacuity',
});

export const METHODS: Record<string, Method> = {
  Softmax: { Model: SoftmaxClassifier, sources: [], ...close, score: 'energy' },
  GEM: { Model: GemClassifier, sources: ['edl', 'gem'], ...close, score: 'vacuity' },
  'DS-UI': { Model: MogmmClassifier, sources: ['mogmm'], ...close, score: 'density' },
  EDL: evidential(edl.EdlClassifier),
  'I-EDL': evidential(edl.FisherEdlClassifier),
  'R-EDL': evidential(edl.RelaxedEdlClassifier),
  'Re-EDL': evidential(edl.ReEdlClassifier),
  DAEDL: evidential(edl.DaedlClassifier),
  PostNet: evidential(edl.PostNetClassifier),
  'Prior network': evidential(edl.PriorNetworkClassifier),
};

/** A prior network must be given outliers. These take each column from another training row. */
function scrambled(inputs: readonly Float32Array[], seed: number): Float32Array[] {
  const random = createRandom(seed);
  return inputs.slice(0, 1000).map((row) => row.map((_, k) => inputs[random.integer(inputs.length)][k]));
}

/** Fits a method with no options. `shareProbe` changes no result: it spares all but one method the same regression. */
export async function fitMethod(
  { Model }: Method,
  train: Labelled,
  options: ClassifierOptions & { seed: number },
  shareProbe: FitOptions['shareProbe'],
): Promise<Model> {
  const model = new Model(options);
  const needs = Model === edl.PriorNetworkClassifier && { outliers: scrambled(train.inputs, options.seed) };
  await model.fit(train, { ...needs, shareProbe } as never);
  return model;
}
