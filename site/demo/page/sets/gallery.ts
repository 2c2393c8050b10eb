import { create, paint } from '../dom.ts';
import { IMAGE_SIDE } from './fashion.ts';

const VERDICTS = { covered: '✓ Covered', missed: '✗ Missed', empty: '✗ Empty set' };

function picture(pixels: Uint8Array, row: number, label: string): HTMLCanvasElement {
  const start = row * IMAGE_SIDE ** 2;
  const canvas = paint(IMAGE_SIDE, IMAGE_SIDE, (pixel) => Array(3).fill(255 - pixels[start + pixel]));
  canvas.setAttribute('role', 'img');
  canvas.setAttribute('aria-label', `Photograph: ${label}`);
  return canvas;
}

/** One test image with its true class and its set. */
export function createCard(pixels: Uint8Array, row: number, label: string, set: string[]): HTMLElement {
  const verdict = set.includes(label) ? 'covered' : set.length > 0 ? 'missed' : 'empty';
  const members = set.map((name) => create('li', name === label ? 'true' : '', name));
  const list = create('ul', 'set', ...members);
  list.setAttribute('aria-label', 'Prediction set');
  return create(
    'li',
    `card ${verdict}`,
    picture(pixels, row, label),
    create('p', 'truth', create('span', 'quiet', 'True: '), label),
    list,
    create('p', 'verdict', VERDICTS[verdict]),
  );
}
