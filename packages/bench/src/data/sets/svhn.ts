import { basename, join } from 'node:path';
import { invalidFile } from '@uq/files/disk';
import { readMat } from '../formats/mat.ts';
import { interleavePlanes, PLANES_BYTES } from '../formats/planes.ts';
import { storedSet } from '../images/image-set.ts';
import { type Dataset, DIGITS, findAll } from './dataset.ts';

/** The cropped digits of Street View House Numbers. */
export const SVHN: Dataset = {
  title: 'SVHN',
  expects: 'train_32x32.mat and test_32x32.mat in svhn/',
  splits: ['train', 'test'],
  locate: (dataDir, split) => findAll(join(dataDir, 'svhn'), [`${split}_32x32.mat`]),
  async open([file]) {
    const arrays = await readMat(file);
    const [pixels, digits] = [arrays.get('X'), arrays.get('y')];
    if (!(pixels?.data instanceof Uint8Array) || `${pixels.shape.slice(0, 3)}` !== '32,32,3' || !digits) {
      throw invalidFile(
        basename(file),
        'lacks y, or X as 32 × 32 × 3 × n bytes. Use the cropped digits, format 2.',
      );
    }
    const images = interleavePlanes(pixels.data, PLANES_BYTES, 'columns');
    // The files write the digit 0 as 10.
    const labels = Array.from(digits.data, (digit) => (digit === 10 ? 0 : digit));
    return storedSet(images, labels, DIGITS, basename(file));
  },
};
