import type { Tensor } from '@tensorflow/tfjs-core';

/** Changes the output of each of a backbone's four stages, counted from 0, as MixStyle does. */
export type AfterStage = (y: Tensor, stage: number) => Tensor;
