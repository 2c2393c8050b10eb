import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);
// By the package's own name, which resolves alike from src/ and from dist/.
const manifest = require.resolve('@uq/bench/package.json');

/** The path of a file that ships in this package. */
export function packagePath(...parts: string[]): string {
  return join(dirname(manifest), ...parts);
}

/** This package's version. */
export function packageVersion(): string {
  return (require(manifest) as { version: string }).version;
}
