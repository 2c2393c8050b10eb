import type { Label } from '@uq/tensor-utils';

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
const BANDS = BAND_ENDS.length + 1;

function bandOf(value: number): number {
  return +(value > 1) + +(value > 3) + +(value > 6) + +(value > 10) + +(value > 100);
}

/** Of some rows: how many they are, how many of them were covered, and how many classes their sets hold. */
type Sums = Record<'count' | 'hits' | 'size', number>;

const noSums = (length: number): Sums[] => Array.from({ length }, () => ({ count: 0, hits: 0, size: 0 }));

function addTo(sums: Sums, size: number, covered: boolean): void {
  sums.count++;
  sums.hits += +covered;
  sums.size += size;
}

/** The tally of these parts together. */
function tally(...parts: Sums[]): Tally {
  const total = (name: keyof Sums): number => parts.reduce((sum, part) => sum + part[name], 0);
  const [count, hits, size] = [total('count'), total('hits'), total('size')];
  return { count, coverage: count ? hits / count : null, meanSize: count ? size / count : null };
}

const coverages = (tallies: Tally[]): number[] => tallies.flatMap(({ coverage }) => coverage ?? []);

/** Running sums of how sets did, by their size and by their row's difficulty, class and group. */
export class SetStatistics {
  private readonly bySize = noSums(BANDS);
  private readonly byDifficulty = noSums(BANDS);
  private readonly byClass: Sums[];
  private readonly byGroup: Sums[];
  private emptySets = 0;

  constructor(classCount: number, groupCount = 0) {
    this.byClass = noSums(classCount);
    this.byGroup = noSums(groupCount);
  }

  /** @param position - How many classes are more likely than the true one. */
  add(label: number, position: number, size: number, covered: boolean, group?: number): void {
    if (size === 0) this.emptySets++;
    addTo(this.bySize[bandOf(size)], size, covered);
    addTo(this.byDifficulty[bandOf(position + 1)], size, covered);
    addTo(this.byClass[label], size, covered);
    if (group !== undefined) addTo(this.byGroup[group], size, covered);
  }

  private bands(sums: Sums[], least: number): Band[] {
    return sums.map((part, band) => ({
      min: band === 0 ? least : BAND_ENDS[band - 1] + 1,
      max: BAND_ENDS[band] ?? Math.max(1000, this.byClass.length),
      ...tally(part),
    }));
  }

  /** Sums up at least one row, under the names of the classes and groups if they have any. */
  summarize<Name extends Label>(
    alpha: number,
    classes?: readonly Label[],
    groups?: readonly string[],
  ): Evaluation<Name> {
    const { bySize, emptySets } = this;
    const gap = (coverage: number): number => Math.abs(coverage - (1 - alpha));
    const { count: rows, coverage, meanSize } = tally(...bySize);
    const allSizes = bySize.reduce((sum, { size }) => sum + size, 0);
    // SSCV has one band for the sizes 4 to 10.
    const strata = [[0], [1], [2, 3], [4], [5]].map((bands) => tally(...bands.map((band) => bySize[band])));
    const sscv = Math.max(...coverages(strata).map(gap));
    const byClass = this.byClass.map((sums, k) => ({ label: (classes?.[k] ?? k) as Name, ...tally(sums) }));
    const ofClasses = coverages(byClass);
    return {
      rows,
      coverage: coverage as number,
      meanSize: meanSize as number,
      emptyRate: emptySets / rows,
      accuracy: this.byDifficulty[0].count / rows,
      sscv,
      sat: allSizes && (1 - sscv) / (allSizes / (rows - emptySets)),
      classCoverageGap: ofClasses.reduce((sum, share) => sum + gap(share), 0) / ofClasses.length,
      worstClassCoverage: ofClasses.reduce((a, b) => Math.min(a, b)),
      bySize: this.bands(bySize, 0),
      byDifficulty: this.bands(this.byDifficulty, 1),
      byClass,
      ...(groups && { byGroup: groups.map((group, g) => ({ group, ...tally(this.byGroup[g]) })) }),
    };
  }
}
