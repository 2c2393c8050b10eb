import { calibrate, evaluateSplits } from '@uq/conformal';
import { createRandom } from '@uq/tensor-utils';
import { expect, it } from 'vitest';
import { CALIBRATED, simulate, toProbabilities } from './support.ts';

const { logits, labels } = simulate(300, 14, 1);
const random = createRandom(2);
const splits = [0, 1, 2]
  .map(() => random.permutation(300))
  .map((order) => [order.slice(0, 150), order.slice(150)]);
const level = { alpha: 0.15, seed: 3 };

it.each([
  ['logits', logits],
  ['logits', logits.map((row) => row.map((z) => 50 * z))],
  ['logits', logits.map((row) => row.map((z) => (z < 1.5 && z < Math.max(...row) ? -9999 : z)))],
  ['probabilities', toProbabilities(logits).map((row) => row.map((p) => Math.round(256 * p) / 256))],
])('scoring %s once gives what calibrating on each split does (%#)', (kind, rows) => {
  const methods = [...CALIBRATED.slice(kind === 'logits' ? 0 : 1), 'base', 'auto'];
  const candidates = [...methods.map((method) => ({ method })), { method: 'lac', conditionOn: 'class' }];
  const part = (picked) => [rows, labels].map((list) => Array.from(picked, (i) => list[i]));
  const expected = candidates.map((options) =>
    splits.map(([first, second]) => {
      const [outputs, truth] = part(first);
      const predictor = calibrate({ [kind]: outputs, labels: truth }, { ...options, ...level });
      return {
        method: predictor.method,
        tuningRows: predictor.tuningRows,
        ...predictor.evaluate(...part(second)),
      };
    }),
  );
  expect(evaluateSplits({ [kind]: rows, labels }, candidates, splits, level)).toEqual(expected);
});
