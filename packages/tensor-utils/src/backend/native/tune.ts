import * as tf from '@tensorflow/tfjs-core';
import { registerFusedKernels } from '../fused.ts';
import { batchNormTraining } from './kernels/batch-norm.ts';
import { convolutionKernels } from './kernels/convolution.ts';
import { elementwiseKernels } from './kernels/elementwise.ts';
import { maxPoolKernels } from './kernels/max-pool.ts';
import { optimiserSteps } from './kernels/optimisers.ts';
import { reductionKernels } from './kernels/reduction.ts';
import { ENGINE, type Kernel } from './operation.ts';

const ours = new WeakSet<tf.KernelFunc>();

/** Puts our kernel in front of the stock one, unless it is there already. */
function override(kernelName: string, kernel: Kernel): void {
  const stock = tf.getKernel(kernelName, ENGINE);
  if (stock && ours.has(stock.kernelFunc)) return;
  const kernelFunc: tf.KernelFunc = (call) =>
    tf.tidy(() => kernel(call.inputs as Record<string, tf.Tensor>, call.attrs as never)) ??
    stock.kernelFunc(call);
  ours.add(kernelFunc);
  if (stock) tf.unregisterKernel(kernelName, ENGINE);
  tf.registerKernel({ kernelName, backendName: ENGINE, kernelFunc });
}

/** Adds the kernels that tfjs-node lacks, and replaces those that are slow or wrong. */
export function tuneNative(): void {
  const kernels = { ...convolutionKernels, ...elementwiseKernels, ...maxPoolKernels, ...reductionKernels };
  for (const [name, kernel] of Object.entries(kernels)) override(name, kernel);
  registerFusedKernels(ENGINE, { batchNormTraining, ...optimiserSteps });
}
