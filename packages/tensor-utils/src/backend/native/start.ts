import * as tf from '@tensorflow/tfjs-core';
import { isNode, nodeModule } from '../shared/node-modules.ts';
import { builtPackages } from './binding/installation.ts';
import { registerPackage, restoreUtilFunctions } from './binding/load.ts';
import { ENGINE, nativeBackend } from './binding/operation.ts';
import { addRecording } from './recording/add-recording.ts';
import { tuneNative } from './tune.ts';

/** Whether a GPU could be there. Spares loading a CUDA build where it is sure to find none. */
function mayHaveNvidiaDriver(): boolean {
  return process.platform === 'win32' || ['/dev/nvidiactl', '/dev/dxg'].some(nodeModule('fs').existsSync);
}

function registerFirstThatLoads(cuda: boolean): void {
  if (cuda && !mayHaveNvidiaDriver()) throw new Error('this machine has no NVIDIA driver');
  const failures: string[] = [];
  for (const folder of builtPackages(cuda)) {
    try {
      registerPackage(folder, cuda, addRecording);
      return;
    } catch (error) {
      failures.push(`the binding in ${folder} does not load (${(error as Error).message})`);
    }
  }
  throw new Error(failures.join('; ') || `TensorFlow${cuda ? ' for CUDA' : ''} has not been set up`);
}

/** Whether the TensorFlow that this process has loaded runs on a GPU. */
export function usesGpu(): boolean {
  return nativeBackend().binding.isUsingGpuDevice();
}

/** Starts TensorFlow on a GPU or on the CPU, and describes the device. Builds and installs nothing. */
export async function startNative(cuda: boolean): Promise<string> {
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
  tuneNative();
  return `${cuda ? 'NVIDIA GPU' : 'CPU'}, TensorFlow ${nativeBackend().binding.TF_Version}`;
}
