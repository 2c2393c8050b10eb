// The values of flags.
import { InvalidArgumentError, Option } from 'commander';

/** A flag whose value is one of `choices`. */
export function choice(usage: string, help: string, choices: readonly string[]): Option {
  return new Option(usage, help).choices(choices);
}

/** Parses any finite number. */
export function finiteNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError(`"${text}" is not a number.`);
  return Number(text);
}

/** Parses a number above 0 and below 1. */
export function share(text: string): number {
  if (Number(text) > 0 && Number(text) < 1) return Number(text);
  throw new InvalidArgumentError('Give a number above 0 and below 1, such as 0.05 for 5%.');
}

/** A parser of whole numbers from `least` up. */
export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} up.`);
  };
}

/** A parser of a number that is not negative, or one of `words`. */
export function numberOr(...words: string[]): (text: string) => number | string {
  return (text) => {
    if (words.includes(text)) return text;
    if (text.trim() !== '' && Number(text) >= 0) return Number(text);
    throw new InvalidArgumentError(`Give a number that is not negative, or ${words.join(' or ')}.`);
  };
}

/** Gathers a list given with commas, with spaces, or by repeating its flag. */
export function listOf<T>(parse: (item: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [
    ...new Set([...earlier, ...text.split(',').map((item) => parse(item.trim()))]),
  ];
}
