import type { VectorInput } from '@uq/tensor-utils';
import { getWeights, setWeights } from '@uq/tensor-utils/nn';
import { cyclicSchedule, type FitOptions, type Inputs, openBackbone } from '@uq/tensor-utils/train';
import { LossRecorder, type LossRecorderOptions } from './loss-recorder.ts';

/** The network that is trained briefly on all labels, and how. */
export interface RecordLossesOptions extends LossRecorderOptions {
  /**
   * Options of `fit`. The defaults are 10 epochs (N_e) and a rate that climbs and falls in every 5. Its peak is 0.01,
   * or 0.001 for a backbone that comes with weights.
   */
  training?: FitOptions;
}

/**
 * Trains a {@link LossRecorder}, and returns what `read` makes of it. The recorder is then disposed, and a backbone
 * that came with weights gets them back.
 */
export async function recordLosses<Result>(
  data: { inputs: Inputs; labels: VectorInput },
  { training = {}, ...model }: RecordLossesOptions,
  read: (recorder: LossRecorder) => Promise<Result>,
): Promise<Result> {
  const recorder = new LossRecorder(model);
  const backbone = model.backbone && openBackbone(model.backbone);
  const before = backbone?.hasWeights && (await getWeights(backbone.layer.initialize(recorder.seed)));
  try {
    const { learningRate = before ? 0.001 : 0.01, schedule = cyclicSchedule({ period: 5 }) } = training;
    await recorder.fit(data, { ...training, learningRate, schedule });
    return await read(recorder);
  } finally {
    if (before) setWeights(backbone.layer, before);
    recorder.dispose();
  }
}
