import type { Options } from 'tsup';

/** What every package builds: ESM, CJS and types. Entry points share chunks, and so module state. */
export const baseOptions: Options = {
  format: ['esm', 'cjs'],
  target: 'es2022',
  // `pnpm typecheck` checks the source once, so each package's types are only written out, from its siblings' built ones.
  dts: { compilerOptions: { noCheck: true, paths: {} } },
  splitting: true,
  clean: true,
  // Browser bundlers recognise Node's own modules by this prefix.
  removeNodeProtocol: false,
};
