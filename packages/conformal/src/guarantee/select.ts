// Order statistics without a sort. The pivots are random, and decide only how long it takes.
import { firstWhere } from '@uq/tensor-utils';

const randomBelow = (count: number): number => Math.floor(Math.random() * count);

const SAMPLE = 1000;

/**
 * In a long range, a value just beyond the wanted place on the side of the farther end, judged from a sample. Most
 * values then fall on one side of it, and are never looked at again (Floyd and Rivest, 1975).
 */
function pivotFor(values: Float64Array, left: number, right: number, place: number): number {
  const length = right - left + 1;
  const draw = (): number => values[left + randomBelow(length)];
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

/** A function that gives the value of a 1-based rank among all offsets[k] + lists[k][i]. Each list is in rising order. */
export function shiftedSelector(
  lists: readonly Float64Array[],
  rank: number,
): (offsets: ArrayLike<number>) => number {
  // The answer is in some list k, from starts[k] to before ends[k].
  const [starts, ends, less, atMost] = [0, 1, 2, 3].map(() => new Int32Array(lists.length));
  const total = lists.reduce((sum, list) => sum + list.length, 0);
  return (offsets) => {
    starts.fill(0);
    for (let k = 0; k < lists.length; k++) ends[k] = lists[k].length;
    for (let [before, through] = [0, total]; ; ) {
      let [pick, owner] = [randomBelow(through - before), 0];
      for (; pick >= ends[owner] - starts[owner]; owner++) pick -= ends[owner] - starts[owner];
      const pivot = offsets[owner] + lists[owner][starts[owner] + pick];
      let [lessCount, atMostCount] = [0, 0];
      for (let k = 0; k < lists.length; k++) {
        const [list, offset] = [lists[k], offsets[k]];
        less[k] = firstWhere(starts[k], ends[k], (i) => offset + list[i] >= pivot);
        const ties = less[k] < ends[k] && offset + list[less[k]] === pivot;
        atMost[k] = ties ? firstWhere(less[k], ends[k], (i) => offset + list[i] > pivot) : less[k];
        lessCount += less[k];
        atMostCount += atMost[k];
      }
      if (rank <= lessCount) {
        ends.set(less);
        through = lessCount;
      } else if (rank > atMostCount) {
        starts.set(atMost);
        before = atMostCount;
      } else return pivot;
    }
  };
}
