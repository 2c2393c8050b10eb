import type * as tf from '@tensorflow/tfjs-core';
import { UqError } from '../../core/checks/errors.ts';
import { registerFusedKernels } from '../shared/fused.ts';
import { overrideKernel } from '../shared/override-kernel.ts';
import { activatedKernels } from './activated.ts';
import { batchNormTraining, fusedBatchNorm } from './batch-norm.ts';
import { binaryKernels } from './binary.ts';
import { convolutionKernels } from './convolution.ts';
import { type Heap, heapOf, type Kernel, type Kernels } from './heap.ts';
import { layoutKernels } from './layout.ts';
import { batchMatMul } from './matmul.ts';
import { optimizerSteps } from './optimizers.ts';
import { reductionKernels } from './reduce.ts';
import { unsortedSegmentSum } from './segment-sum.ts';
import { unaryKernels } from './unary.ts';
import { windowKernels } from './window.ts';

let registered = false;

function detached(): never {
  throw new UqError(
    'BACKEND_UNAVAILABLE',
    "The wasm engine was started again without its training kernels. Call `await useBackend('wasm')`.",
  );
}

function kernelFunc(kernel: Kernel<never>, stock: tf.KernelFunc | undefined): tf.KernelFunc {
  return (call) => {
    const heap = heapOf(call.backend);
    const ours = heap?.scoped(() =>
      kernel(heap, call.inputs as Record<string, tf.Tensor>, call.attrs as never),
    );
    return ours ?? stock?.(call) ?? detached();
  };
}

/** Registers our kernels for the wasm engine, once. */
export function registerKernels(): void {
  if (registered) return;
  registered = true;
  const kernels: Kernels = {
    BatchMatMul: batchMatMul,
    FusedBatchNorm: fusedBatchNorm,
    UnsortedSegmentSum: unsortedSegmentSum,
    ...activatedKernels,
    ...convolutionKernels,
    ...binaryKernels,
    ...unaryKernels,
    ...layoutKernels,
    ...reductionKernels,
    ...windowKernels,
  };
  for (const [name, kernel] of Object.entries(kernels)) {
    overrideKernel('wasm', name, (stock) => kernelFunc(kernel, stock));
  }
  const heap = (): Heap => heapOf() ?? detached();
  registerFusedKernels('wasm', {
    ...optimizerSteps(heap),
    batchNormTraining: (x, scale, offset, epsilon) => batchNormTraining(heap(), x, scale, offset, epsilon),
  });
}
