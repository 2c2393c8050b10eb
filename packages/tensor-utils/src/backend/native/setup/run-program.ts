import { nodeModule } from '../../shared/node-modules.ts';

/** Runs a program without a shell and returns what it printed. A failure quotes the end of its output. */
export function runProgram(
  program: string,
  args: string[],
  options: { cwd?: string; env?: NodeJS.ProcessEnv } = {},
): Promise<string> {
  return new Promise((resolve, reject) => {
    const settings = { ...options, maxBuffer: 2 ** 28 };
    nodeModule('child_process').execFile(program, args, settings, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      if (error.code === 'ENOENT') return reject(new Error(`${program} is not installed`));
      const ending = (stderr.trim() || stdout.trim()).split('\n').slice(-8).join('\n');
      reject(new Error(`${program} failed (${error.signal ?? error.code}):\n${ending}`));
    });
  });
}
