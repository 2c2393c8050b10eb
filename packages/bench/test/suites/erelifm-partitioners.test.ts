import { describe, expect, it } from 'vitest';
import { clusterLosses, dbscan, farFromPrototype } from '../../src/suites/erelifm/runs/partitioners.ts';

describe("Table 19's partitioners", () => {
  it('DBSCAN joins dense runs of points, and leaves an outlier out', () => {
    // The inner points' fourth neighbour is 2 away, so the radius is 2.
    const line = (start: number) => Array.from({ length: 12 }, (_, i) => [start + i]);
    expect(dbscan([...line(0), [50], ...line(100)])).toEqual([
      ...Array(12).fill(2),
      -1,
      ...Array(12).fill(15),
    ]);
  });

  it('each flags the rising losses of each domain, whatever their scale', () => {
    const rows = Array.from({ length: 81 }, (_, row) => row);
    const wrong = rows.map((row) => row % 2 === 1);
    const domains = rows.map((row) => Math.floor(row / 40));
    const losses = rows.map((row) =>
      [2, (wrong[row] ? 4 : 0.25) + (row % 4) / 64].map((loss) => loss * 16 ** domains[row]),
    );
    const found = clusterLosses(losses, Array(81).fill(0), domains);
    expect(found).toEqual({ gmm: wrong, finch: wrong, dbscan: wrong, kmeans: wrong });
  });

  it("Representation flags a row that lies among another label's", () => {
    expect(farFromPrototype([[0], [1], [9], [10], [11]], [0, 0, 0, 1, 1])).toEqual([
      false,
      false,
      true,
      false,
      false,
    ]);
  });
});
