import * as tf from '@tensorflow/tfjs-core';
import { errorMessage } from '../../core/checks/errors.ts';
import type { Engine } from '../shared/engine.ts';
import { isNode, nodeModule } from '../shared/node-modules.ts';
import { builtPackages } from './binding/installation.ts';
import { registerPackage, restoreUtilFunctions } from './binding/load.ts';
import { ENGINE, nativeBackend } from './binding/operation.ts';
import { batchNormTraining, fusedBatchNorm } from './kernels/batch-norm.ts';
import { convolutionKernels } from './kernels/convolution.ts';
import { elementwiseKernels } from './kernels/elementwise.ts';
import { adamUpdate, momentumUpdate } from './kernels/optimizers.ts';
import { callPure, createRecorder, lazyBinding, replaysPure } from './recording/lazy-binding.ts';

const KERNELS = {
  ...convolutionKernels,
  ...elementwiseKernels,
  FusedBatchNorm: fusedBatchNorm,
};

/** Whether a GPU could be there. Spares loading a CUDA build where it is sure to find none. */
function mayHaveNvidiaDriver(): boolean {
  return process.platform === 'win32' || ['/dev/nvidiactl', '/dev/dxg'].some(nodeModule('fs').existsSync);
}

function registerFirstThatLoads(cuda: boolean): void {
  if (cuda && !mayHaveNvidiaDriver()) throw new Error('this machine has no NVIDIA driver');
  const failures: string[] = [];
  for (const folder of builtPackages(cuda)) {
    try {
      registerPackage(folder, cuda, lazyBinding);
      return;
    } catch (error) {
      failures.push(`the binding in ${folder} does not load (${errorMessage(error)})`);
    }
  }
  throw new Error(
    failures.join('; ') || `TensorFlow${cuda ? ' for CUDA' : ''} has not been set up for this release`,
  );
}

/** Whether the TensorFlow that this process has loaded runs on a GPU. */
function usesGpu(): boolean {
  return nativeBackend().binding.isUsingGpuDevice();
}

/** Starts TensorFlow on a GPU or on the CPU, and describes the device. Builds and installs nothing. */
async function start(cuda: boolean): Promise<string> {
  if (!isNode()) throw new Error('it runs only in Node');
  restoreUtilFunctions();
  if (!tf.findBackendFactory(ENGINE)) registerFirstThatLoads(cuda);
  if (usesGpu() !== cuda) {
    throw new Error(
      cuda
        ? 'the TensorFlow that this process has loaded sees no GPU (`uq doctor` says what it lacks)'
        : 'this process has already started TensorFlow on a GPU (hide it with CUDA_VISIBLE_DEVICES=-1)',
    );
  }
  await tf.setBackend(ENGINE);
  return `${cuda ? 'NVIDIA GPU' : 'CPU'}, TensorFlow ${nativeBackend().binding.TF_Version}`;
}

/** TensorFlow's own library on the CPU, through tfjs-node's binding. */
export const native: Engine = {
  tfjsName: ENGINE,
  remedy: 'In Node, run `uq setup native` or call setupNative() once',
  start: () => start(false),
  matchesDevice: () => !usesGpu(),
  kernels: KERNELS,
  scoped: (work) => tf.tidy(work as () => tf.Tensor),
  batchNormTraining,
  adamUpdate,
  momentumUpdate,
  createRecorder,
  callPure,
  replaysPure,
};

/** The same, over TensorFlow's CUDA build. */
export const cuda: Engine = {
  ...native,
  remedy:
    'In Node, with an NVIDIA GPU, run `uq setup native --cuda` or call setupNative({ cuda: true }) once',
  start: () => start(true),
  matchesDevice: usesGpu,
};
