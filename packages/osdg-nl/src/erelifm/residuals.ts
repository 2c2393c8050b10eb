import { checkSampleOptions, type FlowOptions, poolingCodec, ResidualFlow } from '@uq/flow-matching';
import { checkKeys } from '@uq/tensor-utils';
import { checkTrainOptions, pickRows, type TrainingSet } from '@uq/tensor-utils/train';
import type { Pools } from './episode.ts';
import type { ResidualOptions, ResidualSampler } from './options.ts';

/** For images, a tiny DiT on a copy pooled to about 8 × 8. For other rows, and odd sides, an MLP. */
function defaultNetwork(rowShape: readonly number[]): FlowOptions {
  const [height, width] = rowShape;
  if (rowShape.length !== 3 || height % 2 !== 0 || width % 2 !== 0) return { field: { type: 'mlp' } };
  let factor = Math.max(1, Math.floor(Math.min(height, width) / 8));
  while (height % (2 * factor) !== 0 || width % (2 * factor) !== 0) factor--;
  return { field: { type: 'dit' }, codec: poolingCodec(factor) };
}

/** DC-CRFM for one run of `fit`, untrained. Its options are all checked here, before anything is trained. */
export function createFlow(
  data: TrainingSet,
  domains: number,
  options: ResidualOptions,
  seed: number,
): ResidualFlow {
  checkKeys('residuals', options, ['field', 'path', 'pairing', 'codec', 'seed', 'training', 'sampling']);
  const { training = {}, sampling = {}, ...given } = options;
  checkTrainOptions(training);
  checkSampleOptions(sampling);
  const network = given.field ? {} : defaultNetwork(data.inputs.rowShape);
  return new ResidualFlow({ seed, ...network, ...given, classes: data.classes, domains });
}

/** Line 2 of Algorithm 1: trains the flow on the clean set. */
export async function fitFlow(
  flow: ResidualFlow,
  { data, clean, domains }: Pools,
  { training, sampling = { solver: 'euler', steps: 4 } }: ResidualOptions,
  signal?: AbortSignal,
): Promise<ResidualSampler> {
  const pick = (values: Int32Array): Int32Array => clean.map((row) => values[row]);
  await flow.fit(
    { inputs: pickRows(data.inputs, clean), labels: pick(data.labels), domains: pick(domains) },
    { batchSize: 128, learningRate: 0.002, schedule: 'cosine', signal, ...training },
  );
  return async (transfers, random) =>
    (await flow.sample(transfers, { ...sampling, seed: random.integer(2 ** 32) })).data;
}
