// The learning rates of the cpu profile, which `scripts/choose-rates.ts` tries on validation rows.
import stored from './rates.json';

/** The rates that a method tries first, the middle one first. */
export type RateGrid = readonly [usual: number, low: number, high: number];

/** Validation accuracies by data and network, by method, and by rate. */
export type RateTrials = Record<string, Record<string, Record<string, number>>>;

/** How the rates were chosen, for a table's notes. */
export function ratesNote(grid: RateGrid): string {
  return `Each method's learning rate is the most accurate on validation rows, in a search that starts from ${grid.toSorted((a, b) => a - b).join(', ')}. A method that has no stored trials takes ${grid[0]}. Its ablations share its rate.`;
}

/** A training at the best rate of an entry such as "gem, mnist, DAEDL", if it has a grid. The first wins a tie. */
export function withChosenRate<Training>(
  training: Training,
  entry: string,
  grid: RateGrid | undefined,
): Training {
  if (!grid) return training;
  const [data, method] = entry.split(/, (?=[^,]+$)/);
  const trials = Object.entries((stored as RateTrials)[data]?.[method] ?? { [grid[0]]: 0 });
  const [rate] = trials.reduce((best, trial) => (trial[1] > best[1] ? trial : best));
  return { ...training, learningRate: Number(rate) };
}
