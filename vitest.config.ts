import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

export default defineConfig({
  resolve: {
    // Tests import the public entry points by name, and get their source.
    alias: [
      { find: /^@uq\/([\w-]+)\/([\w-]+)$/, replacement: `${root}packages/$1/src/$2/index.ts` },
      { find: /^@uq\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^#test-support\/(.+)$/, replacement: `${root}test-support/$1.ts` },
    ],
  },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    // The default leaves one core free, which is half of a small machine.
    maxWorkers: '100%',
    // Each worker has a core, so none starts threads unless its test asks for them.
    env: { UQ_THREADS: '1' },
    // A guard against hangs, wide enough for a busy machine. Speed is measured in benchmarks/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
