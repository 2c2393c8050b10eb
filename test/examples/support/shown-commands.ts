import { fullProgram } from '../../../packages/bench/src/program.ts';
import { codeBlocks } from '../../../scripts/support/examples.ts';

type Command = ReturnType<typeof fullProgram>;

/** `uq` alone or after `npx` or `pnpm`, and `pnpm bench`, up to the end of that command. */
const invocation = /(?:(?:^|\s)uq|pnpm(?:@\S+)?(?= bench(?:\s|$))) ([^|&;>\n]+)/g;

const argumentsIn = (text: string) =>
  Array.from(text.matchAll(invocation), ([, rest]) => rest.trim().split(/\s+/));

const codeSpans = (markdown: string) =>
  Array.from(markdown.replace(/^ *```[\s\S]*?```/gm, '').matchAll(/`([^`]+)`/g), ([, span]) => span);

/** The arguments of each `uq` command in a page's shell blocks. */
export function commandLines(markdown: string): string[][] {
  return codeBlocks(markdown)
    .filter(({ language }) => language === 'sh')
    .flatMap(({ code }) => argumentsIn(code.replace(/#.*/g, '').replaceAll('\\\n', ' ')));
}

function findCommand(words: string[], command = fullProgram()): Command | undefined {
  const [word, ...rest] = words;
  if (command.commands.length === 0 || !word || /^(-|COMMAND$|…)/.test(word)) return command;
  const next = command.commands.find((child) => child.name() === word);
  return next && findCommand(rest, next);
}

const family = (command: Command): Command[] => [command, ...command.commands.flatMap(family)];

/** The flags among `words` that none of the commands has, or has with that value. A value in capitals stands for any. */
function unknownFlags(words: string[], commands: Command[]): string[] {
  const options = commands.flatMap((command) => command.createHelp().visibleOptions(command));
  return words.filter((word, index) => {
    if (!word.startsWith('--')) return false;
    const [flag, value = words[index + 1] ?? ''] = word.split('=');
    const takes = (choices?: string[]) => !choices || !/^[a-z]/.test(value) || choices.includes(value);
    return !options.some(({ long, argChoices }) => long === flag && takes(argChoices));
  });
}

/**
 * Each `uq` command and flag that a page shows and the program lacks. On a page that shows any command, a flag that
 * stands alone must belong to one of them: give another program's flag with that program's name.
 */
export function unknownCommandsAndFlags(markdown: string): string[] {
  const spans = codeSpans(markdown);
  const shown = [...commandLines(markdown), ...spans.flatMap(argumentsIn)].map((words) => ({
    words,
    command: findCommand(words),
  }));
  const commands = shown.flatMap(({ command }) => (command?.parent ? family(command) : []));
  const alone = commands.length > 0 ? spans.filter((span) => span.startsWith('--')) : [];
  return [
    ...shown.flatMap(({ words, command }) => (command ? unknownFlags(words, [command]) : words.join(' '))),
    ...alone.flatMap((span) => unknownFlags(span.split(/\s+/), commands)),
  ];
}
