/** The rows whose top probability is above `lower` and at most `upper`. */
export interface ReliabilityBin {
  /** The bin's lower edge, which is not part of it. */
  lower: number;
  /** The bin's upper edge, which is part of it. */
  upper: number;
  /** How many rows fall in the bin: at least 1. */
  count: number;
  /** Their mean top probability. */
  confidence: number;
  /** The share of them whose top class is the true one. */
  accuracy: number;
}

/** Equally wide bins of the top probability, filled a row at a time. */
export class ConfidenceBins {
  private readonly totals: { count: number; confidence: number; correct: number }[];

  constructor(private readonly bins = 15) {
    this.totals = Array.from({ length: bins }, () => ({ count: 0, confidence: 0, correct: 0 }));
  }

  add(confidence: number, correct: boolean): void {
    const { bins } = this;
    // Compared with the edge itself, since the product can slip past it: 0.28 · 25 is above 7.
    const edge = Math.round(confidence * bins);
    const total = this.totals[Math.min(bins - 1, confidence <= edge / bins ? edge - 1 : edge)];
    total.count++;
    total.confidence += confidence;
    total.correct += Number(correct);
  }

  /** The bins that hold a row. */
  list(): ReliabilityBin[] {
    const { bins } = this;
    return this.totals
      .map(({ count, confidence, correct }, bin) => ({
        lower: bin / bins,
        upper: (bin + 1) / bins,
        count,
        confidence: confidence / count,
        accuracy: correct / count,
      }))
      .filter(({ count }) => count > 0);
  }
}

/** |accuracy − confidence| in each bin, weighted by the bin's share of the rows. */
export function calibrationGap(bins: readonly ReliabilityBin[]): number {
  let gap = 0;
  let rows = 0;
  for (const { count, confidence, accuracy } of bins) {
    gap += count * Math.abs(accuracy - confidence);
    rows += count;
  }
  return gap / rows;
}
