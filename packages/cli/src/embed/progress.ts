import { clock, type ProgressStream, progressLine } from '../terminal/progress-line.ts';
import { formatDuration } from '../terminal/wording.ts';
import type { EmbedOptions } from './embedder.ts';

/** Shows how many rows are done, and the time left. Rows from the cache do not count towards the pace. */
export function embeddingProgress(
  noun: string,
  stream?: ProgressStream,
  now = clock,
): Required<Pick<EmbedOptions, 'onProgress'>> & { clear(): void } {
  const line = progressLine(stream, now);
  let first: { at: number; computed: number } | undefined;
  return {
    onProgress(done, total, computed = done) {
      // The first batch is left out too: it waits for the model to load.
      if (computed > 0) first ??= { at: now(), computed };
      const pace = first && computed > first.computed && (now() - first.at) / (computed - first.computed);
      line.show(
        `${done} of ${total} ${noun}${pace ? `, ${formatDuration(pace * (total - done))} left` : ''}`,
      );
    },
    clear: line.clear,
  };
}
