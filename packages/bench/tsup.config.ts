import { defineConfig, type Options } from 'tsup';
import { baseOptions } from '../../tsup.base.ts';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

/** The benchmark needs ES modules such as Vega, which Node 20 cannot `require`. So CJS imports the ESM build of it. */
const benchmarkAsEsm: Plugin = {
  name: 'benchmark-as-esm',
  setup(build) {
    if (build.initialOptions.format !== 'cjs') return;
    build.onResolve({ filter: /\/run-papers\.ts$/ }, () => ({ path: './run-papers.js', external: true }));
  },
};

export default defineConfig({
  ...baseOptions,
  entry: { index: 'src/index.ts', cli: 'src/cli.ts', 'run-papers': 'src/benchmark/run-papers.ts' },
  // The entry's types are all written out, so they need not wait for a check of the whole benchmark. `tsc` does that.
  dts: { entry: 'src/index.ts', compilerOptions: { noCheck: true, noResolve: true, types: [] } },
  // For ESM only: in splitting CJS, tsup turns every `import()` into `require`.
  splitting: undefined,
  esbuildPlugins: [benchmarkAsEsm],
  esbuildOptions(options, { format }) {
    if (format === 'cjs') options.entryPoints = ['src/index.ts'];
  },
});
