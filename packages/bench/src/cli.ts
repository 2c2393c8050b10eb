import { runProgram } from '@uq/cli';
import { fullProgram } from './program.ts';

await runProgram(fullProgram());
