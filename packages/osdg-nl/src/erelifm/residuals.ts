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

/** DC-CRFM for one run of `fit`. Its options are checked when it is built, before anything is trained. */
export class Residuals {
  private readonly flow: ResidualFlow;

  constructor(
    private readonly data: TrainingSet,
    domainCount: number,
    private readonly options: ResidualOptions,
    seed: number,
  ) {
    checkKeys('residuals', options, ['field', 'path', 'pairing', 'codec', 'seed', 'training', 'sampling']);
    const { training = {}, sampling = {}, ...given } = options;
    checkTrainOptions(training);
    checkSampleOptions(sampling);
    const network = given.field ? {} : defaultNetwork(data.inputs.rowShape);
    this.flow = new ResidualFlow({ seed, ...network, ...given, classes: data.classes, domains: domainCount });
  }

  /** Line 2 of Algorithm 1: trains the flow on the clean set. */
  async fit({ clean, domains }: Pools, signal?: AbortSignal): Promise<ResidualSampler> {
    const { inputs, labels } = this.data;
    const { training, sampling = { solver: 'euler', steps: 4 } } = this.options;
    await this.flow.fit(
      {
        inputs: pickRows(inputs, clean),
        labels: clean.map((row) => labels[row]),
        domains: clean.map((row) => domains[row]),
      },
      { batchSize: 128, learningRate: 0.002, schedule: 'cosine', signal, ...training },
    );
    return async (transfers, random) =>
      (await this.flow.sample(transfers, { ...sampling, seed: random.integer(2 ** 32) })).data;
  }

  dispose(): void {
    this.flow.dispose();
  }
}
