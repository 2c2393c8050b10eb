import { createHash } from 'node:crypto';
import { calibrate } from '@uq/conformal';
import { describe, expect, it } from 'vitest';
import { hasSharedData, sharedData } from '#test-support/optional';
import { breakTies } from '../../../benchmarks/conformal/break-ties.ts';
import { evenAndOdd } from '../../../benchmarks/conformal/even-and-odd.ts';
import torchcp from './fixtures/torchcp-sets.json';

const VARIANTS = [
  { method: 'lac' },
  { method: 'aps' },
  { method: 'raps' },
  { method: 'ecp' },
  { epsilon: 0 },
];

// Coverage and mean size from an independent NumPy trial: alpha 0.1, T = 1, λ = 0.1, kReg = 5, nothing randomised.
const EXPECTED = {
  'cifar100-repvgg-a2': '0.903 1.94 | 0.893 69.12 | 0.901 5.20 | 0.902 1.87 | 0.909 3.19',
  'cifar100-resnet20': '0.895 2.99 | 0.898 22.39 | 0.894 4.78 | 0.898 2.95 | 0.890 7.82',
  'imagenet-nips17-mobilenetv2': '0.894 2.52 | 0.926 32.30 | 0.918 4.84 | 0.900 2.99 | 0.860 10.06',
};

describe.skipIf(!hasSharedData())('on real logits', () => {
  it.each(Object.entries(EXPECTED))('%s has the known coverage and sizes', async (name, expected) => {
    const { calibration, outputs, labels } = await evenAndOdd(name, sharedData);
    const measured = VARIANTS.map((variant) => {
      const predictor = calibrate(calibration, { ...variant, randomized: false });
      const { coverage, meanSize } = predictor.evaluate(outputs, labels);
      return `${coverage.toFixed(3)} ${meanSize.toFixed(2)}`;
    });
    expect(measured.join(' | ')).toBe(expected);
  });

  it.each(Object.entries(torchcp.digests))(
    '%s has exactly the sets of TorchCP in float64',
    async (name, digests) => {
      const { calibration, outputs } = await evenAndOdd(name, sharedData);
      const kind = calibration.logits ? 'logits' : 'probabilities';
      const data = { ...calibration, [kind]: calibration[kind].map((row) => breakTies(row, kind)) };
      const rows = outputs.map((row) => breakTies(row, kind));
      for (const [setup, digest] of Object.entries(digests)) {
        const [predictor, method] = setup.split(' ');
        const options = {
          method,
          randomized: false,
          conditionOn: predictor === 'class' ? predictor : undefined,
        };
        const mask = new Uint8Array(rows.length * rows[0].length);
        for (const [i, set] of calibrate(data, options).predict(rows).entries()) {
          for (const k of set) mask[i * rows[0].length + k] = 1;
        }
        expect(createHash('sha256').update(mask).digest('hex').slice(0, 16), setup).toBe(digest);
      }
    },
  );
});
