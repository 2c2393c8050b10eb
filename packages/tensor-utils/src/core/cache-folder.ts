/**
 * Where the packages keep what they can make again: `UQ_CACHE_DIR`, or else `uq` in the user's cache folder.
 * Node's parts are arguments, so that this entry needs none: `resolve(cacheFolder(process.env, homedir))`.
 *
 * @internal
 */
export function cacheFolder(env: Record<string, string | undefined>, homedir: () => string): string {
  return env.UQ_CACHE_DIR || `${env.XDG_CACHE_HOME || env.LOCALAPPDATA || `${homedir()}/.cache`}/uq`;
}
