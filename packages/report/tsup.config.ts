import { defineConfig } from 'tsup';
import { baseOptions } from '../../tsup.base.ts';

const entry = ['src/index.ts'];

export default defineConfig([
  { ...baseOptions, entry, format: 'esm', clean: false },
  // Node 20 can require neither Vega nor log-update. Without splitting, Vega's `import()` stays as it is.
  { ...baseOptions, entry, format: 'cjs', clean: false, splitting: false, noExternal: ['log-update'] },
]);
