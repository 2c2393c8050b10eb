// Expected numbers: fixtures/detectors.py (NumPy, SciPy and scikit-learn). version-2.json is what format version 2 stored.
import { createRandom } from '@uq/tensor-utils';
import { auroc } from '@uq/tensor-utils/metrics';
import { fitDetector, loadDetector } from '@uq/tensor-utils/ood';
import { describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import fixture from './fixtures/detectors.json';
import version2 from './fixtures/version-2.json';

const { queries, heldOut, shrunkCases, data: rows } = deepFreeze(fixture);
const data = { ...rows, logits: heldOut.logits, heldOut };
const random = createRandom(0);
const list = (length, make) => Array.from({ length }, (_, i) => make(i));
const separation = (detector, familiar, strange) =>
  auroc(
    detector.score({ features: [...familiar, ...strange] }),
    list(familiar.length + strange.length, (i) => i >= familiar.length),
  );

describe.each(shrunkCases.map((entry, index) => ({ ...entry, index })))(
  '$options',
  ({ options, scores, index }) => {
    it('matches the formula, and scores the same from JSON', () => {
      const detector = fitDetector(data, options);
      expectClose(detector.score(queries), scores, 1e-9);
      expect(loadDetector(JSON.stringify(detector)).score(queries)).toEqual(detector.score(queries));
      expectClose(loadDetector(version2[index]).score(queries), scores, 1e-9);
      expect(detector.toJSON().version).toBe(2);
      expect(loadDetector(version2[index]).toJSON()).toEqual(version2[index]);
    });

    it("ignores each column's unit", () => {
      const convert = (part) => ({
        ...part,
        features: part.features.map((row) => row.map((value, k) => value * 100 ** (k - 3))),
      });
      const detector = fitDetector({ ...convert(data), heldOut: convert(heldOut) }, options);
      expectClose(detector.score(convert(queries)), scores, 1e-9);
    });
  },
);

describe('mahalanobis', () => {
  const centres = list(3, () => list(96, () => Math.abs(random.normal())));
  const draw = (count) => list(count, (i) => centres[i % 3].map((centre) => centre + 0.6 * random.normal()));
  const fit = (count, options) =>
    fitDetector(
      { features: draw(count), labels: list(count, (i) => i % 3) },
      { method: 'mahalanobis', ...options },
    );

  it('detects with any number of rows, where the published form fails near the width', () => {
    const strange = list(60, () => list(96, () => Math.abs(random.normal()) + 0.6 * random.normal()));
    for (const count of [6, 30, 99, 300])
      expect(separation(fit(count), draw(60), strange)).toBeGreaterThan(0.93);
    expect(separation(fit(99, { shrinkage: 0, normalize: false }), draw(60), strange)).toBeLessThan(0.8);
  });

  it('finds rows strange that are too short, too long or all zeros', () => {
    const detector = fit(300);
    for (const scale of [0, 0.3, 3, 1e6]) {
      const strange = draw(30).map((row) => row.map((value) => value * scale));
      expect(separation(detector, draw(60), strange)).toBeGreaterThan(0.98);
    }
  });
});

describe('auto', () => {
  const labels = list(200, (i) => i % 2);
  const features = labels.map((label) => [6 * label - 3 + random.normal(), random.normal()]);
  const outputs = (points) => ({ features: points, logits: points.map(([x]) => [-x, x]) });

  it('catches a far row with huge logits, and a near one between the classes', () => {
    const detector = fitDetector({ ...outputs(features), labels }, { method: 'auto' });
    const usual = detector.score(outputs(features)).sort((a, b) => a - b)[189];
    for (const score of detector.score(
      outputs([
        [9, 0],
        [1e9, 0],
        [0, 0],
      ]),
    ))
      expect(score).toBeGreaterThan(usual);
  });

  it('works with whatever it is given', () => {
    const { logits } = outputs(features);
    const asked = outputs([
      [3, 0],
      [0, 9],
    ]);
    for (const given of [{ features }, { features, labels }, { logits }, { features, logits }]) {
      const [familiar, strange] = loadDetector(fitDetector(given, { method: 'auto' }).toJSON()).score(asked);
      expect(strange).toBeGreaterThan(familiar + 1);
    }
  });

  it('says what is missing or wrong', () => {
    const detector = fitDetector(outputs(features), { method: 'auto' });
    expect(() => detector.score({ features })).toThrow(uqError('INVALID_INPUT', /needs logits/));
    expect(() => detector.score({ features, logits: [[0, 1]] })).toThrow(uqError('SHAPE_MISMATCH', /1 rows/));
    expect(() => fitDetector({ labels }, { method: 'auto' })).toThrow(
      uqError('INVALID_INPUT', /features or logits/),
    );
    expect(() => fitDetector({ features, heldOut: { features: [[0, 0]] } }, { method: 'auto' })).toThrow(
      uqError('TOO_FEW_ROWS', /heldOut has 1/),
    );
    expect(() => loadDetector({ ...detector.toJSON(), numbers: {} })).toThrow(
      uqError('INVALID_FILE', /no score/),
    );
  });
});
