/**
 * Layers with PyTorch's names and defaults, their gradients, and weights as safetensors. They run on any backend.
 *
 * @packageDocumentation
 */

export {
  readSafetensors,
  type Safetensors,
  type StoredArray,
  type StoredValues,
  writeSafetensors,
} from '../core/storage/safetensors.ts';
export { asOneCall } from './base/as-one-call.ts';
export { checkShapes } from './base/check-shapes.ts';
export { type Initializer, normalInitializer, uniformInitializer } from './base/initializers.ts';
export { group, Layer, type Members, Module, type NamedTensors } from './base/module.ts';
export { oneHot } from './base/one-hot.ts';
export { type ForwardContext, Parameter, type ParameterOptions } from './base/parameter.ts';
export { stackRows } from './base/stack-rows.ts';
export { stopGradient, withoutGradient } from './base/tape.ts';
export { crossEntropy, logSoftmax } from './cross-entropy.ts';
export {
  adaptedContext,
  addGradients,
  type LossGradients,
  type LossOutput,
  lossGradients,
} from './gradients.ts';
export { gelu, leakyRelu, relu, sigmoid, silu, tanh } from './layers/activations.ts';
export type { AffineOptions } from './layers/affine.ts';
export { multiHeadAttention } from './layers/attention.ts';
export { type BatchNorm, type BatchNormOptions, batchNorm } from './layers/batch-norm.ts';
export { type Conv2d, type Conv2dOptions, conv2d } from './layers/conv2d.ts';
export { type Dense, dense } from './layers/dense.ts';
export { dropout } from './layers/dropout.ts';
export { type Embedding, embedding } from './layers/embedding.ts';
export { flatten } from './layers/flatten.ts';
export { lambda } from './layers/lambda.ts';
export { type LayerNormOptions, layerNorm } from './layers/layer-norm.ts';
export { fromLayersModel, type LayersModelLike } from './layers/layers-model.ts';
export { avgPool2d, globalAvgPool2d, maxPool2d, type PoolOptions } from './layers/pooling.ts';
export { type Sequential, sequential } from './layers/sequential.ts';
export type { SpectralNorm } from './layers/spectral-norm.ts';
export { standardize } from './layers/standardize.ts';
export { digamma, lgamma, softplus, trigamma } from './special.ts';
export { checkGivenAgain, readRecord, type StoredRecord, writeRecord } from './storage/record.ts';
export { loadTorchWeights, type TorchWeightsOptions } from './storage/torch-weights.ts';
export { getWeights, setWeights, type Weights } from './storage/weights.ts';
