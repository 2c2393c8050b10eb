// Outputs as models and their APIs give them, read alike by calibration, the metrics and the detectors.
import {
  calibrate,
  calibrateAbstention,
  calibrateMultiLabel,
  createCalibrator,
  createDriftAlarm,
  loadPredictor,
} from '@uq/conformal';
import { accuracy, brier, ece, fitTemperature, negativeLogLikelihood } from '@uq/tensor-utils/metrics';
import {
  energyScore,
  entropyScore,
  fitDetector,
  loadDetector,
  maxLogitScore,
  maxSoftmaxScore,
} from '@uq/tensor-utils/ood';
import { describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import { CALIBRATED, simulate, throughJson, toProbabilities } from './support.ts';

const { logits, labels } = simulate(400, 6, 1);
const probabilities = deepFreeze(toProbabilities(logits));
const classes = deepFreeze(['ash', 'elm', 'fir', 'oak', 'pine', 'yew']);
const names = labels.map((k) => classes[k]);
const falling = (row: readonly number[]) => [...row.keys()].sort((a, b) => row[b] - row[a]);
const asLists = (as: readonly string[]) =>
  probabilities.map((p) => falling(p).map((k) => ({ label: as[k], score: p[k] })));
const tokens = (top: number) =>
  probabilities.map((p) =>
    falling(p)
      .slice(0, top)
      .map((k) => ({ token: classes[k], logprob: Math.log(p[k]) })),
  );
const cut = (mask: number) =>
  probabilities.map((p) => p.map((v, k) => (falling(p).indexOf(k) < 3 ? Math.log(v) : mask)));

const figures = (outputs, truth, options?) => [
  ...[accuracy, brier, ece, negativeLogLikelihood, fitTemperature].map((metric) =>
    metric(outputs, truth, options),
  ),
  ...maxSoftmaxScore(outputs),
  ...entropyScore(outputs),
];

describe.each(
  Object.entries(
    deepFreeze({
      "a pipeline's lists": asLists(classes),
      'zero-shot results': asLists(classes).map((list) => ({
        sequence: 'text',
        labels: list.map(({ label }) => label),
        scores: list.map(({ score }) => score),
      })),
      top_logprobs: tokens(6),
      'answers with top_logprobs': tokens(6).map((list) => ({ ...list[0], top_logprobs: list })),
      'bare maps': tokens(6).map((list) => Object.fromEntries(list.map(Object.values))),
      'maps of top_logprobs': tokens(6).map((list) => ({
        top_logprobs: Object.fromEntries(list.map(Object.values)),
      })),
    }),
  ),
)('%s', (_, rows) => {
  it('give the sets of the matrix, in one call, in batches and for one bare row', () => {
    const numeric = calibrate({ probabilities, labels }, { classes, alpha: 0.0999 });
    const predictor = loadPredictor(
      throughJson(calibrate({ probabilities: rows, labels: names }, { alpha: 0.0999 })),
    );
    const fresh = (given) => given.slice(200);
    const half = (given, truth, options) =>
      calibrate({ probabilities: given.slice(0, 200), labels: truth.slice(0, 200) }, options);
    expect(half(rows, names, {}).predict(fresh(rows))).toEqual(
      half(probabilities, labels, { classes }).predict(fresh(probabilities)),
    );
    expect(predictor.predict(rows[7])).toEqual(numeric.predict([probabilities[7]]));
    expect(numeric.predict(rows[7])).toEqual(numeric.predict([probabilities[7]]));
    const calibrator = createCalibrator({ classes, alpha: 0.0999 });
    for (const from of [0, 200])
      calibrator.add({ probabilities: rows.slice(from, from + 200), labels: labels.slice(from, from + 200) });
    expect(calibrator.finish().threshold).toBe(predictor.threshold);
  });

  it('give its metrics, temperature and detector scores', () => {
    const expected = figures({ probabilities }, labels);
    expectClose(figures(rows, names), expected, 1e-9);
    expectClose(figures(rows, labels, { classes }), expected, 1e-9);
    const detector = loadDetector(throughJson(fitDetector({ probabilities: rows }, { method: 'entropy' })));
    expectClose(detector.score({ probabilities: rows }), entropyScore(logits), 1e-9);
    expect(() => energyScore(rows)).toThrow(uqError('NEEDS_LOGITS', /maxSoftmax/));
  });

  it('serve abstention, multi-label sets and the drift alarm', () => {
    const data = { probabilities: rows, labels: names };
    expect(calibrateAbstention(data, { alpha: 0.3 }).evaluate(rows, names)).toEqual(
      calibrateAbstention({ probabilities, labels }, { alpha: 0.3 }).evaluate(probabilities, labels),
    );
    const lists = names.map((name) => [name]);
    expect(
      calibrateMultiLabel({ ...data, labels: lists }).evaluate(rows, lists).falseNegativeRate,
    ).toBeCloseTo(0.0975, 9);
    expect(createDriftAlarm(data).update(rows, names).drifted).toBe(false);
  });
});

it('the metrics take logits, probabilities and named labels alike', () => {
  expectClose(figures({ logits }, names, { classes }), figures({ probabilities }, labels), 1e-9);
  expect(negativeLogLikelihood({ logits: [[0, -2000]] }, [1])).toBe(2000);
});

it('the temperature of very many rows, which starts from a sample, is that of the rows that they repeat', () => {
  const repeated = (list) => new Array(61).fill(list.slice(1)).flat();
  expectClose(
    fitTemperature(repeated(logits), repeated(labels)),
    fitTemperature(logits.slice(1), labels.slice(1)),
    1e-6,
  );
});

it('one sigmoid column is two classes everywhere', () => {
  const z = logits.map(([a, b]) => b - a);
  const truth = logits.map((row, i) => Number(z[i] + row[2] > 0));
  const p = z.map((value) => 1 / (1 + Math.exp(-value)));
  const expected = figures({ logits: z.map((value) => [0, value]) }, truth);
  for (const form of [
    { logits: z },
    { probabilities: p.map((v) => [v]) },
    { probabilities: { data: p, dims: [400] } },
  ])
    expectClose(figures(form, truth), expected, 1e-9);
  expectClose([accuracy(p, truth), brier(p, truth), ece(p, truth)], expected.slice(0, 3), 1e-9);
  expect(accuracy(z, truth)).toBe(expected[0]);
  expect(maxLogitScore([[-4], [4]])).toEqual([-2, -2]);
  // Release 0.1.0 took the column for one class, and its detectors keep their scores.
  const stored = {
    format: 'uq-detector',
    version: 1,
    method: 'energy',
    numbers: { temperature: 1, classes: 1 },
    tables: {},
  };
  expect(loadDetector(stored).score({ logits: [[-4], [4]] })).toEqual([4, -4]);
  for (const use of [
    () => calibrate({ logits: p, labels: truth }),
    () => fitTemperature(p, truth),
    () => calibrate({ logits: z, labels: truth }).predict(p),
  ])
    expect(use).toThrow(uqError('NEEDS_LOGITS', /holds probabilities/));
});

describe('top_logprobs that lack classes', () => {
  it.each(CALIBRATED.slice(1))('are masked, as -9999 is, and %s covers', (method) => {
    const options = { method, classes };
    const expected = calibrate({ logits: cut(-Infinity), labels }, options).scores(cut(-Infinity));
    const marked = tokens(6).map((list) =>
      list.map((entry, j) => (j < 3 ? entry : { ...entry, logprob: -9999 })),
    );
    for (const form of [tokens(3), marked, cut(-9999)]) {
      const predictor = calibrate({ logits: form, labels }, options);
      expect(predictor.scores(form)).toEqual(expected);
      expect(predictor.evaluate(form, labels).coverage).toBeGreaterThanOrEqual(0.9);
    }
  });

  it('give full sets where over alpha of the true classes are absent', () => {
    expect(calibrate({ logits: tokens(1), labels: names }).evaluate(tokens(1), names)).toMatchObject({
      coverage: 1,
      meanSize: 6,
    });
  });

  it('do not move the temperature, whatever marks them', () => {
    const expected = fitTemperature(cut(-Infinity), labels);
    expect(expected).toBeLessThan(1.3);
    for (const form of [tokens(3), ...[-9999, -1e4, -1e9, -3.4e38].map(cut)])
      expectClose(fitTemperature(form, labels, { classes }), expected, 1e-9);
    const scaled = logits.map((row) => row.map((z) => 1e4 * z));
    expectClose(fitTemperature(scaled, labels) / 1e4, fitTemperature(logits, labels), 1e-6);
  });

  it('sum the spellings of a class, and ignore other tokens', () => {
    const predictor = calibrate({ logits: tokens(3), labels: names });
    const row = (entries) => entries.map(([token, p]) => ({ token, logprob: Math.log(p) }));
    const spelt = row([
      [' Oak', 0.3],
      ['The', 0.2],
      ['oak', 0.3],
      ['ELM\n', 0.2],
    ]);
    expectClose(predictor.scores(spelt)[0].filter(Number.isFinite), [0.75, 0.25], 1e-6);
    expectClose(predictor.scores(row([['The', 1]])), [classes.map(() => 5 / 6)], 1e-6);
    expect(() => calibrate({ logits: tokens(3), labels }, { classes: [...'ABCDEF'] })).toThrow(
      uqError('UNKNOWN_CLASS', /No token/),
    );
    expect(() => calibrate({ logits: tokens(3), labels })).toThrow(
      uqError('UNKNOWN_CLASS', /option classes/),
    );
    expect(() => calibrate({ logits: tokens(3), labels: names }, { method: 'ecp' })).toThrow(
      uqError('NEEDS_LOGITS', /'lac'/),
    );
  });
});

describe('a name that two classes bear', () => {
  const twice = classes.with(4, 'ash');
  const truth = labels.map((k) => twice[k]);

  it('changes no set', () => {
    const sets = calibrate({ logits, labels }).predict(logits);
    const predictor = loadPredictor(throughJson(calibrate({ logits, labels }, { classes: twice })));
    expect(predictor.predict(logits)).toEqual(sets.map((set) => set.map((k) => twice[k])));
  });

  it('means either as a label', () => {
    const right = logits.filter((row, i) => twice[falling(row)[0]] === truth[i]).length / 400;
    for (const [rows, options] of [
      [probabilities, { classes: twice }],
      [asLists(twice), {}],
    ]) {
      const predictor = calibrate({ probabilities: rows, labels: truth }, options);
      expect(predictor.predict(rows).filter((set, i) => set.includes(truth[i]))).toHaveLength(361);
      expect(accuracy(rows, truth, options)).toBe(right);
    }
  });
});

it('indices follow the numbers in the names LABEL_0 to LABEL_11', () => {
  const list = Array.from({ length: 12 }, (_, k) => ({ label: `LABEL_${k}`, score: Number(k === 2) }));
  expect(accuracy([list, list], [2, 2])).toBe(1);
});

describe('rounded probabilities', () => {
  const wide = simulate(300, 200, 2, 2);
  const exact = toProbabilities(wide.logits);

  it.each([
    ['to 2 decimals', (p) => Number(p.toFixed(2))],
    ['to 3 decimals, in float32', (p) => Math.fround(Number(p.toFixed(3)))],
    ['to steps of 1/256', (p) => Math.min(255, Math.round(256 * p)) / 256],
    ['down to steps of 1/255, and printed', (p) => Number((Math.floor(255 * p) / 255).toFixed(4))],
    ['to a fitted step', (p) => Math.fround(Math.round(p / 0.00371) * 0.00371)],
  ])('%s are taken as given, and caught as logits', (_, round) => {
    const rows = exact.map((row) => row.map(round));
    for (const method of CALIBRATED.slice(1)) {
      const predictor = calibrate({ probabilities: rows, labels: wide.labels }, { method, alpha: 0.3 });
      const sets = predictor.predict(rows);
      expect(sets.filter((set, i) => set.includes(wide.labels[i])).length).toBeGreaterThanOrEqual(210);
      expect(sets.map((set) => set.length)).toEqual(
        predictor.scores(rows).map((row) => row.filter((s) => s <= predictor.threshold).length),
      );
    }
    expect(Math.abs(brier(rows, wide.labels) - brier(exact, wide.labels))).toBeLessThan(0.005);
    expect(() => fitTemperature(rows, wide.labels)).toThrow(uqError('NEEDS_LOGITS', /holds probabilities/));
  });

  it('may be a hair outside 0 to 1', () => {
    const rows = probabilities.with(0, [1 + 1e-7, -6e-8, 0, 0, 0, 0]);
    const clean = probabilities.with(0, [1 + 1e-7, 0, 0, 0, 0, 0]);
    for (const temperature of [1, 2])
      expect(calibrate({ probabilities: rows, labels }, { temperature }).scores(rows)).toEqual(
        calibrate({ probabilities, labels }, { temperature }).scores(clean),
      );
    expect(figures({ probabilities: rows }, labels.with(0, 0))).toEqual(
      figures({ probabilities: clean }, labels.with(0, 0)),
    );
    expect(brier([1 + 1e-7, -1e-9], [1, 0])).toBeCloseTo(0, 9);
  });

  it('are told from rows that lack a class, and from independent sigmoids', () => {
    const sigmoids = wide.logits.map((row) => row.map((z) => Math.round(256 / (1 + Math.exp(-z))) / 256));
    for (const rows of [
      exact.map((row) => row.slice(20)),
      sigmoids,
      [[0.5, 0.3, 0.1]],
      [new Array(900).fill(0)],
    ])
      expect(() =>
        brier(
          rows,
          rows.map(() => 0),
        ),
      ).toThrow(uqError('INVALID_PROBABILITIES', /not 1/));
  });
});

it.each([
  () => calibrate({ logits: probabilities, labels }, { method: 'lac' }),
  () => calibrate({ logits: probabilities, labels }, { method: 'auto', temperature: 'fit' }),
  () => calibrate({ logits: cut(-9999), labels }, { method: 'lac' }).scores(probabilities),
  () => calibrateAbstention({ logits: probabilities, labels }),
  () => calibrateAbstention({ logits, labels }).predict(probabilities),
  () => createDriftAlarm({ logits }).update(probabilities),
  () => fitTemperature(probabilities, labels),
  () => ece({ logits: probabilities }, labels),
  () => maxSoftmaxScore(probabilities),
  () => fitDetector({ logits }, { method: 'maxLogit' }).score({ logits: probabilities }),
])('probabilities that are given as logits are caught (%#)', (use) => {
  expect(use).toThrow(uqError('NEEDS_LOGITS', /holds probabilities/));
});
