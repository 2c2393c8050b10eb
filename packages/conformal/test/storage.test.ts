import * as conformal from '@uq/conformal';
import { describe, expect, it } from 'vitest';
import { deepFreeze, uqError } from '#test-support/assertions';
import version1 from './fixtures/stored-v1.json';
import version2 from './fixtures/stored-v2.json';
import { CALIBRATED, simulate, throughJson } from './support.ts';

const exported = { ...conformal };
const { calibrate, loadPredictor } = exported;
const data = simulate(200, 6, 1);
const { logits } = simulate(50, 6, 2);

// Each was written by the release that brought its version, with the results that it gave. Never make one again.
describe.each(
  [version1, version2].flatMap(({ things, rows }, v) =>
    Object.entries(deepFreeze(things)).map(([name, thing]) => [name, v + 1, rows, thing]),
  ),
)('the %s of format version %i', (_name, _version, rows, { load, stored, expected, context }) => {
  it('opens, and gives the results that it gave when it was stored', () => {
    const loaded = exported[load](stored);
    expect(loaded.toJSON()).toEqual(stored);
    expect(loaded.predict ? loaded.predict(rows, context) : loaded.update(rows)).toEqual(expected);
  });

  it('is refused from a later version, or with any needed field damaged', () => {
    expect(() => exported[load]({ ...stored, version: 3 })).toThrow(uqError('UNSUPPORTED_VERSION', /Update/));
    for (const field of Object.keys(stored).filter((name) => name !== 'version' && stored[name] !== null)) {
      expect(() => exported[load]({ ...stored, [field]: {} }), field).toThrow(uqError('INVALID_FILE', /./));
    }
  });
});

it.each([
  ...CALIBRATED.map((method) => ({ method })),
  { method: 'base' },
  { method: 'auto', temperature: 'fit', allowEmpty: false, delta: 0.2 },
  { conditionOn: 'cluster', clusters: 2, classes: [...'abcdef'] },
  { evidence: 'exp', baseRates: [0.5, 0.1, 0.1, 0.1, 0.1, 0.1], utility: 'uniform' },
])('%o survives JSON', (options) => {
  const predictor = calibrate(data, options);
  const loaded = loadPredictor(throughJson(predictor));
  expect(loaded.predict(logits)).toEqual(predictor.predict(logits));
  expect(throughJson({ ...loaded, toJSON: null })).toEqual(throughJson({ ...predictor, toJSON: null }));
});

it('version 1 keeps its arithmetic, where that ties a sure model and leaves a lone class out', () => {
  // Release 0.1.0 stored these scores as 1, and gave these sets.
  const sure = {
    ...throughJson(calibrate(data, { method: 'lac' })),
    tables: [[{ scores: new Array(200).fill(1) }]],
  };
  const row = [0, -50, -9999, -Infinity, -Infinity, -Infinity];
  expect(loadPredictor({ ...sure, version: 1 }).predict([row])).toEqual([[0, 1, 2]]);
  expect(
    loadPredictor({ ...sure, version: 1 })
      .scores([row])[0]
      .slice(0, 3),
  ).toEqual([0, 1, 1]);
  const lone = [5, -Infinity, -Infinity, -Infinity];
  expect(loadPredictor(version1.things.ecp.stored).predict([lone])).toEqual([[]]);
});

it('an infinite threshold survives JSON', () => {
  const masked = data.logits.map((row, i) => (i % 5 ? row : row.with(data.labels[i], -Infinity)));
  const loaded = loadPredictor(throughJson(calibrate({ ...data, logits: masked })));
  expect(loaded.threshold).toBe(Infinity);
  expect(loaded.predict([masked[0]])[0]).toHaveLength(6);
});

it('a threshold of -Infinity survives JSON, and a function must be given again', () => {
  const method = (probabilities) => probabilities.map((p) => (p > 0.01 ? -Infinity : 0));
  const predictor = calibrate(data, { method });
  const stored = throughJson(predictor);
  expect(loadPredictor(stored, { method }).threshold).toBe(-Infinity);
  expect(loadPredictor(stored, { method }).predict(logits)).toEqual(predictor.predict(logits));
  expect(() => loadPredictor(stored)).toThrow(uqError('INVALID_OPTION', /Give the same one/));
  expect(() => loadPredictor(throughJson(calibrate(data)), { method })).toThrow(
    uqError('INVALID_OPTION', /not calibrated with/),
  );
});

it('says what to do with text, another kind of thing, and scores that are cut or out of order', () => {
  const stored = throughJson(calibrate(data));
  const { scores } = stored.tables[0][0];
  const withScores = (other) => () => loadPredictor({ ...stored, tables: [[{ scores: other }]] });
  expect(() => loadPredictor(JSON.stringify(stored))).toThrow(uqError('INVALID_FILE', /JSON.parse/));
  expect(() => loadPredictor(version1.things.drift.stored)).toThrow(
    uqError('INVALID_FILE', /drift-alarm.*loader of its format/),
  );
  expect(withScores(scores.slice(1))).toThrow(uqError('INVALID_FILE', /calibrationRows/));
  expect(withScores(scores.toReversed())).toThrow(uqError('INVALID_FILE', /rising order/));
  expect(withScores(scores.with(0, null))).toThrow(uqError('INVALID_FILE', /null/));
});
