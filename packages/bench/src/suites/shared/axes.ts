/** A chart's axis of numbers, which need not reach 0. */
export function numberAxis(field: string, title: string | null) {
  return { field, type: 'quantitative', title, scale: { zero: false } } as const;
}

/** A chart's axis of named steps, in the order of the data. */
export function stepAxis(field: string, title: string, axis: { labelAngle: number; labelLimit?: number }) {
  return { field, type: 'ordinal', sort: null, title, axis } as const;
}
