// Names that are numbers, or end in one, and their order.

/** A name that ends in a number, and has no other. */
const NUMBERED = /^(\D*)(\d+)$/;

/** Whether all names are one prefix with a number, as `c0` and `c1` are. */
export function areNumbered(names: readonly string[]): boolean {
  const prefixes = new Set(names.map((name) => NUMBERED.exec(name)?.[1].toLowerCase()));
  return prefixes.size === 1 && !prefixes.has(undefined);
}

/** The number at the end of a name. */
export function numberOf(name: string): number {
  return Number(NUMBERED.exec(name)?.[2]);
}

/** The places of the names, in the order of their numbers if they are numbered, however a file has sorted them. */
export function numberOrder(names: readonly string[]): number[] {
  const numbers = names.map(numberOf);
  return areNumbered(names) ? [...names.keys()].sort((a, b) => numbers[a] - numbers[b]) : [...names.keys()];
}

/** The names of classes that go by position. */
export function positions(count: number): string[] {
  return Array.from({ length: count }, (_, k) => String(k));
}

/** Whether the names are 0, 1, 2… and so say no more than the positions do. */
export function arePositions(names: readonly string[]): boolean {
  return names.every((name, place) => name === String(place));
}

/** The distinct names in torchvision's order, except that names which are all numbers go by value. */
export function orderClasses(names: readonly string[]): string[] {
  const distinct = [...new Set(names)].sort();
  return distinct.every((name) => /^\d+$/.test(name))
    ? distinct.sort((a, b) => Number(a) - Number(b))
    : distinct;
}
