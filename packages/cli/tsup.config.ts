import { defineConfig } from 'tsup';
import { baseOptions } from '../../tsup.base.ts';

const internal = 'src/internal/index.ts';

export default defineConfig({
  ...baseOptions,
  entry: { cli: 'src/cli.ts', internal },
  dts: { entry: { internal } },
  // For ESM only: in splitting CJS, tsup turns every `import()` into `require`, and Vega cannot be required.
  splitting: undefined,
  esbuildOptions(options, { format }) {
    if (format !== 'cjs') return;
    options.entryPoints = { internal };
    // Only createRequire reads it, and that takes a path as well as a URL.
    options.define = { ...options.define, 'import.meta.url': '__filename' };
  },
});
