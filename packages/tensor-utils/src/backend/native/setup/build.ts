/** One attempt to fill a cache entry. */
export interface Build {
  /** Becomes the cache entry. */
  entry: string;
  /** For files that are needed only while building. */
  scratch: string;
  cuda: boolean;
  report(message: string): void;
}
