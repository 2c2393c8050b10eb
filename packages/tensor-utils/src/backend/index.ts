export {
  type AdamConstants,
  adamUpdate,
  batchNormTraining,
  type MomentumConstants,
  momentumUpdate,
  type NormalisedBatch,
} from './fused.ts';
export { type BackendInfo, type BackendName, useBackend } from './use-backend.ts';
