// Expected values: fixtures/plain.py (NumPy, SciPy and scikit-learn, float64), or the defining identity.
import * as uq from '@uq/tensor-utils';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import fixture from '../fixtures/plain.json';

const { linear, gaussians } = deepFreeze(fixture);
const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);

describe('linear algebra', () => {
  it('matches NumPy', () => {
    expectClose(uq.cholesky(linear.matrix), linear.cholesky);
    expectClose(uq.symmetricEigen(linear.matrix).values, linear.values);
  });

  it('refuses to factorise a singular matrix', () => {
    expect(() =>
      uq.cholesky([
        [1, 1],
        [1, 1],
      ]),
    ).toThrow(uqError('NOT_POSITIVE_DEFINITE', /row 1/));
  });

  it('finds orthonormal eigenvectors, with repeated and zero eigenvalues too', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 14 }),
        fc.integer({ min: 0, max: 14 }),
        fc.nat(),
        (size, rank, seed) => {
          const random = uq.createRandom(seed);
          const root = Array.from({ length: size }, () =>
            Array.from({ length: rank }, () => random.integer(3) - 1),
          );
          const matrix = root.map((a, i) => root.map((b, j) => dot(a, b) - (i === j ? seed % 3 : 0)));
          const { values, vectors } = uq.symmetricEigen(matrix);
          vectors.forEach((vector, i) => {
            expectClose(
              matrix.map((row) => dot(row, vector)),
              vector.map((v) => v * values[i]),
            );
            expectClose(
              vectors.map((other) => dot(other, vector)),
              vectors.map((_, j) => Number(i === j)),
            );
          });
        },
      ),
      { seed: 2 },
    );
  });
});

describe('fitClassGaussians', () => {
  const { points, groups } = gaussians;

  it.each([
    [false, gaussians.own],
    [true, gaussians.shared],
  ])('matches SciPy (shared: %s)', (sharedCovariance, expected) => {
    const fitted = uq.fitClassGaussians(points, groups, { classes: 3, sharedCovariance });
    expect(fitted.map(({ label, weight }) => [label, weight])).toEqual([
      [0, 0.5],
      [1, 0.5],
    ]);
    expectClose(
      fitted.map((g) => points.slice(0, 4).map((x) => uq.gaussianLogDensity(g, x))),
      expected,
      1e-9,
    );
  });

  it('fits large features that repeat each other', () => {
    const [fitted] = uq.fitClassGaussians(
      [
        [1e8, 1e8],
        [-1e8, -1e8],
      ],
      [0, 0],
      { classes: 1 },
    );
    expect(uq.gaussianLogDensity(fitted, [5, 5])).toBeGreaterThan(uq.gaussianLogDensity(fitted, [5, -5]));
  });

  it('recovers the Gaussian that sampleGaussian draws from', () => {
    const truth = { mean: Float64Array.of(1, -2), factor: [Float64Array.of(2, 0), Float64Array.of(-1, 0.5)] };
    const random = uq.createRandom(4);
    const draws = Array.from({ length: 20_000 }, () => uq.sampleGaussian(truth, random));
    const [fitted] = uq.fitClassGaussians(draws, new Int32Array(draws.length), { classes: 1 });
    expectClose([fitted.mean, fitted.factor], [truth.mean, truth.factor], 0.04);
  });
});

describe('fitGaussianMixture', () => {
  it('reaches the optimum that scikit-learn does', () => {
    const mixture = uq.fitGaussianMixture(gaussians.points, { components: 2, tolerance: 1e-12 });
    const means = mixture.components.map(({ mean }) => mean).sort((a, b) => a[0] - b[0]);
    expectClose([means, mixture.logLikelihood], [gaussians.mixtureMeans, gaussians.logLikelihood], 1e-6);
  });

  it('gives constant points one component, and refuses too few', () => {
    const { components } = uq.fitGaussianMixture([[2], [2], [2]], { components: 2 });
    expectClose(
      components.map(({ weight, mean }) => [weight, mean]),
      [[1, 2]],
    );
    expect(() => uq.fitGaussianMixture([[2]], { components: 2 })).toThrow(
      uqError('TOO_FEW_ROWS', /at least 2/),
    );
  });
});
