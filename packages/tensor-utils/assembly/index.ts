// The float32 SIMD kernels. They work in a memory that this module imports, such as the heap of the wasm engine.
// Nothing here may hold static data or allocate (no arrays, strings or `Mathf` tables): it would overwrite the engine's.

export { centredProducts, centredProductsRun, channelAffine } from './batch-norm';
export { Binary, binary } from './binary';
export { clear, copyRows } from './copy';
export { fillOffsets, gemm, gemmScratchBytes } from './gemm';
export { adam, momentum } from './optimizers';
export { reduce, reduceScratchSize } from './reduce';
export { layerNorm, softmaxRows } from './rows';
export { softmaxResiduals } from './softmax-residuals';
export { Unary, unary } from './unary';
export { slideWindow, WindowOp } from './window';
export { winograd, winogradFilterGradient, winogradRows } from './winograd';
