/**
 * The permutation of least total cost, by shortest augmenting paths with potentials (the Hungarian method), in n³ steps.
 *
 * @param costs - `[n, n]`, finite.
 * @returns The row that each column gets.
 */
export function cheapestAssignment(costs: readonly Float64Array[]): Int32Array {
  const n = costs.length;
  const rowPotential = new Float64Array(n);
  // Column n is a spare one, which holds each new row until it has a place.
  const columnPotential = new Float64Array(n + 1);
  const owner = new Int32Array(n + 1).fill(-1);
  const cameFrom = new Int32Array(n);
  for (let added = 0; added < n; added++) {
    const slack = new Float64Array(n).fill(Infinity);
    const reached = new Uint8Array(n + 1);
    let column = n;
    owner[n] = added;
    while (owner[column] >= 0) {
      reached[column] = 1;
      const row = owner[column];
      let nearest = -1;
      for (let j = 0; j < n; j++) {
        if (reached[j]) continue;
        const reduced = costs[row][j] - rowPotential[row] - columnPotential[j];
        if (reduced < slack[j]) [slack[j], cameFrom[j]] = [reduced, column];
        if (nearest < 0 || slack[j] < slack[nearest]) nearest = j;
      }
      const gap = slack[nearest];
      for (let j = 0; j <= n; j++) {
        if (reached[j]) {
          rowPotential[owner[j]] += gap;
          columnPotential[j] -= gap;
        } else slack[j] -= gap;
      }
      column = nearest;
    }
    for (; column !== n; column = cameFrom[column]) owner[column] = owner[cameFrom[column]];
  }
  return owner.slice(0, n);
}
