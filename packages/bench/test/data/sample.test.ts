import { existsSync, readdirSync, statSync } from 'node:fs';
import { imageAt } from '@uq/files/images';
import { describe, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { hasSharedData, sharedData } from '#test-support/optional';
import { datasetFiles, loadImages } from '../../src/data/sets/catalog.ts';
import { packagePath } from '../../src/package/package-info.ts';

describe('the bundled sample', () => {
  it.each([
    ['train', 800],
    ['test', 300],
  ] as const)('has a balanced %s split and needs no data folder', async (split, perClass) => {
    const { inputs, labels, classNames } = await loadImages('fashion-sample', split, undefined);
    expect(inputs.shape).toEqual([10 * perClass, 28, 28, 1]);
    expect(classNames.map((_, k) => labels.filter((label) => label === k).length)).toEqual(
      Array(10).fill(perClass),
    );
  });

  it('takes at most 5 MB', () => {
    const files = readdirSync(packagePath('data', 'fashion-sample'));
    const sizes = files.map((name) => statSync(packagePath('data', 'fashion-sample', name)).size);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(5_000_000);
    expect(datasetFiles('fashion-sample', undefined).filter(existsSync)).toHaveLength(4);
  });

  it.skipIf(!hasSharedData())('begins as the official test split does', async () => {
    const sample = await loadImages('fashion-sample', 'test', undefined);
    const official = await loadImages('fashion-mnist', 'test', sharedData);
    expect(sample.labels.slice(0, 2000)).toEqual(official.labels.slice(0, 2000));
    expect(imageAt(sample.inputs, 1999)).toEqual(imageAt(official.inputs, 1999));
  });

  it('loads the same part at another size', async () => {
    const load = () =>
      loadImages('fashion-sample', 'test', undefined, { perClass: 2, size: 14, channels: 3 });
    const part = await load();
    expect(part.inputs.shape).toEqual([20, 14, 14, 3]);
    expect(await load()).toEqual(part);
  });

  it('refuses an unknown set', () => {
    expect(() => datasetFiles('fashion', undefined)).toThrow(uqError('INVALID_OPTION', /fashion-sample/));
  });
});
