import { spawnSync } from 'node:child_process';

/** A program and its arguments. No shell reads them. */
export type Command = readonly [program: string, ...args: string[]];

/** Runs a command and returns what it printed. If it fails, the error has all of its output. */
export function run([program, ...args]: Command, cwd: string, env: NodeJS.ProcessEnv = process.env): string {
  const result = spawnSync(program, args, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (result.status === 0) return result.stdout;
  const output = result.error?.message ?? result.stdout + result.stderr;
  throw new Error(`${[program, ...args].join(' ')} failed in ${cwd}:\n${output}`);
}

/** The pnpm that started this process. Under `npx pnpm`, none need be on the PATH. */
export const pnpm: Command = /pnpm\.c?js$/.test(process.env.npm_execpath ?? '')
  ? [process.execPath, process.env.npm_execpath as string]
  : ['pnpm'];
