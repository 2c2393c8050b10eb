import type { Argument, Command, Option } from 'commander';

function describeValue({ argChoices, defaultValue }: Argument | Option): string {
  const choices = argChoices ? ` one of ${argChoices.join(', ')}` : '';
  return defaultValue === undefined ? choices : `${choices} (default ${JSON.stringify(defaultValue)})`;
}

function describeArgument(argument: Argument): string {
  const name = argument.name() + (argument.variadic ? '...' : '');
  return `argument ${argument.required ? `<${name}>` : `[${name}]`}${describeValue(argument)}`;
}

function describeOption(option: Option): string {
  return `${option.flags}${option.mandatory ? ' required' : ''}${describeValue(option)}`;
}

/** A line for each command, argument and flag under `command`, with its choices and default. */
export function commandLines(command: Command, path: string = command.name()): string[] {
  const own = [
    ...command.registeredArguments.map(describeArgument),
    ...command.options
      .filter((option) => !option.hidden)
      .map(describeOption)
      .sort(),
  ];
  const children = command.commands.flatMap((child) => commandLines(child, `${path} ${child.name()}`));
  return [path, ...own.map((line) => `${path}: ${line}`), ...children];
}
