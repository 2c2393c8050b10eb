import { defineConfig } from 'tsup';
import { baseOptions } from '../../tsup.base.ts';

export default defineConfig({
  ...baseOptions,
  entry: { index: 'src/index.ts', internal: 'src/internal/index.ts' },
});
