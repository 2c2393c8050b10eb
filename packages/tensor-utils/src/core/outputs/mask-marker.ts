/** What language models' APIs give as the log-probability of a token that they did not rank. */
export const MASK_MARKER = -9999;

/**
 * Turns each -9999 of a row of logits into -Infinity, in place, if another value is larger.
 *
 * @internal
 */
export function maskMarkers(row: Float32Array | Float64Array): void {
  if (!row.includes(MASK_MARKER) || !row.some((value) => value > MASK_MARKER)) return;
  for (let k = 0; k < row.length; k++) if (row[k] === MASK_MARKER) row[k] = -Infinity;
}
