import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, it } from 'vitest';

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

it("prints what the README's example says it does", () => {
  const [, code] = /```ts\n(.*?)\n```/s.exec(readFileSync(path('../README.md'), 'utf8'));
  // It starts in the repository, where `@uq/…` resolves to the source.
  const printed = execFileSync(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', code], {
    cwd: path('../../..'),
    encoding: 'utf8',
    stdio: 'pipe',
    env: { ...process.env, FORCE_COLOR: '0' },
  });
  expect(printed).toBe('[ 7 ]\n1\n');
});

it.each([
  ['index.ts', true],
  ['labels/index.ts', false],
])('bundles %s for browsers, and whether with TensorFlow.js is %s', async (entry, tensors) => {
  const options = { bundle: true, platform: 'browser', format: 'esm', write: false, metafile: true } as const;
  const { metafile } = await build({ ...options, entryPoints: [path(`../src/${entry}`)] });
  expect(Object.keys(metafile.inputs).some((file) => file.includes('@tensorflow'))).toBe(tensors);
});
