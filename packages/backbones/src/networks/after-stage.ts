import type { Tensor } from '@tensorflow/tfjs-core';
import type { ForwardContext, Layer } from '@uq/tensor-utils/nn';

/** Changes the output of each of a backbone's four stages, counted from 0, as MixStyle does. */
export type AfterStage = (y: Tensor, stage: number) => Tensor;

/** A backbone of four stages, whose outputs a caller can change. */
export interface StagedLayer extends Layer {
  /** The features of a batch of images. */
  forward(x: Tensor, context: ForwardContext, afterStage?: AfterStage): Tensor;
}

/** Runs the stages in turn, and hands each one's output to `afterStage`. */
export function throughStages(stages: Layer[], x: Tensor, context: ForwardContext, afterStage?: AfterStage) {
  return stages.reduce((input, layer, stage) => {
    const y = layer.forward(input, context);
    return afterStage?.(y, stage) ?? y;
  }, x);
}
