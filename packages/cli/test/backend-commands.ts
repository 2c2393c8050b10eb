// A program with these two commands alone, which starts faster than the whole of `uq`.
import { Command } from 'commander';
import { doctorCommand } from '../src/commands/doctor.ts';
import { setupCommand } from '../src/commands/setup.ts';

await new Command('uq').addCommand(setupCommand()).addCommand(doctorCommand()).parseAsync();
