import { createRequire } from 'node:module';

/** Loads a dependency of `@uq/bench`, which the root does not install. */
export const requireFromBench = createRequire(new URL('../../packages/bench/package.json', import.meta.url));
