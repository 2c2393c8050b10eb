// Pieces of Vega-Lite that several charts use.

/** Tells series apart by the field `name`, in the order of the data. @internal */
export const BY_NAME = { field: 'name', type: 'nominal', sort: null, title: null } as const;

/** The mark of a line that shows an ideal, and no measurement. @internal */
export const REFERENCE_LINE = {
  type: 'line',
  strokeDash: [4, 4] as number[],
  color: 'black',
  strokeWidth: 1,
} as const;
