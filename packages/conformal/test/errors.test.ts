import { calibrate, UqError, useEngine } from '@uq/conformal';
import { logSumExp } from '@uq/tensor-utils';
import { afterEach, describe, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { simulate, toProbabilities } from './support.ts';

const { logits, labels } = simulate(40, 20, 1);
const probabilities = toProbabilities(logits);
const logProbabilities = logits.map((row) => row.map((z) => z - logSumExp(row)));
const changed = (rows: number[][], value: unknown, column = 17) =>
  rows.with(33, rows[33].with(column, value));
const ones = labels.map(() => 1);

afterEach(() => {
  useEngine('auto');
});

describe.each(['simd', 'javascript'])('on %s', (engine) => {
  it.each([
    ['logits', changed(logits, Number.NaN), 'NON_FINITE', /logits row 33, column 17 is NaN/],
    ['logits', changed(logits, Number.NaN, 0), 'NON_FINITE', /row 33, column 0 is NaN/],
    ['logits', changed(logits, Infinity), 'NON_FINITE', /row 33, column 17 is Infinity/],
    [
      'logits',
      logits.with(
        33,
        logits[0].map(() => -Infinity),
      ),
      'NON_FINITE',
      /row 33 has no logit/,
    ],
    ['logits', logits.with(33, [1, 2]), 'RAGGED_ROWS', /row 33 has 2 values/],
    ['probabilities', changed(probabilities, Number.NaN), 'NON_FINITE', /row 33, column 17 is NaN/],
    [
      'probabilities',
      changed(probabilities, -1e-3),
      'INVALID_PROBABILITIES',
      /row 33, column 17 .* negative/,
    ],
    ['probabilities', changed(probabilities, 2), 'INVALID_PROBABILITIES', /row 33 sums to/],
  ])('bad %s are refused at calibration and at prediction (%#)', (kind, rows, code, message) => {
    useEngine(engine);
    const good = { [kind]: kind === 'logits' ? logits : probabilities, labels };
    for (const form of [rows, rows.map((row) => Float32Array.from(row))]) {
      for (const temperature of [1, 2, 'fit']) {
        expect(() => calibrate({ [kind]: form, labels }, { temperature })).toThrow(uqError(code, message));
        expect(() => calibrate(good, { temperature }).predict(form)).toThrow(uqError(code, message));
      }
    }
  });
});

it.each([
  [undefined, {}, 'INVALID_OPTION', /data must be an object/],
  [{ labels }, {}, 'INVALID_INPUT', /either logits or probabilities/],
  [{ logits, probabilities, labels }, {}, 'INVALID_INPUT', /exactly one/],
  [{ logits, label: labels }, {}, 'INVALID_OPTION', /unknown key "label"/],
  [{ logits }, {}, 'INVALID_INPUT', /labels is undefined/],
  [{ logits: changed(logits, '1'), labels }, {}, 'INVALID_INPUT', /row 33, column 17 is "1"/],
  [{ logits, labels: labels.slice(1) }, {}, 'SHAPE_MISMATCH', /39 values for 40 rows/],
  [{ logits, labels: labels.with(5, -1) }, {}, 'LABEL_OUT_OF_RANGE', /row 5 is -1/],
  [{ logits, labels: ones.with(5, 20) }, {}, 'LABEL_OUT_OF_RANGE', /count from 1/],
  [{ logits, labels: labels.map(String) }, {}, 'UNKNOWN_CLASS', /option classes/],
  [{ logits, labels }, { classes: ['a', 'b'] }, 'CLASS_COUNT_MISMATCH', /2 names.*20 classes/],
  [{ logits, labels }, { classes: ['a', 1] }, 'INVALID_OPTION', /classes\[1\] is 1/],
  [{ logits: [], labels: [] }, {}, 'TOO_FEW_ROWS', /least 9 .* are 0/],
  [{ logits, labels }, { alpha: 0.01 }, 'TOO_FEW_ROWS', /least 99 .* are 40/],
  [{ probabilities, labels }, { method: 'ecp' }, 'NEEDS_LOGITS', /given probabilities/],
  [{ logits: probabilities, labels }, {}, 'NEEDS_LOGITS', /holds probabilities/],
  [{ logits: logProbabilities, labels }, {}, 'NEEDS_LOGITS', /log-probabilities.*'lac'/],
  [{ logits, labels, weights: ones.with(3, -1) }, {}, 'INVALID_INPUT', /weights row 3 is -1/],
  [{ logits, labels, weights: ones.map(() => 0) }, {}, 'INVALID_INPUT', /weight 0/],
  [{ logits, labels, weights: ones }, { delta: 0.1 }, 'INVALID_OPTION', /delta has no guarantee/],
  [{ logits, labels, groups: ones.with(3, null) }, {}, 'INVALID_INPUT', /groups row 3 is null/],
])('calibrate refuses bad data (%#)', (data, options, code, message) => {
  expect(() => calibrate(data, options)).toThrow(uqError(code, message));
});

it.each([
  [{ alpah: 0.1 }, 'INVALID_OPTION', /unknown key "alpah"/],
  [{ alpha: 90 }, 'INVALID_OPTION', /alpha .* below 1, but is 90/],
  [{ method: 'las' }, 'INVALID_OPTION', /"lac".*"auto", but is "las"/],
  [{ temperature: 0 }, 'INVALID_OPTION', /temperature/],
  [{ lambda: 'fit' }, 'INVALID_OPTION', /"size", "adaptivity"/],
  [{ kReg: 1.5 }, 'INVALID_OPTION', /kReg must be a whole number/],
  [{ randomized: 'no' }, 'INVALID_OPTION', /randomized/],
  [{ baseRates: [1, 1] }, 'INVALID_OPTION', /sum to 2/],
  [{ baseRates: [0.5, 0.5] }, 'CLASS_COUNT_MISMATCH', /2 values for 20/],
  [{ clusters: 2 }, 'INVALID_OPTION', /conditionOn/],
  [{ method: 'base', conditionOn: 'class' }, 'INVALID_OPTION', /not calibrated/],
  [{ method: () => [1] }, 'SHAPE_MISMATCH', /row 0 is not 20 numbers/],
  [{ method: (p) => p.fill(Number.NaN) }, 'NON_FINITE', /row 0 has NaN for class 0/],
  [{ utility: (z) => z.fill(-1) }, 'NON_FINITE', /utility function .* -1/],
])('calibrate refuses the options %o', (options, code, message) => {
  expect(() => calibrate({ logits, labels }, options)).toThrow(uqError(code, message));
});

it('prediction refuses other outputs than calibration had', () => {
  const predictor = calibrate({ logits, labels });
  expect(() => predictor.predict([[1, 2, 3]])).toThrow(
    uqError('CLASS_COUNT_MISMATCH', /3 columns, but calibration had 20/),
  );
  expect(() => predictor.predict(logits[0])).toThrow(uqError('INVALID_INPUT', /for one row, \[row\]/));
  expect(() => predictor.predict([probabilities[0]])).toThrow(uqError('NEEDS_LOGITS', /holds probabilities/));
  expect(() => predictor.predict(logProbabilities)).toThrow(uqError('NEEDS_LOGITS', /log-probabilities/));
  expect(() => predictor.evaluate([], [])).toThrow(UqError);
});

it('log-probabilities serve every score but ECP as the logits do', () => {
  const options = { method: 'lac' };
  expect(calibrate({ logits: logProbabilities, labels }, options).predict(logits)).toHaveLength(40);
  const predictor = calibrate({ logits, labels }, options);
  const { logits: fresh } = simulate(40, 20, 2);
  expect(predictor.predict(fresh.map((row) => row.map((z) => z - logSumExp(row))))).toEqual(
    predictor.predict(fresh),
  );
});
