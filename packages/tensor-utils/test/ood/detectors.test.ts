// Expected numbers: fixtures/detectors.py (NumPy and SciPy). version-1.json is what format version 1 stored for its cases.
import { createRandom } from '@uq/tensor-utils';
import { energyScore, entropyScore, fitDetector, loadDetector, maxSoftmaxScore } from '@uq/tensor-utils/ood';
import { build } from 'esbuild';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import fixture from './fixtures/detectors.json';
import version1 from './fixtures/version-1.json';

const { data, queries, moreClassesThanFeatures } = deepFreeze(fixture);
// The published Mahalanobis methods have a ridge and no shrinkage.
const cases = fixture.cases.map(({ options, scores }) => ({
  options: options.ridge ? { ...options, shrinkage: 0 } : options,
  scores,
}));

afterEach(() => vi.unstubAllGlobals());

describe.each(cases.map((entry, index) => ({ ...entry, index })))(
  '$options',
  ({ options, scores, index }) => {
    // kNN keeps its rows in float32.
    const tolerance = options.method === 'knn' ? 1e-6 : 1e-10;

    it('matches the published formula', () => {
      expectClose(fitDetector(data, options).score(queries), scores, tolerance);
    });

    it('scores the same after JSON, and one row at a time', () => {
      const detector = fitDetector(data, options);
      const loaded = loadDetector(JSON.stringify(detector));
      const alone = scores.flatMap((_, i) =>
        loaded.score({ features: [queries.features[i]], logits: [queries.logits[i]] }),
      );
      expect(alone).toEqual(detector.score(queries));
      expect(loaded.score({ features: [], logits: [] })).toEqual([]);
    });

    it('opens format version 1', () => {
      expectClose(loadDetector(version1.detectors[index]).score(queries), scores, tolerance);
    });

    it('refuses NaN, and rows of another width', () => {
      const detector = fitDetector(
        { ...data, logits: options.method.match(/^(max|en)/) && queries.logits },
        options,
      );
      const spoil = (rows) => rows.with(3, rows[3].with(1, NaN));
      expect(() =>
        detector.score({ features: spoil(queries.features), logits: spoil(queries.logits) }),
      ).toThrow(uqError('NON_FINITE', /row 3, column 1/));
      expect(() => detector.score({ features: [[1, 2]], logits: [[1, 2]] })).toThrow(/has 2 .* fitted on/);
    });
  },
);

it('ranks rows whose softmax has saturated, and takes masked classes', () => {
  const logits = [40, 100, 300, 700].map((lead) => [lead, 0, -Infinity]);
  expectClose(maxSoftmaxScore(logits).map(Math.log), [-40, -100, -300, -700]);
  // To first order in e^−lead, the entropy is (1 + lead) · e^−lead.
  expectClose(
    entropyScore(logits).map(Math.log),
    logits.map(([lead]) => Math.log(1 + lead) - lead),
  );
  expect(energyScore([[1e4, 0]])).toEqual([-1e4]);
});

it.each(['with', 'without'])('finds the neighbour that a full sort finds, %s WebAssembly', async (wasm) => {
  vi.resetModules();
  const { fitDetector } = await import('@uq/tensor-utils/ood');
  const instances = vi.fn((...args) => new Real(...args));
  const Real = WebAssembly.Instance;
  const counted = new Proxy(Real, { construct: (_, args) => instances(...args) });
  vi.stubGlobal(
    'WebAssembly',
    wasm === 'with' ? Object.create(WebAssembly, { Instance: { value: counted } }) : undefined,
  );
  const sizes = [300, 20, 140, 300].map((max) => fc.integer({ min: 1, max }));
  const property = fc.property(...sizes, (rows, width, count, rank) => {
    const random = createRandom(rows);
    // Far from the origin, where float32 products of uncentred rows would tie.
    const draw = (length) =>
      Array.from({ length }, () => Array.from({ length: width }, () => 1e4 + random.normal()));
    const [features, asked, k] = [draw(rows), draw(count), Math.min(rank, rows)];
    const distances = (query) =>
      features.map((row) => Math.hypot(...row.map((value, j) => value - query[j])));
    const expected = asked.map((query) => distances(query).sort((a, b) => a - b)[k - 1]);
    expectClose(
      fitDetector({ features }, { method: 'knn', k, normalize: false }).score({ features: asked }),
      expected,
      1e-3,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 12 });
  expect(instances).toHaveReturnedTimes(wasm === 'with' ? 1 : 0);
});

it('gives Mahalanobis distances that ignore the unit of the features, with a constant column too', () => {
  const at = (unit) => {
    const scale = (rows) => rows.map((row) => [...row, 0].map((value) => value * unit));
    return fitDetector(
      { ...data, features: scale(data.features) },
      { method: 'mahalanobis', shrinkage: 0 },
    ).score({
      features: scale(queries.features),
    });
  };
  expectClose(at(1e-6), at(1e6), 1e-9);
});

it('takes a last layer in either layout, and one with more classes than features', () => {
  const { lastLayer, vim } = moreClassesThanFeatures;
  const weights = lastLayer.bias.map((_, k) => lastLayer.weights.map((row) => row[k]));
  for (const layer of [lastLayer, { ...lastLayer, weights }]) {
    expectClose(fitDetector({ ...data, lastLayer: layer }, { method: 'vim' }).score(queries), vim, 1e-10);
  }
});

it('says what is missing or wrong', () => {
  const fit = (change, options) => () => fitDetector({ ...data, ...change }, options);
  expect(fit({}, {})).toThrow(uqError('INVALID_OPTION', /method must be one of/));
  expect(fit({}, { method: 'knn', ridge: 1 })).toThrow(uqError('INVALID_OPTION', /"ridge"/));
  expect(fit({}, { method: 'knn', k: 42 })).toThrow(uqError('INVALID_OPTION', /at most 41/));
  expect(fit({}, { method: 'vim', dimensions: 7 })).toThrow(uqError('INVALID_OPTION', /rank 7/));
  expect(fit({ labels: undefined }, { method: 'mahalanobis' })).toThrow(
    uqError('INVALID_INPUT', /needs labels/),
  );
  expect(fit({ features: [] }, { method: 'knn' })).toThrow(uqError('TOO_FEW_ROWS', /features/));
  expect(fit({ logits: queries.logits }, { method: 'react' })).toThrow(
    uqError('INVALID_INPUT', /does not turn/),
  );
  expect(fit(queries, { method: 'react' })().method).toBe('react');
  expect(() => fit({}, { method: 'knn' })().score(queries.features)).toThrow(
    uqError('INVALID_INPUT', /\{ features \}/),
  );
});

it('refuses JSON that is damaged, foreign or newer', () => {
  const stored = fitDetector(data, { method: 'knn' }).toJSON();
  const { bank } = stored.tables;
  const withBank = (change) => ({ ...stored, tables: { ...stored.tables, bank: { ...bank, ...change } } });
  const damaged = [
    null,
    JSON.stringify(stored).slice(0, -9),
    version1.threshold,
    { ...stored, tables: {} },
    { ...stored, numbers: { k: 99, normalize: 1 } },
    withBank({ base64: bank.base64.slice(8) }),
    withBank({ base64: `//////${bank.base64.slice(6)}` }),
    withBank({ shape: [7, 41] }),
  ];
  for (const input of damaged)
    expect(() => loadDetector(input)).toThrow(uqError('INVALID_FILE', /uq-detector/));
  expect(() => loadDetector({ ...stored, version: 3 })).toThrow(uqError('UNSUPPORTED_VERSION', /Update/));
});

it('bundles for browsers without TensorFlow.js', async () => {
  const { metafile } = await build({
    entryPoints: ['packages/tensor-utils/src/ood/index.ts'],
    bundle: true,
    platform: 'browser',
    write: false,
    metafile: true,
  });
  expect(Object.keys(metafile.inputs).filter((path) => path.includes('@tensorflow'))).toEqual([]);
});
