import { deepEqual, equal } from 'node:assert/strict';
import { isBuiltin } from 'node:module';
import { buildSync } from 'esbuild';

/**
 * Bundles a module for browsers from the packages installed in `project`, with no polyfill, alias or external.
 * An import of one of Node's own modules throws, and so does any warning.
 */
export function browserBundle(project: string, code: string): { text: string; inputs: string[] } {
  const { outputFiles, metafile, warnings } = buildSync({
    stdin: { contents: code, resolveDir: project },
    absWorkingDir: project,
    bundle: true,
    minify: true,
    platform: 'browser',
    format: 'esm',
    write: false,
    metafile: true,
    logLevel: 'silent',
  });
  deepEqual(warnings, []);
  // esbuild leaves an import that it cannot resolve in place, if that stands in a `try`.
  const unresolved = Object.entries(metafile.inputs)
    .filter(([file]) => file.includes('@uq/'))
    .flatMap(([, { imports }]) => imports.filter(({ external }) => external).map(({ path }) => path));
  deepEqual(unresolved.filter(isBuiltin), []);
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** The entry points that must load no TensorFlow.js. Every other one needs it. */
const PLAIN = [
  '@uq/conformal',
  '@uq/conformal/regression',
  '@uq/embed/records',
  '@uq/osdg-nl/labels',
  '@uq/tensor-utils',
  '@uq/tensor-utils/metrics',
  '@uq/tensor-utils/ood',
];

/** Throws unless all of an entry point bundles for browsers, with TensorFlow.js only if it needs it. */
export function checkBundle(project: string, specifier: string): void {
  const { inputs } = browserBundle(project, `export * from ${JSON.stringify(specifier)};`);
  const hasTensors = inputs.some((file) => file.includes('@tensorflow'));
  equal(
    hasTensors,
    !PLAIN.includes(specifier),
    `${specifier} ${hasTensors ? 'holds' : 'lacks'} TensorFlow.js.`,
  );
}
