// The learning rates of the cpu profile. Every method gets the same effort: three rates, tried once on validation rows.
import type { Job } from '../../runs/experiment.ts';
import accuracies from './rates.json';

/** The rates that a method tries, the middle one first. */
export type RateGrid = readonly [usual: number, low: number, high: number];

/** The seed of the trials, which no table uses. */
export const TRIAL_SEED = 100;

/** The share of the training rows that a trial validates on, where the protocol has no validation rows of its own. */
export const TRIAL_SHARE = 0.1;

/** How the rates were chosen, for a table's notes. */
export function ratesNote(grid: RateGrid): string {
  return `Each method's learning rate is the most accurate of ${grid.toSorted((a, b) => a - b).join(', ')} on validation rows, and its ablations share it.`;
}

/** The rate whose trial was the most accurate. The first wins a tie, and stands where there were no trials. */
export function chosenRate(entry: string, grid: RateGrid): number {
  const found = (accuracies as Record<string, Record<string, number> | undefined>)[entry] ?? {};
  return grid.reduce((best, rate) => (found[rate] > found[best] ? rate : best));
}

/** An entry's trials, by rate. Each reports only `accuracy`. */
export function trialsOf(grid: RateGrid, job: (rate: number) => Job): Record<string, Job> {
  return Object.fromEntries(grid.map((rate) => [rate, job(rate)]));
}
