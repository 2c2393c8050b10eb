import { clearCache, defaultCacheDir, measureCache } from '@uq/embed';
import { Argument, Command } from 'commander';

/** `uq cache [clear]`. */
export function cacheCommand(): Command {
  return new Command('cache')
    .description('Show the size of the cache of embeddings and outputs, or clear it.')
    .addArgument(
      new Argument(
        '[action]',
        "clear deletes the cached rows, and keeps the hub's models and the native backend",
      ).choices(['clear']),
    )
    .option('--cache <dir>', 'the cache (default: $UQ_CACHE_DIR or ~/.cache/uq)')
    .action((action: 'clear' | undefined, { cache = defaultCacheDir() }: { cache?: string }) => {
      const size = `${(measureCache(cache) / 1e6).toFixed(1)} MB of cached rows`;
      if (action) clearCache(cache);
      console.log(
        action ? `Deleted ${size} from ${cache}.` : `${cache} holds ${size}. uq cache clear deletes them.`,
      );
    });
}
