import { defineConfig } from 'tsup';
import { baseOptions } from '../../tsup.base.ts';

export default defineConfig({
  ...baseOptions,
  entry: ['src/index.ts'],
  // For ESM only: in splitting CJS, tsup turns every `import()` into `require`, and Vega cannot be required.
  splitting: undefined,
});
