import { readFileSync } from 'node:fs';
import { createRandom } from '@uq/tensor-utils';
import { it } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { fixturesOf } from '#test-support/scratch';
import { randomViews, resizeCrop } from '../../src/suites/erelifm/runs/random-views.ts';

const expected = JSON.parse(readFileSync(fixturesOf(import.meta.url)('resized-crop.json'), 'utf8'));
const image = () => Float32Array.from({ length: 108 }, (_, i) => Math.abs(Math.sin(i * i)));

it('crops, mirrors and greys as torchvision does', () => {
  const cropped = image();
  const box = [
    { start: 1, length: 5 },
    { start: 0, length: 4 },
  ];
  resizeCrop(cropped, box, true, new Float32Array(108));
  expectClose(cropped, expected.mirrored, 1e-5);
  // For tensors torchvision weighs red by 0.2989, and for the authors' PIL images by 0.299.
  expectClose(randomViews({ grey: 1 })(image(), [6, 6, 3], createRandom(0)), expected.grey, 2e-4);
});

it('keeps 80% to all of the area, mirrors half of the images and greys a tenth', () => {
  const [rows, side] = [400, 32];
  // Red rises to the right, and green downwards.
  const ramps = Float32Array.from({ length: rows * side * side * 3 }, (_, i) => {
    const pixel = Math.floor(i / 3) % (side * side);
    return [pixel % side, Math.floor(pixel / side), -1][i % 3];
  });
  const views = randomViews({ leastArea: 0.8, grey: 0.1 })(ramps, [side, side, 3], createRandom(0));
  const images = Array.from({ length: rows }, (_, row) => views.subarray(row * 3072, (row + 1) * 3072));
  const coloured = images.filter((view) => view[2] === -1);
  const widths = coloured.map((view) => view[3069] - view[0]);
  const areas = coloured.map(
    (view, i) => ((Math.abs(widths[i]) + 1) * (view[3070] - view[1] + 1)) / side ** 2,
  );
  expectClose(
    [coloured.length / rows, widths.filter((width) => width < 0).length / widths.length],
    [0.9, 0.5],
    0.06,
  );
  expectClose([Math.min(...areas), Math.max(...areas)], [0.8, 1], 0.04);
});
