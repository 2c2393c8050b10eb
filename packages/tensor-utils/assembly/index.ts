// SIMD kernels that work in the heap of TensorFlow.js's wasm engine, which this module imports as its memory.
// Nothing here may hold static data or allocate (no arrays, strings or `Mathf` tables): it would overwrite the engine's.
export { fillOffsets, gemm, gemmScratchBytes } from './gemm';
