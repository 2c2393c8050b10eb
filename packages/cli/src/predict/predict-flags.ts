import type { PredictionsOptions, ReadOptions } from '@uq/files';
import type { CacheFlags } from '../flags/cache-options.ts';
import type { RowFlags } from './write-rows.ts';

/** The flags of `uq predict`. */
export interface PredictFlags extends ReadOptions, PredictionsOptions, CacheFlags, RowFlags {
  alpha?: number;
  textColumn?: string;
  weights?: string;
}
