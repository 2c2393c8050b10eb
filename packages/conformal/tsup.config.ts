import { defineConfig } from 'tsup';
import { baseOptions } from '../../tsup.base.ts';

// The plain part of @uq/tensor-utils is bundled, types included, so that this package installs alone.
export default defineConfig({
  ...baseOptions,
  entry: ['src/index.ts'],
  splitting: false,
  // dist is committed, and a build with no types must not delete those that it holds.
  clean: false,
  noExternal: [/^@uq\//],
  dts: { resolve: [/^@uq\//] },
});
