// Starts toy-program.ts as a user would start `uq`.

import { spawn } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { afterAll, onTestFinished, vi } from 'vitest';

// Bundled once, on the built packages: compiling all the source would be most of each process's time.
// It lies in this package, so that it finds the package's dependencies.
const outdir = fileURLToPath(new URL(`../../.turbo/toy-${process.pid}`, import.meta.url));
buildSync({
  entryPoints: [fileURLToPath(new URL('toy-program.ts', import.meta.url))],
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  tsconfigRaw: {},
});
afterAll(() => rmSync(outdir, { recursive: true }));
const toyProgram = join(outdir, 'toy-program.js');

export const eventually = (check) => vi.waitUntil(check, { timeout: 120_000, interval: 50 });

/** A data folder and an output folder, both under a folder of the given name. */
export function toyFolders({ name = 'toy', env = {}, program = toyProgram } = {}) {
  const root = mkdtempSync(join(tmpdir(), 'uq-processes-'));
  const [data, out] = [join(root, name, 'data'), join(root, name, 'out')];
  mkdirSync(data, { recursive: true });
  const started = [];
  onTestFinished(() => {
    for (const child of started) child.kill('SIGKILL');
    rmSync(root, { recursive: true, maxRetries: 5 });
  });

  function uq(...args) {
    const child = spawn(process.execPath, [program, ...args], {
      env: { ...process.env, ...env },
    });
    started.push(child);
    const heard = { log: '' };
    child.stderr.on('data', (text) => (heard.log += text));
    const ended = new Promise((resolve) => child.on('close', (code) => resolve({ code, log: heard.log })));
    return { child, heard, ended };
  }

  const log = join(data, 'steps.log');
  const steps = () =>
    existsSync(log)
      ? readFileSync(log, 'utf8')
          .split('\n')
          .slice(0, -1)
          .map((line) => JSON.parse(line))
      : [];
  const contents = (folder) =>
    readdirSync(join(out, folder)).map((file) => readFileSync(join(out, folder, file), 'utf8'));
  const defaults = ['--profile=cpu', '--backend=wasm', '--data', data, '--out', out];
  return {
    data,
    out,
    uq,
    bench: (...args) => uq('bench', ...defaults, ...args),
    steps,
    reached: (place) => eventually(() => steps().some((step) => step.place === place)),
    put: (file) => writeFileSync(join(data, file), ''),
    remove: (file) => rmSync(join(data, file)),
    tables: () => contents('tables'),
    records: () => contents('runs').map((text) => JSON.parse(text)),
    leftovers: () => readdirSync(join(out, 'running')),
  };
}
