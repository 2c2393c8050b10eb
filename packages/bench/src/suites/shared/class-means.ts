/** For each class, the mean of the vectors under `weight`, or zeros if it has none. */
export function classMeans(
  vectors: readonly ArrayLike<number>[],
  classes: number,
  weight: (row: number, label: number) => number,
): number[][] {
  return Array.from({ length: classes }, (_, label) => {
    const sum = new Array<number>(vectors[0].length).fill(0);
    let total = 0;
    for (const [row, vector] of vectors.entries()) {
      const share = weight(row, label);
      total += share;
      if (share > 0) for (let i = 0; i < sum.length; i++) sum[i] += share * vector[i];
    }
    return sum.map((value) => value / (total || 1));
  });
}
