import { embeddingProgress } from '@uq/report';
import { expect, it } from 'vitest';

it('takes the time left from the rows that were computed', () => {
  let [now, shown] = [0, ''];
  const stream = { write: (text) => (shown = text) };
  const { onProgress } = embeddingProgress('images', stream, () => now);
  onProgress(910, 1000, 10);
  now = 20;
  onProgress(920, 1000, 20);
  expect(shown).toBe('920 of 1000 images, 3 min left\n');
});
