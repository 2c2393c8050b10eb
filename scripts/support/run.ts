import { execFile, spawnSync } from 'node:child_process';

/** A program and its arguments. No shell reads them. */
export type Command = readonly [program: string, ...args: string[]];

const OUTPUT = { encoding: 'utf8', maxBuffer: 2 ** 28 } as const;

function failure(command: Command, cwd: string, output: string): Error {
  return new Error(`${command.join(' ')} failed in ${cwd}:\n${output}`);
}

/** Runs a command and returns what it printed. If it fails, the error has all of its output. */
export function run(command: Command, cwd: string, env: NodeJS.ProcessEnv = process.env): string {
  const { status, error, stdout, stderr } = spawnSync(command[0], command.slice(1), { cwd, env, ...OUTPUT });
  if (status === 0) return stdout;
  throw failure(command, cwd, error?.message ?? stdout + stderr);
}

/** As {@link run}, while other work goes on. */
export function runAsync(
  command: Command,
  cwd: string,
  env: NodeJS.ProcessEnv = process.env,
): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(command[0], command.slice(1), { cwd, env, ...OUTPUT }, (error, stdout, stderr) =>
      error ? reject(failure(command, cwd, stdout + stderr || error.message)) : resolve(stdout),
    );
  });
}

/** The pnpm that started this process. Under `npx pnpm`, none need be on the PATH. */
export const pnpm: Command = /pnpm\.c?js$/.test(process.env.npm_execpath ?? '')
  ? [process.execPath, process.env.npm_execpath as string]
  : ['pnpm'];
