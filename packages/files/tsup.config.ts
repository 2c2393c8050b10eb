import { defineConfig } from 'tsup';
import { baseOptions } from '../../tsup.base.ts';

export default defineConfig({
  ...baseOptions,
  entry: {
    index: 'src/index.ts',
    disk: 'src/disk/index.ts',
    images: 'src/images/index.ts',
    numpy: 'src/numpy/index.ts',
  },
  // For ESM only: in splitting CJS, tsup turns every `import()` into `require`, and hyparquet cannot be required.
  splitting: undefined,
});
