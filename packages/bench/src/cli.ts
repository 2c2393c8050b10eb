import { Command } from 'commander';
import { benchCommand } from './commands/bench.ts';
import { dataCommand } from './commands/data.ts';
import { doctorCommand } from './commands/doctor.ts';
import { logitsCommand } from './commands/logits.ts';
import { setupCommand } from './commands/setup.ts';
import { errorMessage } from './io/error-message.ts';
import { packageVersion } from './io/package-info.ts';

const program = new Command('uq')
  .description('Make a classifier say how far it can be trusted.')
  .version(packageVersion())
  .addCommand(benchCommand())
  .addCommand(dataCommand())
  .addCommand(logitsCommand())
  .addCommand(setupCommand())
  .addCommand(doctorCommand());

try {
  await program.parseAsync();
} catch (error) {
  console.error(process.env.UQ_DEBUG ? error : `uq: ${errorMessage(error)}`);
  process.exitCode = 1;
}
