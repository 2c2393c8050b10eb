import { packagePath } from './package-info.ts';

/** The program and arguments that start `uq` in another process. */
export type UqCommand = readonly [program: string, ...args: string[]];

/** For a command: the script that this process runs, with the same flags of Node. */
export function runningCommand(): UqCommand {
  return [process.execPath, ...process.execArgv, process.argv[1]];
}

/** For a caller's program: this package's script. The caller's flags of Node may be its code (`-e`), so none is kept. */
export function packagedCommand(): UqCommand {
  return [process.execPath, packagePath('bin', 'uq.js')];
}
