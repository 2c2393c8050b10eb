// Plain columns come in any units, and may hold stray values such as 999999, which would decide a mean and a variance.

/** What is taken from each column, and what it is then divided by. */
export interface ColumnScaling {
  centres: number[];
  spreads: number[];
}

/** The quantiles are taken from about so many rows at most. */
const SAMPLE = 2000;
/** The spread is this quantile of the distances from the median, which for a normal column is so many deviations. */
const DISTANCE = { quantile: 0.8, deviations: 1.2816 };
/** Values within so many spreads of the centre are left as they are. */
const USUAL = 3;
/** A value beyond so many spreads is taken for a stray one. */
const STRAY = 50;

/**
 * Each column's median, and a spread that is the standard deviation if the column is normal. Values at the median are
 * left out of the spread, so that a column that is nearly always 0 has one too.
 */
export function fitColumnScaling(rows: readonly Float32Array[]): ColumnScaling {
  const sample = rows.filter((_, row) => row % Math.ceil(rows.length / SAMPLE) === 0);
  const scaling: ColumnScaling = { centres: [], spreads: [] };
  for (const column of rows[0].keys()) {
    const values = new Float64Array(sample.map((row) => row[column])).sort();
    const centre = values[values.length >> 1];
    const distances = values.filter((value) => value !== centre).map((value) => Math.abs(value - centre));
    const typical = distances.sort()[Math.floor(DISTANCE.quantile * (distances.length - 1))];
    scaling.centres.push(centre);
    scaling.spreads.push((typical ?? (Math.abs(centre) || 1)) / DISTANCE.deviations);
  }
  return scaling;
}

/** The row in units of the spreads. Far values keep their order, but a million spreads count as under six. */
export function scaleRow(row: Float32Array, { centres, spreads }: ColumnScaling): Float32Array {
  return row.map((value, column) => {
    const scaled = (value - centres[column]) / spreads[column];
    const excess = Math.abs(scaled) - USUAL;
    return excess > 0 ? Math.sign(scaled) * (USUAL + Math.log1p(Math.log1p(excess))) : scaled;
  });
}

/** Whether any of the row's values is very far from the rest of its column. */
export function hasStrayValue(row: Float32Array, { centres, spreads }: ColumnScaling): boolean {
  return row.some((value, column) => Math.abs(value - centres[column]) > STRAY * spreads[column]);
}
