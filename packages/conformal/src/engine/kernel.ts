/** Rows are padded with -Infinity to whole groups of this many values. */
const GROUP = 16;

/** The odd constants of {@link Kernel.hash}. Changing one changes the sets of stored predictors. */
export const HASH_STEP = 0x9e3779b1 | 0;
export const HASH_MULTIPLIER = 0x85ebca6b | 0;

/** The length of a row with its padding. */
export function paddedLength(classCount: number): number {
  return Math.ceil(classCount / GROUP) * GROUP;
}

/**
 * Every pass over a whole row. The SIMD and the JavaScript kernel return the same bits,
 * and float32 values give the same bits whether they are held as float32 or as float64.
 */
export interface Kernel {
  /** The row, which the caller writes. */
  readonly values: Float32Array | Float64Array;
  readonly weights: Float32Array;
  readonly order: Int32Array;
  /** The top and bottom value from `scan`. */
  readonly extremes: Float64Array;
  /** Finds the extremes. It comes first for each row. */
  scan(): void;
  /** Sets `weights` to 2^((value − top) · scale) in float32. Returns their float64 sum: NaN for a bad row. */
  exponentiate(scale: number): number;
  /**
   * What `exponentiate` would return, for a quarter of the work: each weight but the top's is up to 6.2% too large,
   * and the sum has float32 precision. Absent where it would save nothing.
   */
  estimate?(scale: number): number;
  /** Σ max(value, 0), in float64. NaN if any value is. */
  positiveSum(): number;
  /** 32 bits that depend on every value, rounded to float32, and on its place. */
  hash(): number;
  /**
   * Lists in `order` the classes whose value is at least `cutoff` once both are rounded to float32: the largest
   * first, and ties by index. Returns how many there are.
   */
  rank(cutoff: number): number;
}
