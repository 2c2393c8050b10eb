import { defineConfig } from 'tsup';
import { baseOptions } from '../../tsup.base.ts';

export default defineConfig({
  ...baseOptions,
  entry: { index: 'src/index.ts', records: 'src/records/index.ts' },
  // For ESM only: in splitting CJS, tsup turns every `import()` into `require`, and each model would load at once.
  splitting: undefined,
});
