import { describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { detectionFiles, loadDetectionData } from '../../src/suites/shared/detection-data.ts';
import { trainingOutliers } from '../../src/suites/shared/training-outliers.ts';

describe('an in-distribution set with its OOD sets', () => {
  it('keeps the known classes, and brings every OOD set to their form', async () => {
    const { train, test, ood, mean, deviation } = await loadDetectionData('fashion-sample', {
      size: 16,
      channels: 3,
      classes: [7, 2],
      trainPerClass: 5,
      testPerClass: 3,
      ood: { bags: { dataset: 'fashion-sample', classes: [8], perClass: 4 }, noise: { uniformNoise: 2 } },
    });
    expect(train.classNames).toEqual(['Sneaker', 'Pullover']);
    expect([train.inputs, test.inputs, ood.bags, ood.noise].map(({ shape }) => shape)).toEqual(
      [10, 6, 4, 2].map((rows) => [rows, 16, 16, 3]),
    );
    // By definition, standardised training pixels have mean 0 and variance 1.
    const scaled = Array.from(train.inputs.data, (byte) => (byte / 255 - mean[0]) / deviation[0]);
    const moment = (power: number) => scaled.reduce((sum, x) => sum + x ** power, 0) / scaled.length;
    expectClose([moment(1), moment(2)], [0, 1], 1e-9);
  });

  it('needs the files of its OOD sets', () => {
    expect(detectionFiles('fashion-sample', {})).toHaveLength(4);
    expect(() => detectionFiles('fashion-sample', { ood: { svhn: { dataset: 'svhn' } } })).toThrow(
      uqError('DATA_MISSING', /SVHN/),
    );
  });
});

it('makes training outliers by moving whole tiles', () => {
  const data = Uint8Array.from({ length: 8 * 8 * 3 }, (_, i) => i);
  const moved = trainingOutliers({ data, shape: [1, 8, 8, 3] }, 0).data;
  expect(moved).not.toEqual(data);
  expect(moved.toSorted()).toEqual(data);
  expect([moved[5] - moved[0], moved[24] - moved[0]]).toEqual([5, 24]);
});
