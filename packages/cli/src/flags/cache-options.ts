import { defaultCacheDir } from '@uq/embed';
import type { Command } from 'commander';

/** What {@link withCacheOptions} adds. */
export interface CacheFlags {
  cache?: string | false;
}

/** Adds `--cache` and `--no-cache`. */
export function withCacheOptions(command: Command): Command {
  return command
    .option('--cache <dir>', 'where outputs are cached (default: $UQ_CACHE_DIR or ~/.cache/uq)')
    .option('--no-cache', 'neither read nor write the cache');
}

/** The folder that the flags choose, or `undefined` for no cache. */
export function cacheDirOf({ cache }: CacheFlags): string | undefined {
  return cache === false ? undefined : (cache ?? defaultCacheDir());
}
