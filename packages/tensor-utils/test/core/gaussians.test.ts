// Expected values: fixtures/plain.py and shrinkage.py (NumPy, SciPy and scikit-learn, float64), or the defining identity.
import * as uq from '@uq/tensor-utils';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import { symmetricEigen } from '../../src/core/linear-algebra/symmetric-eigen.ts';
import fixture from '../fixtures/plain.json';
import shrunk from '../fixtures/shrinkage.json';

const { linear, gaussians } = deepFreeze(fixture);
const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);

describe('linear algebra', () => {
  it('matches NumPy', () => {
    expectClose(uq.cholesky(linear.matrix), linear.cholesky);
    expectClose(symmetricEigen(linear.matrix).values, linear.values);
  });

  it.each(['with', 'without'])('gives the bits of a plain loop at any size, %s WebAssembly', async (wasm) => {
    vi.resetModules();
    if (wasm === 'without') vi.stubGlobal('WebAssembly', undefined);
    const { dotProducts } = await import('@uq/tensor-utils');
    const random = uq.createRandom(0);
    const draw = (rows, width) =>
      Array.from({ length: rows }, () => Float64Array.from({ length: width }, () => random.normal()));
    for (const [m, n, depth] of [
      [1, 3, 2],
      [5, 1, 1],
      [259, 261, 7],
      [6, 301, 301],
      [69, 18, 4100],
    ]) {
      const [left, right] = [draw(m, depth), draw(n, depth)];
      const triangle = right.map((row, j) => row.slice().fill(0, j + 1));
      const differing = (products, others, read = (_i, _j) => true) =>
        products.flatMap((row, i) => others.filter((b, j) => read(i, j) && row[j] !== dot(left[i], b)))
          .length;
      expect(differing(dotProducts(left, right), right)).toBe(0);
      expect(differing(dotProducts(left, triangle, 'triangular'), triangle)).toBe(0);
      expect(differing(dotProducts(left, right, 'lower'), right, (i, j) => j <= i)).toBe(0);
    }
    vi.unstubAllGlobals();
  });

  it('factorises and inverts across blocks', () => {
    const random = uq.createRandom(1);
    const root = Array.from({ length: 99 }, () => Array.from({ length: 120 }, () => random.normal()));
    const gram = (rows) => rows.map((a) => rows.map((b) => dot(a, b)));
    const factor = uq.cholesky(gram(root));
    expectClose(gram(factor), gram(root), 1e-10);
    expectClose(
      uq.invertFactor(factor).map((row) =>
        factor.map((_, j) =>
          dot(
            row,
            factor.map((other) => other[j]),
          ),
        ),
      ),
      factor.map((_, i) => factor.map((_, j) => Number(i === j))),
      1e-10,
    );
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
          const { values, vectors } = symmetricEigen(matrix);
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

  it.each([false, true])('shrinks as scikit-learn does, in any unit (shared: %s)', (sharedCovariance) => {
    const units = [1e-9, 1, 1e9, 3, 1, 1];
    const rows = shrunk.points.map((row) => row.map((value, k) => value * units[k]));
    const fitted = uq.fitClassGaussians(rows, shrunk.labels, {
      classes: 2,
      sharedCovariance,
      shrinkage: 'auto',
    });
    expectClose(
      fitted.map(({ factor }) => factor.map((row, k) => row.map((value) => value / units[k]))),
      sharedCovariance ? [shrunk.shared, shrunk.shared] : shrunk.own,
      1e-9,
    );
  });

  it('shrinks classes of one and two rows, and constant columns, to a spread of the right size', () => {
    const rows = [
      [0, 0, 0.1, 1],
      [2, 2, 0.1, 1],
      [9, 5, 0.1, 3],
    ];
    for (const { factor } of uq.fitClassGaussians(rows, [0, 0, 1], { classes: 2, shrinkage: 'auto' })) {
      for (const [k, row] of factor.entries()) expect(Math.abs(Math.log(row[k]))).toBeLessThan(1);
    }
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

  it('recovers the Gaussian that its rows were drawn from', () => {
    const truth = { mean: Float64Array.of(1, -2), factor: [Float64Array.of(2, 0), Float64Array.of(-1, 0.5)] };
    const random = uq.createRandom(4);
    const draws = Array.from({ length: 20_000 }, () => {
      const [u, v] = [random.normal(), random.normal()];
      return [1 + 2 * u, -2 - u + 0.5 * v];
    });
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
