import { defineConfig } from 'tsup';
import { baseOptions } from '../../tsup.base.ts';

const index = 'src/index.ts';

export default defineConfig({
  ...baseOptions,
  entry: { cli: 'src/cli.ts', index },
  dts: { entry: { index }, compilerOptions: { noCheck: true, paths: {} } },
  // For ESM only: in splitting CJS, tsup turns every `import()` into `require`, and each command would load at once.
  splitting: undefined,
  esbuildOptions(options, { format }) {
    if (format !== 'cjs') return;
    options.entryPoints = { index };
    // Only createRequire reads it, and that takes a path as well as a URL.
    options.define = { ...options.define, 'import.meta.url': '__filename' };
  },
});
