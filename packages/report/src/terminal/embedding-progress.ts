import { clock, type ProgressStream, progressLine } from './progress-line.ts';
import { formatDuration } from './wording.ts';

/** The listeners that `@uq/embed` takes among its options. */
export interface EmbeddingProgress {
  /** Shows how many rows are done. `computed` of them were not in the cache. */
  onProgress(done: number, total: number, computed?: number): void;
  /** Removes the line. */
  clear(): void;
}

/** Shows how many rows are done, and the time left. Rows from the cache do not count towards the pace. */
export function embeddingProgress(noun: string, stream?: ProgressStream, now = clock): EmbeddingProgress {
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
