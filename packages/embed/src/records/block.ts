/** One column's part of an encoded row. */
export interface Block {
  /** How many features it has, and how many coordinates. */
  widths: [features: number, coordinates: number];
  /** Fills its part of one row, which holds zeros, from a cell's text. */
  write(text: string, row: number, features: Float32Array, coordinates: Float32Array): void;
}

const FARTHEST_FLAG = 10;

/** The coordinate of a gap or a rare category: about its z-score, so that it is far only where few rows had one. */
export function flagDistance(share: number): number {
  return Math.min(FARTHEST_FLAG, 1 / Math.sqrt(share));
}
