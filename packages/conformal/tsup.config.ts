import { defineConfig } from 'tsup';
import { baseOptions } from '../../tsup.base.ts';

// The plain part of @uq/tensor-utils is bundled, types included, so that this package installs alone.
export default defineConfig({
  ...baseOptions,
  entry: ['src/index.ts'],
  splitting: false,
  noExternal: [/^@uq\//],
  dts: { resolve: [/^@uq\//] },
});
