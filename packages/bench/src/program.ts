import { createProgram } from '@uq/cli';
import type { Command } from 'commander';
import { benchCommand } from './commands/bench.ts';
import { dataCommand } from './commands/data.ts';
import { reportCommand } from './commands/report.ts';

/** The `uq` program with every command and flag. Creating it parses and runs nothing. */
export function fullProgram(): Command {
  return createProgram([benchCommand, reportCommand, dataCommand]);
}
