import * as tf from '@tensorflow/tfjs-core';
import { registerFusedKernels } from '../shared/fused.ts';
import { overrideKernel } from '../shared/override-kernel.ts';
import { ENGINE, type Kernel } from './binding/operation.ts';
import { batchNormTraining, fusedBatchNorm } from './kernels/batch-norm.ts';
import {
  biasedConvolution,
  biasedConvolutionGradient,
  biasedConvolutionKernel,
} from './kernels/biased-convolution.ts';
import { convolutionKernels } from './kernels/convolution.ts';
import { elementwiseKernels } from './kernels/elementwise.ts';
import { maxPoolKernels } from './kernels/max-pool.ts';
import { optimizerSteps } from './kernels/optimizers.ts';
import { reductionKernels } from './kernels/reduction.ts';

function kernelFunc(kernel: Kernel, stock: tf.KernelFunc | undefined): tf.KernelFunc {
  // A kernel that tfjs-node lacks declines no call.
  return (call) =>
    tf.tidy(() => kernel(call.inputs as Record<string, tf.Tensor>, call.attrs as never)) ??
    (stock as tf.KernelFunc)(call);
}

/** Adds the kernels that tfjs-node lacks, and replaces those that are slow or wrong. */
export function tuneNative(): void {
  const kernels = {
    ...convolutionKernels,
    ...elementwiseKernels,
    ...maxPoolKernels,
    ...reductionKernels,
    BiasedConv2D: biasedConvolutionKernel,
    FusedBatchNorm: fusedBatchNorm,
  };
  for (const [name, kernel] of Object.entries(kernels)) {
    overrideKernel(ENGINE, name, (stock) => kernelFunc(kernel, stock));
  }
  tf.registerGradient(biasedConvolutionGradient);
  registerFusedKernels(ENGINE, { batchNormTraining, biasedConvolution, ...optimizerSteps });
}
