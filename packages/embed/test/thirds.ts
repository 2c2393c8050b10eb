import { vi } from 'vitest';

/** Embeds a number, given as text, as itself and a third of it. */
export function thirds(identity = 'thirds') {
  const run = vi.fn(async (texts) => Float32Array.from(texts.flatMap((text) => [+text, text / 3])));
  return { width: 2, batchSize: 2, identity, run, release: vi.fn() };
}
