import { findCutoff } from '../engine/find-cutoff.ts';
import type { RankedScore } from './ranked-scorer.ts';

/** Top-k (Angelopoulos et al., 2020): the 1-based position, less u. Set sizes differ by at most one. */
export const topK: RankedScore = {
  cutoff: (row, threshold) => findCutoff(row, (count) => count + 1 - row.draw() > threshold),
  at: (row, _k, position) => position + 1 - row.draw(),
};
