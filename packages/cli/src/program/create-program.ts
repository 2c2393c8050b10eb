import { createRequire } from 'node:module';
import { Command } from 'commander';
import { cacheCommand } from '../commands/cache.ts';
import { calibrateCommand } from '../commands/calibrate.ts';
import { doctorCommand } from '../commands/doctor.ts';
import { driftCommand } from '../commands/drift.ts';
import { embedCommand } from '../commands/embed.ts';
import { evaluateCommand } from '../commands/evaluate.ts';
import { fitCommand } from '../commands/fit.ts';
import { labelsCommand } from '../commands/labels.ts';
import { logitsCommand } from '../commands/logits.ts';
import { predictCommand } from '../commands/predict.ts';
import { setupCommand } from '../commands/setup.ts';

/** The `uq` program, with the commands that `more` creates after those on users' files. Creating it parses and runs nothing. */
export function createProgram(more: readonly (() => Command)[] = []): Command {
  // By the package's own name, which resolves alike from src/ and from dist/.
  const { version } = createRequire(import.meta.url)('@uq/cli/package.json') as { version: string };
  const program = new Command('uq')
    .description('Make a classifier say how far it can be trusted.')
    .version(version);
  const onFiles = [
    calibrateCommand,
    fitCommand,
    predictCommand,
    evaluateCommand,
    driftCommand,
    labelsCommand,
  ];
  const tools = [embedCommand, logitsCommand, cacheCommand, setupCommand, doctorCommand];
  for (const create of [...onFiles, ...more, ...tools]) program.addCommand(create());
  return program;
}
