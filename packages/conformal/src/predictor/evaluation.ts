import type { Label, OutputFormat } from '@uq/tensor-utils';

/** How the sets of some of the rows did. */
export interface Tally {
  /** How many rows there are. */
  count: number;
  /** The share of their sets that hold the true class. Null where there are no rows. */
  coverage: number | null;
  /** The mean number of classes in their sets. Null where there are no rows. */
  meanSize: number | null;
}

/** The rows whose set size, or difficulty, is from `min` to `max`. */
export interface Band extends Tally {
  /** The least value of the band, inclusive. */
  min: number;
  /** The largest, inclusive. The last band ends at 1,000, or at the number of classes if that is more. */
  max: number;
}

/** The rows of one true class. */
export interface ClassTally<Name extends Label = number> extends Tally {
  /** The class, as sets name it. */
  label: Name;
}

/** The rows of one group. */
export interface GroupTally extends Tally {
  /** The group, as text. */
  group: string;
}

/** How a predictor's sets did on labelled rows. */
export interface Evaluation<Name extends Label = number> {
  /** How many rows were evaluated. */
  rows: number;
  /** The share of sets that hold the true class. */
  coverage: number;
  /** Empty sets count, with size 0. */
  meanSize: number;
  /** The share of sets that hold no class. */
  emptyRate: number;
  /** The share of rows whose most likely class is the true one. */
  accuracy: number;
  /** Size-stratified coverage violation (ECP, Eq. 16), over the sizes 0–1, 2–3, 4–10, 11–100 and above. */
  sscv: number;
  /** Size-adaptivity trade-off (ECP, Eq. 17): 1 − SSCV over the mean size of non-empty sets. 0 if there is none. */
  sat: number;
  /** The mean distance of a class's coverage from 1 − alpha, over the classes that occur. */
  classCoverageGap: number;
  /** The lowest coverage of a class that occurs. */
  worstClassCoverage: number;
  /** By set size: 0–1, 2–3, 4–6, 7–10, 11–100 and above (ECP, Table 3). */
  bySize: Band[];
  /** By the 1-based rank of the true class: 1, 2–3, 4–6, 7–10, 11–100 and above (ECP, Table 4). */
  byDifficulty: Band[];
  /** By the true class, in the order of the columns. */
  byClass: ClassTally<Name>[];
  /** Only for a predictor that was calibrated with groups. */
  byGroup?: GroupTally[];
}

/** The largest value of each band but the last. */
const BAND_ENDS = [1, 3, 6, 10, 100];
const SSCV_ENDS = [1, 3, 10, 100];

function bandOf(value: number, ends: readonly number[]): number {
  let band = 0;
  while (band < ends.length && value > ends[band]) band++;
  return band;
}

/** What happened to each row. */
export interface Outcomes {
  readonly labels: Int32Array;
  readonly sizes: Int32Array;
  readonly covered: Uint8Array;
  readonly difficulties: Int32Array;
  readonly groups?: readonly number[];
}

function tally({ sizes, covered }: Outcomes, bins: number, binOf: (row: number) => number): Tally[] {
  const sums = Array.from({ length: bins }, () => ({ count: 0, hits: 0, size: 0 }));
  for (let i = 0; i < sizes.length; i++) {
    const sum = sums[binOf(i)];
    sum.count++;
    sum.hits += covered[i];
    sum.size += sizes[i];
  }
  return sums.map(({ count, hits, size }) => ({
    count,
    coverage: count ? hits / count : null,
    meanSize: count ? size / count : null,
  }));
}

function bands(outcomes: Outcomes, values: Int32Array, least: number, classCount: number): Band[] {
  return tally(outcomes, BAND_ENDS.length + 1, (i) => bandOf(values[i], BAND_ENDS)).map((counts, band) => ({
    min: band === 0 ? least : BAND_ENDS[band - 1] + 1,
    max: BAND_ENDS[band] ?? Math.max(1000, classCount),
    ...counts,
  }));
}

const coverages = (tallies: Tally[]): number[] => tallies.flatMap(({ coverage }) => coverage ?? []);

/** Sums up the outcomes of at least one row. */
export function summarizeOutcomes<Name extends Label>(
  outcomes: Outcomes,
  alpha: number,
  { classes, classCount }: OutputFormat,
  groupNames?: readonly string[],
): Evaluation<Name> {
  const { labels, sizes, difficulties, groups } = outcomes;
  const rows = sizes.length;
  const gap = (coverage: number): number => Math.abs(coverage - (1 - alpha));
  const [all] = tally(outcomes, 1, () => 0);
  const [empty, filled] = tally(outcomes, 2, (i) => Math.sign(sizes[i]));
  const sizeStrata = tally(outcomes, SSCV_ENDS.length + 1, (i) => bandOf(sizes[i], SSCV_ENDS));
  const sscv = Math.max(...coverages(sizeStrata).map(gap));
  const byClass = tally(outcomes, classCount, (i) => labels[i]);
  const classCoverages = coverages(byClass);
  const byDifficulty = bands(outcomes, difficulties, 1, classCount);
  return {
    rows,
    coverage: all.coverage as number,
    meanSize: all.meanSize as number,
    emptyRate: empty.count / rows,
    accuracy: byDifficulty[0].count / rows,
    sscv,
    sat: filled.meanSize ? (1 - sscv) / filled.meanSize : 0,
    classCoverageGap:
      classCoverages.reduce((sum, coverage) => sum + gap(coverage), 0) / classCoverages.length,
    worstClassCoverage: classCoverages.reduce((a, b) => Math.min(a, b)),
    bySize: bands(outcomes, sizes, 0, classCount),
    byDifficulty,
    byClass: byClass.map((counts, k) => ({ label: (classes?.[k] ?? k) as Name, ...counts })),
    ...(groups &&
      groupNames && {
        byGroup: tally(outcomes, groupNames.length, (i) => groups[i]).map((counts, group) => ({
          group: groupNames[group],
          ...counts,
        })),
      }),
  };
}
