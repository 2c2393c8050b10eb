import { errorMessage } from '@uq/tensor-utils';
import type { Command } from 'commander';
import { guardStdout } from '../terminal/guard-stdout.ts';
import { guardTerminal } from '../terminal/guard-terminal.ts';

/** Quoted text is the user's own. The rest are the library's options that its messages name, outside a file's name. */
const WORDS =
  /"[^"]*"|(?<![\w/.-])(alpha|delta|maxErrorRate|falseAlarmRate|confidence(?= 0\.))(?![\w/-]|\.\w)/g;

/** A message of the library, with each option that is one of the command's flags written as that flag. */
function nameFlags(message: string, { options }: Command): string {
  const flagFor = (word: string) => options.find((flag) => flag.attributeName() === word)?.long ?? word;
  return message.replace(WORDS, flagFor).replace(/Leave out encoder\.$/, 'Leave out --weights.');
}

/** Runs the program on this process's arguments. A failure is one line on stderr, and the exit status 1. */
export async function runProgram(program: Command): Promise<void> {
  guardStdout();
  guardTerminal(program);
  let running = program;
  program.hook('preAction', (_, command) => {
    running = command;
  });
  try {
    await program.parseAsync();
  } catch (error) {
    console.error(process.env.UQ_DEBUG ? error : `uq: ${nameFlags(errorMessage(error), running)}`);
    process.exitCode = 1;
  }
}
