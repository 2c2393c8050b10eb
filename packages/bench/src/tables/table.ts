/** A filled cell. A measured value and a quoted one never share a field. */
export interface Cell {
  /** Usually a method. */
  row: string;
  /** In "Group: name", the group is an upper heading. */
  column: string;
  /** Our measurement, or `null` if there is none. `note` then says why. */
  measured: {
    /** Over the runs, in the unit of the paper's table. */
    mean: number;
    /** The sample standard deviation over the runs; 0 for one run. */
    std: number;
    /** How many runs gave a value. */
    runs: number;
  } | null;
  /** What the paper prints here, or `null` if it has no such value. */
  paper: number | null;
  /** Why runs are missing, or what to know when reading the value. */
  note?: string;
}

/** How far one cell exceeds another, from the runs that the two share a seed in. */
export interface Effect {
  /** What is compared with what. */
  name: string;
  /** The mean difference, in the table's unit. It is positive where it goes the claim's way. */
  mean: number;
  /** Student's, widened by Bonferroni's rule so that all of a claim's hold together at 95%. Absent for one pair. */
  interval?: [low: number, high: number];
  /** How many pairs of runs there are. */
  pairs: number;
}

/** Something that a paper says its table shows, and what the measurements say of it. */
export interface Claim {
  /** The claim as a sentence. Several tables may test the same one. */
  statement: string;
  /**
   * It did not hold if an effect's interval is below 0, and held if every one is above. It is `no difference` if some lie
   * within the margin and any others above 0. Otherwise an interval, or a single run, leaves it inconclusive.
   */
  verdict: 'held' | 'did not hold' | 'no difference' | 'inconclusive' | 'not tested';
  /** What the verdict rests on, as a sentence. */
  evidence: string;
  /** Each comparison that was measured. Absent if it was not tested, and in tables that were judged by unpaired tests. */
  effects?: Effect[];
  /** Counts of its comparisons between two cells. Absent if it was not tested. */
  comparisons?: {
    /** Those whose means go its way, significantly or not. */
    agreeing: number;
    /** Those whose means do not. */
    against: number;
    /** Those in which a cell has no measurement. */
    unmeasured: number;
  };
}

/** One of a paper's tables with our measurements, as `tables/<id>.json` holds it. */
export interface Table {
  /** The paper and its own number for the table, such as `gem-1`. */
  id: string;
  /** What the table measures, in a few words. */
  title: string;
  /** The size of the benchmark that filled it: `quick`, `cpu` or `paper`. */
  profile: string;
  /** Set where its results are cut: no training behind them took more steps than this. */
  maxSteps?: number;
  /** The protocol, and each stand-in data set or smaller network. */
  notes: readonly string[];
  /** What the paper concludes from it, each with a verdict. */
  claims: Claim[];
  /** Rows and columns are in the order that each first appears here. */
  cells: Cell[];
}
