import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { GemClassifier } from '@uq/gem';
import { useBackend } from '@uq/tensor-utils/backend';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { blobs } from '#test-support/classifier-contract';
import saved from './fixtures/saved-model.json';

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

it("runs the README's example, of under 20 lines, in two processes", () => {
  const programs = [...readFileSync(path('../README.md'), 'utf8').matchAll(/```js\n(.*?)\n```/gs)].map(
    ([, code]) => code,
  );
  expect(programs.join('\n').split('\n').length).toBeLessThan(20);
  const folder = mkdtempSync(join(tmpdir(), 'uq-gem-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const test = blobs(300, 2);
  writeFileSync(
    join(folder, 'embeddings.json'),
    JSON.stringify({ train: blobs(128), held: blobs(300, 1), test }),
  );

  const [trained, loaded] = programs.map((code) => {
    // It starts in the repository, where `@uq/…` resolves to the source.
    const args = [
      '--import',
      'tsx',
      '--input-type=module',
      '-e',
      `process.chdir(process.argv[1]);\n${code}`,
      folder,
    ];
    return JSON.parse(
      execFileSync(process.execPath, args, { cwd: path('../../..'), encoding: 'utf8', stdio: 'pipe' }),
    );
  });
  expect(trained.vacuity).toHaveLength(300);
  expect(loaded.uncertainty).toEqual(trained);
  // The target is 270. With 300 rows on each side, its standard deviation is about 7.
  expect(loaded.sets.filter((set, row) => set.includes(test.labels[row])).length).toBeGreaterThan(248);
  expect(loaded.sets.flat().length).toBeLessThan(330);
});

// Written by fixtures/saved-model.ts. Keep it as it is: later releases must still open it.
it('opens a model saved in format version 1', async () => {
  await useBackend('wasm');
  const model = await GemClassifier.load(Buffer.from(saved.base64, 'base64'));
  const { logits, uncertainty } = await model.predict(saved.inputs);
  expectClose(
    [logits, uncertainty.density, uncertainty.energy],
    [saved.logits, saved.density, saved.energy],
    1e-4,
  );
});

it('bundles for browsers', async () => {
  const options = { bundle: true, platform: 'browser', format: 'esm', write: false } as const;
  const { outputFiles, warnings } = await build({ ...options, entryPoints: [path('../src/index.ts')] });
  expect(warnings).toEqual([]);
  expect(outputFiles[0].text.includes('GemClassifier')).toBe(true);
});
