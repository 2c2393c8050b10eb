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
import { errorMessage } from './io/error-message.ts';
import { packageVersion } from './io/package-info.ts';
import { printable } from './io/printable.ts';

const program = new Command('uq')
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

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all that it wants.
  if (error.code === 'EPIPE') process.exit();
  console.error(`uq: cannot write to stdout (${error.message}).`);
  process.exit(1);
});

try {
  await program.parseAsync();
} catch (error) {
  console.error(process.env.UQ_DEBUG ? error : `uq: ${printable(errorMessage(error))}`);
  process.exitCode = 1;
}
