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

/** Installs one npm package under `folder`, running none of its scripts, and returns the package's folder. */
export async function installFromNpm(folder: string, name: string, version: string): Promise<string> {
  const { dirname, join } = nodeModule('path');
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--no-save'];
  const args = ['install', '--prefix', folder, ...flags, `${name}@${version}`];
  nodeModule('fs').mkdirSync(folder, { recursive: true });
  // On Windows `npm` is a batch file, which only a shell can start.
  const script = join(dirname(process.execPath), 'node_modules', 'npm', 'bin', 'npm-cli.js');
  if (process.platform === 'win32') await runProgram(process.execPath, [script, ...args], { cwd: folder });
  else await runProgram('npm', args, { cwd: folder });
  return join(folder, 'node_modules', name);
}
