import { Command } from 'commander';
import { benchCommand } from './commands/bench.ts';
import { calibrateCommand } from './commands/calibrate.ts';
import { dataCommand } from './commands/data.ts';
import { doctorCommand } from './commands/doctor.ts';
import { evaluateCommand } from './commands/evaluate.ts';
import { labelsCommand } from './commands/labels.ts';
import { logitsCommand } from './commands/logits.ts';
import { predictCommand } from './commands/predict.ts';
import { reportCommand } from './commands/report.ts';
import { setupCommand } from './commands/setup.ts';
import { packageVersion } from './io/package-info.ts';

/** The `uq` program with every command and flag. Creating it parses and runs nothing. */
export function createProgram(): Command {
  return new Command('uq')
    .description('Make a classifier say how far it can be trusted.')
    .version(packageVersion())
    .addCommand(calibrateCommand())
    .addCommand(predictCommand())
    .addCommand(evaluateCommand())
    .addCommand(labelsCommand())
    .addCommand(benchCommand())
    .addCommand(reportCommand())
    .addCommand(dataCommand())
    .addCommand(logitsCommand())
    .addCommand(setupCommand())
    .addCommand(doctorCommand());
}
