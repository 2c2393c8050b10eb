import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { blankImages, imageAt } from '@uq/files/images';
import { expect, it, onTestFinished } from 'vitest';
import { writeNpy } from '../../../files/src/numpy/write-npy.ts';
import { CORRUPTED_SETS } from '../../src/data/sets/corrupted.ts';
import { shiftMetrics } from '../../src/suites/gem/shift.ts';

const shift = { official: 'cifar-10-c', severities: [1, 5], rows: 2 } as const;
const clean = { images: blankImages(2, 4, 4, 3), scores: [100, 100] };
const firstPixel = async (images) => [0, 1].map((row) => imageAt(images, row)[0]);

it('reads each severity of the official set where it is present, and says when it is not', async () => {
  const dataDir = await mkdtemp(join(tmpdir(), 'uq-gem-'));
  onTestFinished(() => rm(dataDir, { recursive: true }));
  expect(await shiftMetrics(shift, clean, firstPixel, dataDir)).toMatchObject({ 'shift/official': 0 });

  // Two images at each severity. Only those at the last score above the clean ones; the rest tie with them.
  const pixels = blankImages(10, 4, 4, 3);
  pixels.data.fill(100).fill(200, 8 * 48);
  const { corruptions, filesOf } = CORRUPTED_SETS['cifar-10-c'];
  for (const corruption of corruptions) {
    const [images, labels] = filesOf(corruption).map((file) => join(dataDir, file));
    await mkdir(dirname(images), { recursive: true });
    await writeNpy(images, pixels);
    await writeNpy(labels, { data: new Uint8Array(10), shape: [10] });
  }
  expect(await shiftMetrics(shift, clean, firstPixel, dataDir)).toEqual({
    'shift/official': 1,
    'shift/1': 50,
    'shift/5': 100,
  });
});
