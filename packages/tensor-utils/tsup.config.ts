import { existsSync, readdirSync } from 'node:fs';
import { defineConfig } from 'tsup';
import { baseOptions } from '../../tsup.base.ts';

// Each folder of src/ with an index.ts is the entry point of that name.
const subpaths = readdirSync('src')
  .map((name) => [name, `src/${name}/index.ts`])
  .filter(([, file]) => existsSync(file));

export default defineConfig({
  ...baseOptions,
  entry: { index: 'src/index.ts', ...Object.fromEntries(subpaths) },
  esbuildOptions(options, { format }) {
    // Only createRequire reads it, and that takes a path as well as a URL.
    if (format === 'cjs') options.define = { ...options.define, 'import.meta.url': '__filename' };
  },
});
