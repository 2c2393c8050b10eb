import { runProgram } from '@uq/cli/internal';
import { fullProgram } from './program.ts';

await runProgram(fullProgram());
