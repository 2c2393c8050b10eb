export {
  type AdamConstants,
  adamUpdate,
  batchNormTraining,
  type MomentumConstants,
  momentumUpdate,
  type NormalisedBatch,
} from './fused.ts';
export type { NativeSource } from './native/installation.ts';
export { type NativeSetup, type NativeSetupOptions, setupNative } from './native/setup/setup-native.ts';
export {
  type BackendInfo,
  type BackendName,
  backendNames,
  ensureBackend,
  type SkippedBackend,
  useBackend,
} from './use-backend.ts';
