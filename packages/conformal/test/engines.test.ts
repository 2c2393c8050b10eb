import { calibrate, useEngine } from '@uq/conformal';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { CALIBRATED, simulate, toProbabilities } from './support.ts';

afterEach(() => {
  useEngine('auto');
});

const logit = fc.oneof(
  { arbitrary: fc.integer({ min: -3000, max: 3000 }).map((n) => n / 271), weight: 6 },
  { arbitrary: fc.integer({ min: -3, max: 3 }), weight: 4 },
  fc.constantFrom(-Infinity, -1e4, 1e4, -0, -88, -1e9, 1 + 1e-12, -Number.MAX_VALUE),
);

/** Rows with ties, masks and extremes, at widths on both sides of a SIMD group and of the small sort. */
const awkwardRows = fc.constantFrom(2, 3, 15, 16, 17, 40, 130).chain((width) =>
  fc.array(
    fc.tuple(
      fc.array(logit, { minLength: width, maxLength: width }).filter((row) => row.some((z) => z > -1e30)),
      fc.nat(width - 1),
    ),
    { minLength: 9, maxLength: 14 },
  ),
);

const anyOptions = fc.record({
  method: fc.constantFrom(...CALIBRATED, 'base'),
  alpha: fc.constantFrom(0.1, 0.3, 0.6, 0.9),
  temperature: fc.constantFrom(1, 0.3, 7),
  randomized: fc.boolean(),
  epsilon: fc.constantFrom(0, 1e-8),
  kReg: fc.nat(3),
});

function results(engine, data, options) {
  expect(useEngine(engine)).toBe(engine);
  const predictor = calibrate(data, options);
  const outputs = data.logits ?? data.probabilities;
  return { stored: predictor.toJSON(), scores: predictor.scores(outputs), sets: predictor.predict(outputs) };
}

/** Checks both engines against each other, and the shortcuts of calibration and prediction against all scores. */
function checkEngines(data, options) {
  const simd = results('simd', data, options);
  expect(JSON.stringify(results('javascript', data, options))).toBe(JSON.stringify(simd));
  const { threshold } = calibrate(data, options);
  const outputs = data.logits ?? data.probabilities;
  const expected = simd.scores.map((scores, i) =>
    scores
      .flatMap((score, k) => (score <= threshold ? [k] : []))
      .sort((a, b) => outputs[i][b] - outputs[i][a] || a - b),
  );
  expect(JSON.stringify(simd.sets)).toBe(JSON.stringify(expected));
  expect(simd.scores.flat().some(Number.isNaN)).toBe(false);
  if (options.method === 'base') return;
  const ofLabels = Float64Array.from(data.labels, (label, i) => simd.scores[i][label] + 0).sort();
  expect(simd.stored.tables[0][0].scores.map(Number)).toEqual(Array.from(ofLabels));
}

describe('the SIMD and JavaScript engines', () => {
  it('agree bit for bit on awkward rows, in float32 and float64', () => {
    fc.assert(
      fc.property(
        awkwardRows,
        anyOptions,
        fc.boolean(),
        fc.boolean(),
        (rows, options, float32, softmaxed) => {
          const asProbabilities = softmaxed && options.method !== 'ecp';
          const logits = rows.map(([row]) => row);
          const values = asProbabilities ? toProbabilities(logits) : logits;
          const outputs = float32 ? values.map((row) => Float32Array.from(row)) : values;
          const labels = rows.map(([, label]) => label);
          checkEngines({ [asProbabilities ? 'probabilities' : 'logits']: outputs, labels }, options);
        },
      ),
      { seed: 1, numRuns: 400 },
    );
  });

  it.each(CALIBRATED)(
    'agree for %s on 1,000 classes, smooth, quantised and with one far outlier',
    (method) => {
      const { logits, labels } = simulate(30, 1000, 2);
      for (const change of [(z) => z, (z) => Math.round(z * 4) / 4, (z, k) => (k === 7 ? -1e9 : z)]) {
        checkEngines({ logits: logits.map((row) => Float32Array.from(row, change)), labels }, { method });
      }
    },
  );

  it.each(CALIBRATED)('give %s the same bits for the same values in any container', (method) => {
    const { logits, labels } = simulate(40, 21, 3);
    const flat = { data: Float32Array.from(logits.flat()), dims: [40, 21] };
    expect(results('simd', { logits: flat, labels }, { method })).toEqual(
      results('simd', { logits, labels }, { method }),
    );
  });
});

it("LAC's estimate of the total never changes a set, also where its error is largest", () => {
  // The chord of 2^x is furthest above it at a fraction of 0.443, and meets it at whole numbers.
  const logits = [0, 0.443, 0.9].flatMap((fraction) =>
    Array.from({ length: 300 }, (_, i) => [0, -i / 150, ...new Array(30).fill((fraction - 3) * Math.LN2)]),
  );
  for (const alpha of [0.1, 0.5, 0.8])
    checkEngines({ logits, labels: logits.map(() => 1) }, { method: 'lac', alpha });
});
