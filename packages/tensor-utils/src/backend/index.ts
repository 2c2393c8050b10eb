/**
 * Chooses the engine that TensorFlow.js runs on, and gives it the kernels that it lacks or runs slowly. Start with
 * {@link useBackend}.
 *
 * @packageDocumentation
 */

export { type NvidiaGpu, nvidiaGpus } from './native/binding/nvidia.ts';
export { explainCuda } from './native/setup/explain-cuda.ts';
export { type NativeSetup, type NativeSetupOptions, setupNative } from './native/setup/setup-native.ts';
export {
  type AdamConstants,
  adamUpdate,
  batchNormTraining,
  type MomentumConstants,
  momentumUpdate,
} from './shared/fused.ts';
export { createRecorder } from './shared/recorder.ts';
export type { NormalisedBatch, Precision, Recorder, RecorderOptions } from './shared/types.ts';
export {
  type BackendInfo,
  type BackendName,
  type BackendOptions,
  backendNames,
  ensureBackend,
  type SkippedBackend,
  useBackend,
} from './use-backend.ts';
