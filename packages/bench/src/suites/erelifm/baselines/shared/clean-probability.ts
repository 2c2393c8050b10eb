import { argmax, fitGaussianMixture } from '@uq/tensor-utils';

/** Each row's probability of the lower of two Gaussians fitted to `suspicion`. If all are equal, all are clean. */
export function cleanProbability(suspicion: readonly number[]): Float32Array {
  const low = suspicion.reduce((a, b) => Math.min(a, b));
  const range = suspicion.reduce((a, b) => Math.max(a, b)) - low;
  if (range === 0) return new Float32Array(suspicion.length).fill(1);
  const points = suspicion.map((value) => [(value - low) / range]);
  const { components, responsibilities } = fitGaussianMixture(points, {
    components: 2,
    maxIterations: 20,
    tolerance: 1e-3,
    jitter: 5e-4,
  });
  const lower = argmax(components.map(({ mean }) => -mean[0]));
  return Float32Array.from(responsibilities, (row) => row[lower]);
}
