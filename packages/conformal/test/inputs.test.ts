import { calibrate, loadPredictor, useEngine } from '@uq/conformal';
import { afterEach, describe, expect, it } from 'vitest';
import { deepFreeze, uqError } from '#test-support/assertions';
import { CALIBRATED, simulate, throughJson, toProbabilities } from './support.ts';

const { logits, labels } = simulate(60, 3, 1);
const probabilities = deepFreeze(toProbabilities(logits));
const classes = deepFreeze(['cat', 'dog', '__proto__']);
const names = labels.map((k) => classes[k]);
const named = (sets: number[][], as = classes) => sets.map((set) => set.map((k) => as[k]));

describe('forms of input', () => {
  const sets = calibrate({ logits, labels }).predict(logits);

  it('takes rows, tensors and 64-bit labels, and changes none', () => {
    const flat = Float32Array.from(logits.flat());
    for (const form of [
      logits.map((row) => Float64Array.from(row)),
      { data: flat, dims: [60, 3] },
      { data: logits.flat(), shape: [60, 3] },
      { dataSync: () => flat, shape: [60, 3] },
    ]) {
      expect(calibrate({ logits: form, labels: BigInt64Array.from(labels, BigInt) }).predict(form)).toEqual(
        sets,
      );
    }
    expect(Array.from(flat)).toEqual(logits.flat());
  });

  it('names classes by strings or numbers', () => {
    for (const given of [names, labels]) {
      expect(calibrate({ logits, labels: given }, { classes }).predict(logits)).toEqual(named(sets));
    }
    const fromOne = calibrate({ logits, labels: labels.map((k) => k + 1) }, { classes: [1, 2, 3] });
    expect(fromOne.predict(logits)).toEqual(named(sets, [1, 2, 3]));
  });

  it('takes one sigmoid column as two classes', () => {
    const column = logits.map(([z]) => z);
    const truth = column.map((z, i) => Number(z + logits[i][1] > 0));
    const sigmoid = column.map((z) => 1 / (1 + Math.exp(-z)));
    const pairs = sigmoid.map((p) => [1 - p, p]);
    const expected = calibrate({ probabilities: pairs, labels: truth }).predict(pairs);
    for (const form of [sigmoid, sigmoid.map((p) => [p]), { data: sigmoid, dims: [60] }]) {
      const predictor = loadPredictor(throughJson(calibrate({ probabilities: form, labels: truth })));
      expect(predictor.predict(form)).toEqual(expected);
    }
    expect(calibrate({ logits: column, labels: truth }, { method: 'lac' }).predict(column)).toEqual(expected);
    expect(calibrate({ logits: column, labels: truth }).predict([-Infinity, 30, Infinity])).toEqual([
      [0],
      [1],
      [1],
    ]);
  });

  describe('{ label, score } lists', () => {
    const lists = deepFreeze(
      probabilities.map((row) =>
        row.map((score, k) => ({ label: classes[k], score })).sort((a, b) => b.score - a.score),
      ),
    );
    const predictor = calibrate({ probabilities: lists, labels: names });

    it('are matched by name, and a bare list is one row', () => {
      const expected = named(calibrate({ probabilities, labels }).predict(probabilities));
      expect(predictor.classes).toEqual(['__proto__', 'cat', 'dog']);
      expect(predictor.predict(lists)).toEqual(expected);
      expect(predictor.predict(lists[4])).toEqual([expected[4]]);
    });

    it('are refused when cut to the top few', () => {
      for (const top of [1, 2]) {
        const cut = lists.map((list) => list.slice(0, top));
        const error = uqError('CLASS_COUNT_MISMATCH', RegExp(`row 0 lists ${top} of 3 classes.*top_k`));
        expect(() => calibrate({ probabilities: cut, labels: names })).toThrow(error);
        expect(() => predictor.predict(cut)).toThrow(error);
      }
      const onlyBest = lists.map(([best]) => best);
      expect(() => calibrate({ probabilities: onlyBest, labels: names })).toThrow(
        uqError('INVALID_INPUT', /top_k/),
      );
      const bestOfThree = classes.map((label) => ({ label, score: 0.9 }));
      expect(() => predictor.predict(bestOfThree)).toThrow(
        uqError('INVALID_PROBABILITIES', /2.7, not 1.*top_k: null/),
      );
      const stranger = [{ label: 'cow', score: 1 }];
      expect(() => predictor.predict(stranger)).toThrow(uqError('UNKNOWN_CLASS', /row 0 is "cow"/));
    });
  });
});

describe.each(['simd', 'javascript'].flatMap((engine) => CALIBRATED.map((method) => [engine, method])))(
  '%s %s',
  (engine, method) => {
    afterEach(() => {
      useEngine('auto');
    });

    /** A calibration row's own score is among those that set the threshold, so at least that many are covered. */
    function ownSets(data, options = {}) {
      useEngine(engine);
      const predictor = calibrate(data, { method, ...options });
      const outputs = data.logits ?? data.probabilities;
      expect(predictor.evaluate(outputs, data.labels).coverage).toBeGreaterThanOrEqual(0.9);
      expect(predictor.predict([])).toEqual([]);
      return predictor.predict(outputs);
    }

    it('keeps a masked class out of the sets', () => {
      const masked = logits.map((row) => [...row, -Infinity]);
      for (const options of [{}, { randomized: false }, { epsilon: 0 }, { evidence: 'exp' }]) {
        expect(ownSets({ logits: masked, labels }, options).flat()).not.toContain(3);
      }
    });

    it('covers with extreme logits, ties, one-hot rows, two classes and an absent class', () => {
      const oneHot = labels.map((label, i) => [0, 1, 2].map((k) => Number(k === (i % 7 ? label : 0))));
      for (const options of [
        {},
        { epsilon: 0, randomized: false },
        { evidence: 'exp' },
        { evidence: 'softplus' },
      ]) {
        ownSets({ logits: logits.map((row) => row.map((z) => 1e4 * Math.sign(z))), labels }, options);
        ownSets({ logits: logits.map(() => [0, 0, 0]), labels }, options);
      }
      ownSets({ [method === 'ecp' ? 'logits' : 'probabilities']: oneHot, labels });
      ownSets({ logits: logits.map((row) => row.slice(1)), labels: labels.map((k) => k % 2) });
      ownSets({ logits, labels: labels.map((k) => k % 2) });
    });
  },
);

describe('float64 keeps its meaning', () => {
  it('under a shift that float32 would round away', () => {
    const shifted = logits.map((row) => row.map((z) => z + 1e9));
    const options = { method: 'aps', randomized: false };
    expect(calibrate({ logits: shifted, labels }, options).predict(shifted)).toEqual(
      calibrate({ logits, labels }, options).predict(logits),
    );
  });

  it('in the order of values that float32 would tie', () => {
    const predictor = calibrate(
      { logits, labels: logits.map((row) => row.indexOf(Math.min(...row))) },
      { method: 'topk', randomized: false },
    );
    expect(
      predictor.predict([
        [1, 1 + 2e-12, 1 + 1e-12],
        [1e-60, 3e-60, 1e300],
      ]),
    ).toEqual([
      [1, 2, 0],
      [2, 1, 0],
    ]);
  });

  it('in probabilities and softmaxes within 1e-9 of 1', () => {
    const tails = labels.map((_, i) => (i + 1) * 1e-11);
    const zeros = labels.map(() => 0);
    for (const [kind, rows] of [
      ['probabilities', tails.map((tail) => [1 - tail, tail])],
      ['logits', tails.map((tail) => [0, Math.log(tail)])],
    ]) {
      // The rank is ⌈61 · 0.9⌉ = 55.
      expect(
        calibrate({ [kind]: rows, labels: zeros }, { method: 'lac' })
          .predict(rows)
          .flat(),
      ).toHaveLength(55);
    }
  });
});
