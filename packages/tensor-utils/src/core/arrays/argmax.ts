/** The index of the largest value; the first, where several tie. */
export function argmax(values: ArrayLike<number>): number {
  let best = 0;
  let top = values[0];
  for (let k = 1; k < values.length; k++) {
    if (!(values[k] > top)) continue;
    best = k;
    top = values[k];
  }
  return best;
}
