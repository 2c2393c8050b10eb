import type { BackendWasm } from '@tensorflow/tfjs-backend-wasm';
import { backend, env, setBackend } from '@tensorflow/tfjs-core';
import type { Engine, Kernel } from '../shared/engine.ts';
import { activatedKernels } from './activated.ts';
import { batchNormTraining, fusedBatchNorm } from './batch-norm.ts';
import { binaryKernels } from './binary.ts';
import { convolutionKernels } from './convolution.ts';
import { attachHeap, heap } from './heap.ts';
import { inferenceSteps } from './inference.ts';
import { layoutKernels } from './layout.ts';
import { batchMatMul } from './matmul.ts';
import { optimizerStep } from './optimizers.ts';
import { reductionKernels } from './reduce.ts';
import { unsortedSegmentSum } from './segment-sum.ts';
import { withSharedHeap } from './shared-heap.ts';
import { unaryKernels } from './unary.ts';
import { windowKernels } from './window.ts';

const KERNELS: Record<string, Kernel> = {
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

async function start(): Promise<string> {
  await import('@tensorflow/tfjs-backend-wasm');
  if (!(await env().getAsync('WASM_HAS_SIMD_SUPPORT'))) {
    throw new Error(
      'this runtime has no WebAssembly SIMD; use Node 20, Chrome 91, Firefox 89, Safari 16.4 or later',
    );
  }
  env().set('WASM_HAS_MULTITHREAD_SUPPORT', false);
  if (!(await withSharedHeap(() => setBackend('wasm')))) {
    throw new Error(
      'tfjs-backend-wasm-simd.wasm did not load; in a browser, serve that file of @tensorflow/tfjs-backend-wasm ' +
        'and give its folder to `setWasmPaths` first',
    );
  }
  await attachHeap(backend() as BackendWasm);
  return 'CPU, WebAssembly';
}

/** TensorFlow.js's WebAssembly backend, with our own SIMD kernels at work in its heap. */
export const wasm: Engine = {
  tfjsName: 'wasm',
  remedy: 'It needs the package @tensorflow/tfjs-backend-wasm and, in a browser, its .wasm files served',
  start,
  kernels: KERNELS,
  scoped: (work) => heap.scoped(work),
  padsWindows: true,
  inferenceSteps,
  batchNormTraining,
  adamUpdate: (variables, gradient, { beta1, beta2, rate, epsilon }) =>
    optimizerStep('adam', variables, gradient, [beta1, beta2, rate, epsilon]),
  momentumUpdate: (variables, gradient, { momentum, learningRate }) =>
    optimizerStep('momentum', variables, gradient, [momentum, learningRate]),
};
