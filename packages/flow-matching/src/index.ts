/**
 * Flow matching: probability paths, pairings, velocity fields and solvers, and two generative models made of them,
 * {@link ConditionalFlow} and {@link ResidualFlow}.
 *
 * @packageDocumentation
 */

export { type DitOptions, dit } from './fields/dit.ts';
export { type MlpFieldOptions, mlpField } from './fields/mlp-field.ts';
export type { FieldInput, FieldShape, VelocityField } from './fields/velocity-field.ts';
export { type Codec, poolingCodec } from './models/codec.ts';
export { ConditionalFlow, type ConditionalFlowOptions } from './models/conditional-flow.ts';
export type { DrawExamples, Examples } from './models/flow-batch.ts';
export type { FlowModel } from './models/flow-model.ts';
export { checkSampleOptions, type FlowOptions, type SampleOptions, type Samples } from './models/options.ts';
export { ResidualFlow, type ResidualFlowOptions, type Transfer } from './models/residual-flow.ts';
export { independentPairing, optimalTransportPairing, type Pairing } from './pairing/pairings.ts';
export { flowMatchingLoss } from './paths/flow-matching-loss.ts';
export {
  cosinePath,
  linearPath,
  type PathSample,
  type PathWeights,
  type ProbabilityPath,
  samplePath,
  type TimedPairs,
} from './paths/paths.ts';
export { integrate, type Solution, type VelocityFunction } from './solvers/integrate.ts';
export type { SolverOptions } from './solvers/options.ts';
export type { SolverName } from './solvers/tableaux.ts';
