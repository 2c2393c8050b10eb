// The learning rates of the cpu profile. Every method gets the same effort: three rates, tried once on validation rows.
import accuracies from './rates.json';

/** The rates that a method tries, the middle one first. */
export type RateGrid = readonly [usual: number, low: number, high: number];

/** How the rates were chosen, for a table's notes. */
export function ratesNote(grid: RateGrid): string {
  return `Each method's learning rate is the most accurate of ${grid.toSorted((a, b) => a - b).join(', ')} on validation rows, and its ablations share it.`;
}

/** The rate whose trial was the most accurate. The first wins a tie, and stands where there were no trials. */
export function chosenRate(entry: string, grid: RateGrid): number {
  const found = (accuracies as Record<string, Record<string, number> | undefined>)[entry] ?? {};
  return grid.reduce((best, rate) => (found[rate] > found[best] ? rate : best));
}
