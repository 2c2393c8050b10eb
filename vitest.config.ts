import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defaultExclude, defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

/** Signs that a test changes its process: it mocks, sets a variable, or starts a backend other than plain wasm. */
const CHANGES_PROCESS =
  /\bvi\.|\bprocess\.|useBackend\((?!'wasm'\))|hasBackend|setBackend|setThreads|describeClassifierContract/;

/** The packages' other test files share a process, which saves loading TensorFlow.js and the source for each. */
const sharing = readdirSync(`${root}packages`, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => `packages/${name}/test`)
  .flatMap((folder) =>
    readdirSync(root + folder, { recursive: true, encoding: 'utf8' }).map(
      (path) => `${folder}/${path.replaceAll('\\', '/')}`,
    ),
  )
  .filter((path) => path.endsWith('.test.ts') && !CHANGES_PROCESS.test(readFileSync(root + path, 'utf8')));

function project(test: TestProjectInlineConfiguration['test']): TestProjectInlineConfiguration {
  return {
    resolve: {
      // Tests import the public entry points by name, and get their source.
      alias: [
        { find: /^@uq\/([\w-]+)\/([\w-]+)$/, replacement: `${root}packages/$1/src/$2/index.ts` },
        { find: /^@uq\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` },
        { find: /^#test-support\/(.+)$/, replacement: `${root}test-support/$1.ts` },
      ],
    },
    test: {
      // Each worker has a core, so none starts threads unless its test asks for them.
      env: { UQ_THREADS: '1' },
      // A guard against hangs, wide enough for a busy machine. Speed is measured in benchmarks/.
      testTimeout: 180_000,
      hookTimeout: 180_000,
      ...test,
    },
  };
}

export default defineConfig({
  test: {
    // The default leaves one core free, which is half of a small machine.
    maxWorkers: '100%',
    projects: [
      project({
        name: 'apart',
        include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
        exclude: [...defaultExclude, ...sharing],
      }),
      project({
        name: 'shared',
        include: sharing,
        isolate: false,
        setupFiles: 'test-support/shared-process.ts',
      }),
    ],
  },
});
