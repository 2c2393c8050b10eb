// Expected numbers come from fixtures/intervals.py.
import { loadPredictor } from '@uq/conformal';
import {
  calibrateIntervals,
  createOnlineIntervalPredictor,
  loadIntervalPredictor,
  loadOnlineIntervalPredictor,
} from '@uq/conformal/regression';
import { createRandom } from '@uq/tensor-utils';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import reference from './fixtures/intervals.json';
import stored from './fixtures/intervals-v1.json';

const { old, new: fresh } = deepFreeze(reference);
const pick = (rows, names) => Object.fromEntries(names.map((name) => [name, rows[name]]));
const throughJson = (value) => JSON.parse(JSON.stringify(value));
const ones = (rows, value = 1) => Array(rows).fill(value);

const KINDS = {
  split: [['predictions']],
  scaled: [['predictions', 'spreads']],
  weighted: [['predictions', 'weights']],
  asymmetric: [['predictions'], true],
  cqr: [['lower', 'upper']],
  'asymmetric cqr': [['lower', 'upper'], true],
  'cv+': [['predictions', 'folds'], false, ['foldPredictions']],
};

describe.each(Object.entries(KINDS))('%s', (kind, [names, asymmetric, newNames = names]) => {
  const data = pick(old, [...names, 'targets']);
  const predictor = calibrateIntervals(data, { alpha: 0.2, asymmetric });
  const query = pick(fresh, newNames);

  it('gives the intervals of its definition', () => {
    expectClose(predictor.predict(query), reference.intervals[kind]);
    expect([...predictor.bounds(query).high]).toEqual(predictor.predict(query).map(([, high]) => high));
    expect(predictor.predict(Object.fromEntries(newNames.map((name) => [name, []])))).toEqual([]);
  });

  it('is the same after JSON, from version 1 of the format, and from another alpha', () => {
    const other = calibrateIntervals(data, { alpha: 0.5, asymmetric }).withAlpha(0.2);
    for (const copy of [
      loadIntervalPredictor(throughJson(predictor)),
      loadIntervalPredictor(stored[kind]),
      other,
    ])
      expect(copy.predict(query)).toEqual(predictor.predict(query));
  });

  it('refuses a damaged file, or gives numbers', () => {
    const keys = Object.keys(stored[kind]);
    const values = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom(...Object.values(stored).flatMap(Object.values)),
    );
    const attempt = (key, value) => {
      try {
        return loadIntervalPredictor({ ...stored[kind], [key]: value })
          .predict(query)
          .every(([low, high]) => low <= high);
      } catch (error) {
        return error.name === 'UqError';
      }
    };
    fc.assert(fc.property(fc.constantFrom(...keys), values, attempt), { seed: 0, numRuns: 200 });
  });
});

it('finds the ends of CV+ among ties, and with a fold for each row', () => {
  const small = fc.integer({ min: -3, max: 3 });
  const rows = fc.array(fc.tuple(small, small), { minLength: 9, maxLength: 40 });
  const check = (pairs, most) => {
    const count = Math.min(most, pairs.length);
    const folds = pairs.map((_, i) => i % count);
    const models = pairs.slice(0, count).map(([, model]) => model);
    const data = { predictions: ones(pairs.length, 0), targets: pairs.map(([target]) => target), folds };
    const sorted = (sign) =>
      pairs.map(([target], i) => models[folds[i]] + sign * Math.abs(target)).sort((a, b) => a - b);
    const misses = Math.floor((pairs.length + 1) / 10);
    expect(calibrateIntervals(data).predict({ foldPredictions: [models] })).toEqual([
      [sorted(-1)[misses - 1], sorted(1).at(-misses)],
    ]);
  };
  fc.assert(fc.property(rows, fc.integer({ min: 2, max: 40 }), check), { seed: 0 });
});

it.each([0.001, 0.1, 0.5, 0.999])('finds the threshold at alpha %d among many rows, tied or not', (alpha) => {
  const random = createRandom(0);
  for (const draw of [() => random.uniform(), () => random.integer(3), (_, i) => i]) {
    const targets = Float64Array.from({ length: 49_999 }, draw);
    const [[, high]] = calibrateIntervals(
      { predictions: new Float32Array(49_999), targets },
      { alpha },
    ).predict({ predictions: [0] });
    expect(high).toBe(targets.sort().at(-Math.round(50_000 * alpha)));
  }
});

describe('awkward numbers', () => {
  it.each([1e-12, 1, 1e12])('never round a target that ties out of its interval, near %d', (scale) => {
    const random = createRandom(1);
    for (let trial = 0; trial < 300; trial++) {
      const [predictions, targets, spreads] = [scale, scale, 1].map((unit) =>
        ones(19, unit * Math.exp(3 * random.normal())),
      );
      const data = { predictions, targets, ...(trial % 2 && { spreads }) };
      expect(calibrateIntervals(data, { asymmetric: trial % 3 === 0 }).evaluate(data).coverage).toBe(1);
    }
  });

  it.each([1e-12, 1e12])('give the same intervals in the unit %d', (unit) => {
    const scaled = (values) => values.map((value) => value * unit);
    const predictor = calibrateIntervals(
      { predictions: scaled(old.predictions), targets: scaled(old.targets) },
      { alpha: 0.2 },
    );
    const intervals = predictor.predict({ predictions: scaled(fresh.predictions) });
    expectClose(
      intervals.flat().map((end) => end / unit),
      reference.intervals.split,
    );
  });

  it('give a point for a constant target, and for an interval that would be empty', () => {
    const targets = ones(9, 7);
    expect(calibrateIntervals({ predictions: targets, targets }).predict({ predictions: [7] })).toEqual([
      [7, 7],
    ]);
    const wide = calibrateIntervals({ lower: ones(9, 2), upper: ones(9, 12), targets });
    expect(wide.predict({ lower: [0, 0], upper: [4, 20] })).toEqual([
      [2, 2],
      [5, 15],
    ]);
  });

  it('give an unbounded interval to a group with too few rows', () => {
    const predictor = calibrateIntervals({
      predictions: ones(10, 0),
      targets: ones(10),
      groups: [...ones(9, 'a'), 'b'],
    });
    const query = { predictions: [0, 0], groups: ['a', 'b'] };
    expect(loadIntervalPredictor(throughJson(predictor)).predict(query)).toEqual([
      [-1, 1],
      [-Infinity, Infinity],
    ]);
    expect(predictor.evaluate(query, [2, 2])).toMatchObject({
      coverage: 0.5,
      meanWidth: Infinity,
      byWidth: [{ max: 2 }, { min: Infinity }],
    });
  });
});

describe('evaluate', () => {
  it('measures coverage, width and the interval score', () => {
    const predictor = calibrateIntervals(pick(old, ['predictions', 'spreads', 'targets']), { alpha: 0.2 });
    const found = predictor.evaluate(pick(fresh, ['predictions', 'spreads']), fresh.targets);
    expectClose(
      Object.keys(reference.evaluation).map((name) => found[name]),
      Object.values(reference.evaluation),
    );
    expect(found.byWidth.map(({ count }) => count)).toEqual([3, 2, 3, 2, 2]);
  });

  it('keeps equal widths in one band, and tallies any groups', () => {
    const predictor = calibrateIntervals({ predictions: ones(9, 0), targets: ones(9, 0.1) });
    const predictions = [0.3, 1e6, 7.7, -2];
    const { byWidth, byGroup } = predictor.evaluate({
      predictions,
      targets: [0.3, 0, 7.7, -2],
      groups: ['x', 'y', 'x', 'y'],
    });
    expect(byWidth).toMatchObject([{ count: 4, coverage: 0.75 }]);
    expect(byGroup).toMatchObject([
      { group: 'x', coverage: 1 },
      { group: 'y', coverage: 0.5 },
    ]);
  });
});

describe('online', () => {
  const start = () =>
    createOnlineIntervalPredictor(calibrateIntervals({ predictions: ones(19, 0), targets: ones(19) }), {
      stepSize: 0.01,
      window: 5,
    });

  it('counts a miss by the interval that was shown, and goes on from a file', () => {
    const online = start();
    online.update({ predictions: [0, 0] }, [0.5, 3]);
    online.update({ predictions: [0] }, [0.5], [[0, 0.1]]);
    expectClose([online.rows, online.misses, online.currentAlpha], [3, 2, 0.1 + 0.01 * (0.3 - 2)]);
    expect(loadOnlineIntervalPredictor(stored.online).toJSON()).toEqual(online.toJSON());
  });

  it('stays as it was when it refuses a batch', () => {
    const online = start();
    expect(() => online.update({ predictions: [0, 0] }, [1, Number.NaN])).toThrow(
      uqError('NON_FINITE', /targets row 1/),
    );
    expect(() => online.update({ predictions: [0] }, [1], [[1]])).toThrow(
      uqError('INVALID_INPUT', /intervals/),
    );
    expect(online.toJSON()).toEqual(start().toJSON());
  });
});

describe('bad input', () => {
  const data = { predictions: ones(10, 0), targets: ones(10) };
  const folds = data.targets.map((_, i) => i % 2);

  it.each([
    [{ targets: [...ones(9), Number.NaN] }, {}, 'NON_FINITE', /targets row 9 is NaN/],
    [{ predictions: [Infinity, ...ones(9)] }, {}, 'NON_FINITE', /predictions row 0 is Infinity/],
    [{ targets: ones(9) }, {}, 'SHAPE_MISMATCH', /targets has 9 values for 10 rows/],
    [{ targets: undefined }, {}, 'INVALID_INPUT', /targets is undefined/],
    [{ spreads: [1, 0, ...ones(8)] }, {}, 'INVALID_INPUT', /spreads row 1 is 0/],
    [{ lower: ones(10) }, {}, 'INVALID_INPUT', /not both/],
    [{ predictions: undefined, lower: ones(10) }, {}, 'INVALID_INPUT', /upper is undefined/],
    [{ spread: ones(10) }, {}, 'INVALID_OPTION', /unknown key "spread"/],
    [{ predictions: ones(8), targets: ones(8) }, {}, 'TOO_FEW_ROWS', /at least 9 .* there are 8/],
    [{ predictions: [], targets: [], groups: [] }, {}, 'TOO_FEW_ROWS', /there are 0/],
    [{}, { asymmetric: true }, 'TOO_FEW_ROWS', /alpha 0.1 needs at least 19 calibration rows for asymmetric/],
    [{}, { delta: 0.1 }, 'TOO_FEW_ROWS', /at least 22/],
    [{ weights: ones(10) }, { delta: 0.5 }, 'INVALID_OPTION', /no guarantee/],
    [{ folds: folds.map((fold) => fold + 1) }, {}, 'INVALID_INPUT', /No row is in fold 0/],
    [{ folds: ones(10, 0) }, {}, 'INVALID_INPUT', /one fold/],
    [{ folds, spreads: ones(10) }, {}, 'INVALID_OPTION', /CV\+ takes no spreads/],
  ])('is refused at calibration (%#)', (change, options, code, message) => {
    expect(() => calibrateIntervals({ ...data, ...change }, options)).toThrow(uqError(code, message));
  });

  it.each([
    [{}, [1, 2], 'INVALID_INPUT', /such as \{ predictions \}/],
    [{}, { lower: [0], upper: [1] }, 'INVALID_INPUT', /calibrated with predictions/],
    [{}, { predictions: [0], spreads: [1] }, 'INVALID_INPUT', /without spreads/],
    [{ spreads: ones(10) }, { predictions: [0] }, 'INVALID_INPUT', /with spreads/],
    [{ groups: folds }, { predictions: [0], groups: [2] }, 'INVALID_INPUT', /groups row 0/],
    [{ folds }, { predictions: [0] }, 'INVALID_INPUT', /Give { foldPredictions }/],
    [{ folds }, { foldPredictions: [[0, 0, 0]] }, 'SHAPE_MISMATCH', /3 columns for 2 folds/],
    [{ folds }, { foldPredictions: [[0, Number.NaN]] }, 'NON_FINITE', /foldPredictions row 0/],
  ])('is refused at prediction (%#)', (change, query, code, message) => {
    expect(() => calibrateIntervals({ ...data, ...change }).predict(query)).toThrow(uqError(code, message));
  });

  it('names the right loader, and what online intervals need', () => {
    expect(() => loadPredictor(stored.split)).toThrow(uqError('INVALID_FILE', /interval-predictor/));
    expect(() => createOnlineIntervalPredictor(calibrateIntervals({ ...data, folds }))).toThrow(
      uqError('INVALID_OPTION', /without folds/),
    );
  });
});

it('takes the shape [rows, 1] as one number for each row, and says what to do with more columns', () => {
  const predictions = [12, 30, 25, 18, 40, 22, 35, 15, 28];
  const targets = [13, 27, 25, 20, 36, 23, 37, 14, 30];
  const columns = [
    (list) => list.map((value) => [value]),
    (list) => list.map((value) => Float32Array.of(value)),
    (list) => ({ data: Float32Array.from(list), dims: [list.length, 1] }),
  ];
  for (const column of columns) {
    const intervals = calibrateIntervals({ predictions: column(predictions), targets: column(targets) });
    expect(intervals.predict({ predictions: column([20]) })).toEqual([[16, 24]]);
  }
  expect(() => calibrateIntervals({ predictions: predictions.map((value) => [value, 0]), targets })).toThrow(
    uqError('SHAPE_MISMATCH', /2 columns.* each column by itself/),
  );
});
