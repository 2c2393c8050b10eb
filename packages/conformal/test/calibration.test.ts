import { calibrate, createCalibrator } from '@uq/conformal';
import { logSumExp } from '@uq/tensor-utils';
import { describe, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { CALIBRATED, simulate, toProbabilities } from './support.ts';

const data = simulate(600, 10, 1);
const test = simulate(200, 10, 2);
const slice = (batch, from: number, to?: number) =>
  Object.fromEntries(Object.entries(batch).map(([name, list]) => [name, list.slice(from, to)]));

describe('batches', () => {
  const annotated = {
    ...data,
    groups: data.labels.map((_, i) => i % 3),
    weights: data.labels.map((k) => k + 1),
  };

  it.each([
    [data, {}],
    [data, { method: 'raps', seed: 4 }],
    [data, { method: 'auto', temperature: 'fit' }],
    [data, { conditionOn: 'cluster' }],
    [annotated, { method: 'aps', conditionOn: 'class' }],
    [annotated, { temperature: 'fit' }],
  ])('give the predictor of one call (%#)', (rows, options) => {
    const calibrator = createCalibrator(options);
    const buffer = new Float32Array(70 * 10);
    for (let from = 0; from < 700; from += 70) {
      const batch = slice(rows, from, from + 70);
      buffer.set(batch.logits.flat());
      const count = batch.labels.length;
      calibrator.add({ ...batch, logits: { data: buffer.subarray(0, 10 * count), dims: [count, 10] } });
    }
    expect(calibrator.finish().toJSON()).toEqual(calibrate(rows, options).toJSON());
  });

  it.each([{}, { temperature: 'fit' }])('that are refused leave nothing behind, with %o', (options) => {
    const calibrator = createCalibrator(options);
    expect(() => calibrator.finish()).toThrow(uqError('TOO_FEW_ROWS', /there are 0/));
    calibrator.add(data);
    const { logits, labels } = slice(data, 0, 2);
    for (const [batch, code] of [
      [{ logits: [logits[0], logits[1].with(0, Number.NaN)], labels }, 'NON_FINITE'],
      [{ logits: [[1, 2, 3]], labels: [0] }, 'CLASS_COUNT_MISMATCH'],
      [{ probabilities: toProbabilities(logits), labels }, 'INVALID_INPUT'],
      [{ logits, labels, groups: [1, 2] }, 'INVALID_INPUT'],
    ]) {
      expect(() => calibrator.add(batch)).toThrow(uqError(code, /./));
    }
    expect(calibrator.finish().toJSON()).toEqual(calibrate(data, options).toJSON());
  });
});

describe('tuning', () => {
  it('finds the temperature that undoes overconfidence, from logits or probabilities', () => {
    const { logits, labels } = simulate(3000, 10, 3);
    const sharp = logits.map((row) => row.map((z) => 3 * z));
    const predictor = calibrate({ logits: sharp, labels }, { method: 'lac', temperature: 'fit' });
    expect(Math.abs(predictor.temperature - 3)).toBeLessThan(0.3);
    expect([predictor.tuningRows, predictor.calibrationRows]).toEqual([900, 2100]);
    const fromProbabilities = calibrate(
      { probabilities: toProbabilities(sharp), labels },
      { temperature: 'fit' },
    );
    expect(fromProbabilities.temperature).toBeCloseTo(predictor.temperature, 6);
    expect(fromProbabilities.threshold).toBeCloseTo(predictor.threshold, 6);
  });

  it('never sees a row that sets the threshold', () => {
    // Changing a label moves the temperature exactly if its row is one of the 6 that are set aside.
    const rows = simulate(20, 4, 5, 1);
    const fit = (labels) => calibrate({ ...rows, labels }, { temperature: 'fit' });
    const moved = rows.labels.filter(
      (k, i) => fit(rows.labels.with(i, (k + 1) % 4)).temperature !== fit(rows.labels).temperature,
    );
    expect([moved.length, fit(rows.labels).calibrationRows]).toEqual([6, 14]);
  });

  // A model that is far too sure on half of the rows, and far too unsure on the others.
  const { logits, labels } = simulate(3000, 40, 6, 4);
  const erratic = { logits: logits.map((row, i) => row.map((z) => z * (i % 2 ? 8 : 1 / 8))), labels };
  const [half, otherHalf] = [slice(erratic, 0, 1500), slice(erratic, 1500)];
  const sizeOf = (options) => calibrate(half, options).evaluate(otherHalf.logits, otherHalf.labels).meanSize;

  it('makes the sets of RAPS smaller', () => {
    const options = { method: 'raps', lambda: 'size', kReg: 'fit' };
    const ranks = calibrate(half, { method: 'topk', randomized: false }).threshold;
    expect(Math.abs(calibrate(half, options).kReg - ranks)).toBeLessThanOrEqual(1);
    expect(sizeOf({ ...options, alpha: 0.02 })).toBeLessThan(sizeOf({ method: 'aps', alpha: 0.02 }));
    expect(calibrate(half, { method: 'raps', lambda: 'adaptivity' }).lambda).toBeLessThanOrEqual(0.002);
  });

  it('auto comes close to the best method, where that is not the default', () => {
    const sizes = CALIBRATED.map((method) => sizeOf({ method }));
    expect(sizeOf({ method: 'auto' })).toBeLessThan(1.15 * Math.min(...sizes));
    expect(sizeOf({ method: 'auto' })).toBeLessThan(0.85 * sizeOf({ method: 'lac' }));
  });

  it('auto leaves ECP out where there are no raw logits', () => {
    const logProbabilities = data.logits.map((row) => row.map((z) => z - logSumExp(row)));
    for (const outputs of [{ logits: logProbabilities }, { probabilities: toProbabilities(data.logits) }]) {
      expect(calibrate({ ...outputs, labels: data.labels }, { method: 'auto' }).method).not.toBe('ecp');
    }
  });

  it('counts the rows set aside among those that it asks for', () => {
    expect(() => calibrate(slice(data, 0, 11), { temperature: 'fit' })).toThrow(
      uqError('TOO_FEW_ROWS', /least 13 .* set aside/),
    );
    expect(calibrate(slice(data, 0, 13), { temperature: 'fit' }).calibrationRows).toBe(9);
  });
});

describe.each([...CALIBRATED.map((method) => ({ method })), { conditionOn: 'class' }])(
  'one calibration with %o',
  (options) => {
    const predictor = calibrate(data, options);

    it('serves any alpha, with the sets of its p-values', () => {
      const pValues = predictor.pValues(test.logits);
      for (const alpha of [0.05, 0.1, 0.5]) {
        const sets = predictor.withAlpha(alpha).predict(test.logits);
        expect(sets).toEqual(calibrate(data, { ...options, alpha }).predict(test.logits));
        expect(sets.map((set) => set.toSorted())).toEqual(
          pValues.map((row) => row.flatMap((p, k) => (p > alpha ? k : []))),
        );
      }
      expect(() => predictor.withAlpha(0.001)).toThrow(uqError('TOO_FEW_ROWS', /least 999 /));
    });

    it('has the credibility and confidence of its two largest p-values', () => {
      const pValues = predictor.pValues(test.logits);
      for (const [i, { label, confidence, credibility }] of predictor.credibility(test.logits).entries()) {
        const [first, second] = pValues[i].toSorted((a, b) => b - a);
        expect([pValues[i][label], credibility, confidence]).toEqual([first, first, 1 - second]);
      }
    });
  },
);

it('allowEmpty: false puts the most likely class into empty sets, and changes no other', () => {
  const sets = calibrate(data, { alpha: 0.6 }).predict(test.logits);
  const filled = sets.map((set, i) =>
    set.length ? set : [test.logits[i].indexOf(Math.max(...test.logits[i]))],
  );
  expect(filled).not.toEqual(sets);
  expect(calibrate(data, { alpha: 0.6, allowEmpty: false }).predict(test.logits)).toEqual(filled);
});

it('a score function may use another predictor, and change its arguments', () => {
  const inner = calibrate(simulate(20, 50, 3));
  const method = (probabilities, { logits }) => {
    inner.predict([new Array(50).fill(logits[0])]);
    logits.fill(0);
    return probabilities.map((p) => 1 - p);
  };
  expect(calibrate(data, { method }).predict(test.logits)).toEqual(
    calibrate(data, { method: 'lac' }).predict(test.logits),
  );
});
