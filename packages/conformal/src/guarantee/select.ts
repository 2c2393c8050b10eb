// Order statistics without a sort. The pivots are random, and decide only how long it takes.

const SAMPLE = 1000;

/**
 * In a long range, a value just beyond the wanted place on the side of the farther end, judged from a sample. Most
 * values then fall on one side of it, and are never looked at again (Floyd and Rivest, 1975).
 */
function pivotFor(values: Float64Array, left: number, right: number, place: number): number {
  const length = right - left + 1;
  const draw = (): number => values[left + Math.floor(Math.random() * length)];
  if (length < 20 * SAMPLE) return draw();
  const share = (place - left) / length;
  return Float64Array.from({ length: SAMPLE }, draw).sort()[
    Math.floor(SAMPLE * (share + (share < 0.5 ? 0.02 : -0.02)))
  ];
}

/** The value of this 1-based rank, and Infinity past the last. It reorders `values` (Hoare's selection). */
export function select(values: Float64Array, rank: number): number {
  if (rank > values.length) return Infinity;
  const place = rank - 1;
  for (let left = 0, right = values.length - 1; left < right; ) {
    const pivot = pivotFor(values, left, right, place);
    let [i, j] = [left, right];
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < place) left = i;
    if (place < i) right = j;
  }
  return values[place];
}

/**
 * The value of a 1-based rank among all offsets[k] + lists[k][i]. Each list is in rising order. A turn looks equally far
 * into every list. In the one where it finds the least, all values up to there are below the answer, and are dropped.
 */
export function selectShifted(
  lists: readonly Float64Array[],
  offsets: ArrayLike<number>,
  rank: number,
): number {
  if (rank < 8 * lists.length) {
    // Lists as short as those of leave-one-out would lose about one value in each turn.
    const all: number[] = [];
    for (const [k, list] of lists.entries()) for (const value of list) all.push(offsets[k] + value);
    return select(new Float64Array(all), rank);
  }
  const dropped = lists.map(() => 0);
  for (let left = rank; ; ) {
    const step = Math.max(1, Math.floor(left / lists.length));
    let [least, owner] = [Infinity, 0];
    for (let k = 0; k < lists.length; k++) {
      const place = dropped[k] + step - 1;
      if (place < lists[k].length && offsets[k] + lists[k][place] < least)
        [least, owner] = [offsets[k] + lists[k][place], k];
    }
    if (left === step) return least;
    dropped[owner] += step;
    left -= step;
  }
}
