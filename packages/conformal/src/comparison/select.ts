/** The value of this 1-based rank, and Infinity past the last, by Hoare's selection. It reorders the values. */
export function selectRank(values: Float64Array, rank: number): number {
  if (rank > values.length) return Infinity;
  const wanted = rank - 1;
  let [low, high] = [0, values.length - 1];
  while (low < high) {
    const pivot = values[wanted];
    let [i, j] = [low, high];
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (j < wanted) low = i;
    if (wanted < i) high = j;
  }
  return values[wanted];
}
