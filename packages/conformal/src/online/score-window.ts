import { conformalRank, firstWhere } from '@uq/tensor-utils';

/** The latest scores of a stream. Until there are `capacity` of them, the calibration's scores count too. */
export class ScoreWindow {
  private sorted: number[];

  /** @param recent - The stream's latest scores, oldest first, and at most `capacity` of them. */
  constructor(
    initial: Float64Array,
    readonly capacity: number,
    readonly recent: number[],
  ) {
    const full = capacity > 0 && recent.length === capacity;
    this.sorted = Array.from(Float64Array.from(full ? recent : [...initial, ...recent]).sort());
  }

  push(score: number): void {
    const { capacity, recent } = this;
    if (capacity === 0) return;
    recent.push(score);
    this.sorted.splice(this.placeOf(score), 0, score);
    if (recent.length > capacity) this.sorted.splice(this.placeOf(recent.shift() as number), 1);
    else if (recent.length === capacity) this.sorted = Array.from(Float64Array.from(recent).sort());
  }

  /** The conformal threshold at `alpha`, in (0, 1). */
  quantile(alpha: number): number {
    return this.sorted[conformalRank(this.sorted.length, alpha) - 1] ?? Infinity;
  }

  private placeOf(score: number): number {
    return firstWhere(0, this.sorted.length, (i) => this.sorted[i] >= score);
  }
}
