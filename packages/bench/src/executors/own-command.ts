/** The program and arguments that start this same `uq bench` again. */
export function ownCommand(...flags: string[]): [program: string, ...args: string[]] {
  return [process.execPath, ...process.execArgv, process.argv[1], 'bench', ...flags];
}
