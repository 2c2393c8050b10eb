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
const BANDS = BAND_ENDS.length + 1;
/** Where the bins of each kind start. Empty sets have bin 0 to themselves, and the groups follow the classes. */
const BY_SIZE = 1;
const BY_DIFFICULTY = BY_SIZE + BANDS;
const BY_CLASS = BY_DIFFICULTY + BANDS;

function bandOf(value: number): number {
  return +(value > 1) + +(value > 3) + +(value > 6) + +(value > 10) + +(value > 100);
}

const coverages = (tallies: Tally[]): number[] => tallies.flatMap(({ coverage }) => coverage ?? []);

/** Running sums of how sets did, by their size and by their row's difficulty, class and group. */
export class SetStatistics {
  /** For each bin: its rows, how many of them were covered, and their sets' sizes. */
  private readonly sums: Float64Array;

  constructor(
    private readonly format: OutputFormat,
    private readonly groups?: readonly string[],
  ) {
    this.sums = new Float64Array(3 * (BY_CLASS + format.classCount + (groups?.length ?? 0)));
  }

  /** @param position - How many classes are more likely than the true one. */
  add(label: number, position: number, size: number, covered: boolean, group?: number): void {
    const hit = +covered;
    this.addTo(+(size > 0) + bandOf(size), hit, size);
    this.addTo(BY_DIFFICULTY + bandOf(position + 1), hit, size);
    this.addTo(BY_CLASS + label, hit, size);
    if (group !== undefined) this.addTo(BY_CLASS + this.format.classCount + group, hit, size);
  }

  private addTo(bin: number, hit: number, size: number): void {
    const { sums } = this;
    sums[3 * bin]++;
    sums[3 * bin + 1] += hit;
    sums[3 * bin + 2] += size;
  }

  /** The bins `first` to `last` together. */
  private tally(first: number, last = first): Tally {
    const { sums } = this;
    let [count, hits, size] = [0, 0, 0];
    for (let at = 3 * first; at <= 3 * last; at += 3) {
      count += sums[at];
      hits += sums[at + 1];
      size += sums[at + 2];
    }
    return { count, coverage: count ? hits / count : null, meanSize: count ? size / count : null };
  }

  private bands(start: number, least: number): Band[] {
    return Array.from({ length: BANDS }, (_, band) => ({
      min: band === 0 ? least : BAND_ENDS[band - 1] + 1,
      max: BAND_ENDS[band] ?? Math.max(1000, this.format.classCount),
      ...this.tally(band === 0 && least === 0 ? 0 : start + band, start + band),
    }));
  }

  /** Sums up at least one row. */
  summarize<Name extends Label>(alpha: number): Evaluation<Name> {
    const { classes, classCount } = this.format;
    const gap = (coverage: number): number => Math.abs(coverage - (1 - alpha));
    const { count: rows, coverage, meanSize } = this.tally(0, BANDS);
    const filled = this.tally(BY_SIZE, BANDS);
    const bySize = this.bands(BY_SIZE, 0);
    // SSCV has one band for the sizes 4 to 10.
    const strata = [...bySize.slice(0, 2), this.tally(BY_SIZE + 2, BY_SIZE + 3), ...bySize.slice(4)];
    const sscv = Math.max(...coverages(strata).map(gap));
    const byDifficulty = this.bands(BY_DIFFICULTY, 1);
    const byClass = Array.from({ length: classCount }, (_, k) => ({
      label: (classes?.[k] ?? k) as Name,
      ...this.tally(BY_CLASS + k),
    }));
    const ofClasses = coverages(byClass);
    return {
      rows,
      coverage: coverage as number,
      meanSize: meanSize as number,
      emptyRate: (rows - filled.count) / rows,
      accuracy: byDifficulty[0].count / rows,
      sscv,
      sat: filled.meanSize ? (1 - sscv) / filled.meanSize : 0,
      classCoverageGap: ofClasses.reduce((sum, share) => sum + gap(share), 0) / ofClasses.length,
      worstClassCoverage: ofClasses.reduce((a, b) => Math.min(a, b)),
      bySize,
      byDifficulty,
      byClass,
      ...(this.groups && {
        byGroup: this.groups.map((group, g) => ({ group, ...this.tally(BY_CLASS + classCount + g) })),
      }),
    };
  }
}
