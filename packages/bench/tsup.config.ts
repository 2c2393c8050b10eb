import { defineConfig } from 'tsup';
import { baseOptions } from '../../tsup.base.ts';

// A command with no library API, so it needs neither CJS nor types.
export default defineConfig({ ...baseOptions, entry: ['src/cli.ts'], format: ['esm'], dts: false });
