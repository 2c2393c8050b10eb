import { clock, type ProgressStream, progressLine } from './progress-line.ts';
import { formatDuration } from './wording.ts';

/**
 * Shows how many rows are done, and the time left, as the `onProgress` of `@uq/embed`. Only rows that were computed
 * count towards the pace, and not those from the cache.
 *
 * @internal
 */
export function embeddingProgress(noun: string, stream?: ProgressStream, now = clock) {
  const line = progressLine(stream, now);
  let first: { at: number; computed: number } | undefined;
  let cached = 0;
  return {
    onProgress(done: number, total: number, computed = done): void {
      cached = done - computed;
      // The first batch is left out too: it waits for the model to load.
      if (computed > 0) first ??= { at: now(), computed };
      const pace = first && computed > first.computed && (now() - first.at) / (computed - first.computed);
      line.show(
        `${done} of ${total} ${noun}${pace ? `, ${formatDuration(pace * (total - done))} left` : ''}`,
      );
    },
    /** How many rows came from the cache. */
    cached: () => cached,
    clear: line.clear,
  };
}
