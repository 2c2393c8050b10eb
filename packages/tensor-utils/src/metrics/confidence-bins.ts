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

/** Sorts rows into equally wide bins of their top probability, and lists the bins that hold a row. */
export function binByConfidence(
  rows: readonly { confidence: number; correct: boolean }[],
  bins = 15,
): ReliabilityBin[] {
  const totals = Array.from({ length: bins }, () => ({ count: 0, confidence: 0, correct: 0 }));
  for (const { confidence, correct } of rows) {
    // Compared with the edge itself, since the product can slip past it: 0.28 · 25 is above 7.
    const edge = Math.round(confidence * bins);
    const total = totals[Math.min(bins - 1, confidence <= edge / bins ? edge - 1 : edge)];
    total.count++;
    total.confidence += confidence;
    total.correct += Number(correct);
  }
  return totals
    .map(({ count, confidence, correct }, bin) => ({
      lower: bin / bins,
      upper: (bin + 1) / bins,
      count,
      confidence: confidence / count,
      accuracy: correct / count,
    }))
    .filter(({ count }) => count > 0);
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
