#!/usr/bin/env node
// @uq/bench has a `uq` too, with more commands. Whichever of the two a package manager links, the fuller one runs.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

function fullCommand() {
  try {
    return new URL(
      'bin/uq.js',
      pathToFileURL(createRequire(import.meta.url).resolve('@uq/bench/package.json')),
    );
  } catch {
    return undefined;
  }
}

await import(fullCommand() ?? '../dist/cli.js');
