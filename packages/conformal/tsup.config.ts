import { defineConfig } from 'tsup';
import { baseOptions } from '../../tsup.base.ts';

const ENTRIES = { index: 'src/index.ts', regression: 'src/regression/index.ts' };

// The plain part of @uq/tensor-utils is bundled, types included, so that this package installs alone.
// Each entry is built apart: dist is committed, and shared chunks would leave files with stale hashes in it.
export default defineConfig(
  Object.entries(ENTRIES).map(([name, source]) => ({
    ...baseOptions,
    entry: { [name]: source },
    splitting: false,
    // A build with no types must not delete those that dist holds.
    clean: false,
    noExternal: [/^@uq\//],
    dts: { resolve: [/^@uq\//] },
  })),
);
