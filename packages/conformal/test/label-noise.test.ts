// Expected values: the level that was asked for, on the true classes that the simulation drew.
import { calibrate, createCalibrator, loadPredictor } from '@uq/conformal';
import { createRandom } from '@uq/tensor-utils';
import { describe, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { drawClass, mean, simulate, throughJson } from './support.ts';

const CLASSES = 10;
const matrix = (entry: (k: number, given: number) => number) =>
  Array.from({ length: CLASSES }, (_, k) => Array.from({ length: CLASSES }, (_, given) => entry(k, given)));
const toAny = matrix((k, given) => (k === given ? 0.8 : 0.2 / 9));
const toNext = matrix((k, given) => (k === given ? 0.8 : 0.2 * Number(given === (k + 1) % CLASSES)));
const test = simulate(2000, CLASSES, 0, 6);

function flipped(rows: number, seed: number, transitions: number[][]) {
  const { logits, labels } = simulate(rows, CLASSES, seed, 6);
  const random = createRandom(-seed >>> 0);
  return { logits, truth: labels, labels: labels.map((k) => drawClass(transitions[k], random.uniform())) };
}

describe.each([
  ['any class', toAny],
  ['the next class', toNext],
])('with 20%% of labels flipped to %s', (_, labelNoise) => {
  it.each(['lac', 'aps'] as const)(
    '%s covers the true class, by sets about as small as clean labels give',
    (method) => {
      const trials = Array.from({ length: 12 }, (_, trial) => {
        const { logits, labels, truth } = flipped(2000, trial + 1, labelNoise);
        return [
          calibrate({ logits, labels }, { method, labelNoise }),
          calibrate({ logits, labels: truth }, { method }),
          calibrate({ logits, labels }, { method }),
        ].map((predictor) => predictor.evaluate(test.logits, test.labels));
      });
      const [corrected, clean, given] = [0, 1, 2].map((i) => mean(trials.map((trial) => trial[i].meanSize)));
      expect(Math.abs(mean(trials.map(([{ coverage }]) => coverage)) - 0.9)).toBeLessThan(0.015);
      expect(corrected / clean).toBeLessThan(1.1);
      expect(given / clean).toBeGreaterThan(2);
    },
  );
});

it('covers each class where their rates differ', () => {
  const labelNoise = toNext.map((row, k) => (k % 2 ? row : row.map((_, given) => Number(given === k))));
  const { logits, labels } = flipped(20_000, 1, labelNoise);
  const sets = calibrate({ logits, labels }, { method: 'lac', labelNoise, conditionOn: 'class' }).predict(
    test.logits,
  );
  for (let k = 0; k < CLASSES; k++) {
    const covered = sets.filter((_, row) => test.labels[row] === k).map((set) => Number(set.includes(k)));
    expect(Math.abs(mean(covered) - 0.9)).toBeLessThan(0.06);
  }
});

describe('labelNoise', () => {
  const { logits, labels } = flipped(300, 1, toAny);

  it.each([{}, { method: 'raps', temperature: 'fit', conditionOn: 'class' }] as const)(
    'changes nothing at 0, with %o',
    (options) => {
      const data = { logits, labels, groups: labels.map((_, row) => row % 2) };
      expect(calibrate(data, { ...options, labelNoise: 0 }).toJSON()).toEqual(
        calibrate(data, options).toJSON(),
      );
    },
  );

  it('gives the same from a rate, its matrix, batches and a stored copy', () => {
    const predictor = calibrate({ logits, labels }, { labelNoise: 0.2 });
    const calibrator = createCalibrator({ labelNoise: 0.2 });
    for (const start of [0, 150]) {
      calibrator.add({ logits: logits.slice(start, start + 150), labels: labels.slice(start, start + 150) });
    }
    const others = [
      calibrate({ logits, labels }, { labelNoise: toAny }),
      calibrator.finish(),
      loadPredictor(throughJson(predictor)),
    ];
    for (const other of others)
      expect(other.withAlpha(0.2).threshold).toBe(predictor.withAlpha(0.2).threshold);
  });

  it.each([
    ['INVALID_OPTION', /labelNoise/, { labelNoise: 0.9 }],
    ['INVALID_OPTION', /delta/, { labelNoise: 0.1, delta: 0.1 }],
    ['INVALID_OPTION', /cannot tell class/, { labelNoise: matrix(() => 0.1) }],
    ['INVALID_PROBABILITIES', /labelNoise/, { labelNoise: matrix(() => 0.5) }],
    ['CLASS_COUNT_MISMATCH', /1 × 1/, { labelNoise: [[1]] }],
  ] as const)('throws %s, saying %s', (code, message, options) => {
    expect(() => calibrate({ logits, labels }, options)).toThrow(uqError(code, message));
  });
});
