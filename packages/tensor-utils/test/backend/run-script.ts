// A backend can be started only once in a process, so these tests run small programs, as a user would.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';

/** The repository, from where `@uq/…` resolves to the source. */
export const root = fileURLToPath(new URL('../../../..', import.meta.url));

/** An empty folder with an awkward name, removed when the test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "uq é $HOME's-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const PRELUDE = `import * as tf from '@tensorflow/tfjs-core';
import * as uq from './packages/tensor-utils/src/backend/index.ts';
const failure = (promise) => promise.then(() => 'no error', ({ code, message }) => ({ code, message }));`;

/** Runs a function body with `tf`, `uq` and `failure` in scope, and returns its result. The process must end by itself. */
export async function runScript(body: string, env: Record<string, string> = {}) {
  const source = `${PRELUDE}\nconsole.log(JSON.stringify(await (async () => {${body}})()));`;
  const args = ['--import', 'tsx', '--input-type=module', '-e', source];
  const options = { cwd: root, env: { ...process.env, ...env }, timeout: 120_000 };
  return JSON.parse((await promisify(execFile)(process.execPath, args, options)).stdout);
}
